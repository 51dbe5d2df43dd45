Minimize
 obj: 0 x + 0 y
Subject To
 r1: -1 <= x + 2 y <= 1
Bounds
 x free
 y free
End
