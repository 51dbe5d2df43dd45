* Infeasible by 1e-20: x + y may be at most 1 and must be a little more.
* In float64 the two right-hand sides are the same number.
NAME          thin-gap
ROWS
 N  cost
 L  most
 G  least
COLUMNS
    x         cost      1              most      1
    x         least     1
    y         cost      1              most      1
    y         least     1
RHS
    rhs       most      1
    rhs       least     1.00000000000000000001
ENDATA
