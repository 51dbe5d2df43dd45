Minimize
 obj: x + y
Subject To
 left: 2 x + y <= 2
 right: x + 2 y <= 2
 demand: x + y >= 3
End
