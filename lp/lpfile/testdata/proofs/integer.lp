Maximize
 value: x + y + z
Subject To
 a: x + y <= 1
 b: y + z <= 1
 c: x + z <= 1
 d: x + y + z - 2 t >= 0
 e: x + y + z + 2 t >= 0
Bounds
 -0.5 <= t <= 0.5
Binary
 x y z
End
