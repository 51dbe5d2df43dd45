solution status: optimal solution found
objective value:                                 43/4
x                                                   2 	(obj:3)
y                                                   2 	(obj:2)
z                                                 3/4 	(obj:1)
