\ Swapping x1 with x2 and x3 with x4, both at once, leaves this model as it is.
\ So two columns are enough to solve it. The optimum is 5.
Maximize
 obj: x1 + x2 + 2 x3 + 2 x4
Subject To
 r1: x1 + x2 <= 1
 r2: x3 + x4 <= 2
 r3: x1 + x3 <= 3
 r4: x2 + x4 <= 3
End
