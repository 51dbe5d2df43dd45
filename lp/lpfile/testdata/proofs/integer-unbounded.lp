Maximize
 value: x
Subject To
 a: 2 x - 3 y = 1
General
 x y
End
