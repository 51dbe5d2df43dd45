Model status
Optimal

# Primal solution values
Feasible
Objective 10.75
# Columns -3
x 2 0
y 2 1
z 0.75 2
