# Solution for model obj
# Objective value = 1.075e+01
x 2
y 2
z 7.5e-01
idle -0
