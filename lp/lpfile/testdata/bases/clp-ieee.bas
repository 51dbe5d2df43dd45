NAME          B       FREEIEEE
 XL a              e1     s04000000000
 XU b              e2     K04000000000
 XL c              l1     o04000000000
 XU d              g1     E04000000000
 XU e              l2     A04000000000
 XL f              g2     A04000000000
 XU g              l3     A04000000000
 XL h              g3     A04000000000
 XL i              e3     A04000000000
 UL u      _dummy_     804000000000
 BS fr      _dummy_     000000000000
 UL mi      _dummy_     004000000000
ENDATA
