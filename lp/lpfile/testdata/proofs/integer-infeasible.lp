Minimize
 value: x
Subject To
 a: 2 x - 2 y = 1
General
 x y
End
