Minimize
 cost: x
Subject To
 low: x + y >= 3
 high: 2 x + 2 y <= 5
General
 x
End
