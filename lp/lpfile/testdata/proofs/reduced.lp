Maximize
 value: 2 v + 3
Subject To
 first: v <= 2/3
 second: - 2 v >= -5
End
