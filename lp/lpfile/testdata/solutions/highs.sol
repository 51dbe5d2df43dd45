Model status
Optimal

# Primal solution values
Feasible
Objective 10.75
# Columns 4
x 2
y 2
z 0.75
idle 0
# Rows 3
c1 11
c2 0
c3 3

# Dual solution values
None

# Basis
HiGHS v1
None
