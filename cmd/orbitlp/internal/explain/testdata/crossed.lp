Minimize
 obj: 0 x + y
Subject To
 r1: y >= 1
Bounds
 1 <= x <= -1
End
