Optimal - objective value 10.75000000
      0 c1                    11                    0.25
      1 c2                     0                      -0
      2 c3                     3                      -0
      0 x                      2                     2.5
      1 y                      2                     1.5
      2 z                   0.75                       0
      3 idle                   0                      -1
