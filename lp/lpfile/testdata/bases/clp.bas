NAME          B       VALUES
 XL a              e1     7.          
 XU b              e2     15.         
 XL c              l1     6.          
 XU d              g1     12.         
 XU e              l2     10.         
 XL f              g2     10.         
 XU g              l3     10.         
 XL h              g3     10.         
 XL i              e3     10.         
 UL u      _dummy_     3.          
 BS fr      _dummy_     0.0         
 UL mi      _dummy_     2.          
ENDATA
