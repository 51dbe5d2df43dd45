NAME          B
ROWS
 N  obj
 E  e1
 E  e2
 L  l1
 G  g1
 L  l2
 G  g2
 L  l3
 G  g3
 E  e3
 L  slack
COLUMNS
    a         obj       1              e1        1
    b         obj       -1             e2        1
    c         obj       1              l1        1
    d         obj       -1             g1        1
    e         obj       -1             l2        1
    f         obj       1              g2        1
    g         obj       -1             l3        1
    h         obj       1              g3        1
    i         obj       1              e3        1
    u         obj       -1             slack     1
    l         obj       1              slack     1
    fr        obj       0
    mi        obj       -1             slack     1
RHS
    rhs       e1        10             e2        10
    rhs       l1        10             g1        10
    rhs       l2        10             g2        10
    rhs       l3        10             g3        10
    rhs       e3        10             slack     100
RANGES
    rng       e1        -3             e2        5
    rng       l1        -4             g1        -2
    rng       l2        -4             g2        -2
BOUNDS
 UP bnd       u         3
 FR bnd       fr
 MI bnd       mi
 UP bnd       mi        2
ENDATA
