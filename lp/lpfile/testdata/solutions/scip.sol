solution status: optimal solution found
objective value:                                10.75
x                                                   2 	(obj:3)
y                                                   2 	(obj:2)
z                                                0.75 	(obj:1)
