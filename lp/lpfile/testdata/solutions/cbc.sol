Optimal - objective value 10.75000000
      0 x                      2                     2.5
      1 y                      2                     1.5
      2 z                   0.75                       0
      3 idle                   0                      -1
