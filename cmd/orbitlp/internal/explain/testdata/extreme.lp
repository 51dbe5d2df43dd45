Maximize
 obj: x + y
Subject To
 r1: 2 x + y <= 3e400
 r2: x + 2 y <= 3e400
End
