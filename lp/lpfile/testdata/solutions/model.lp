Maximize
 obj: 3 x + 2 y + z - idle
Subject To
 c1: 2 x + 2 y + 4 z <= 11
 c2: x - y + idle <= 1.5
 c3: 4 z >= 2
General
 x y
End
