NAME    B
 XL a e1
 XU b e2
 XL c l1
 XU d g1
 XU e l2
 XL f g2
 XL g l3
 XL h g3
 XL i e3
 UL u
 UL mi
ENDATA
