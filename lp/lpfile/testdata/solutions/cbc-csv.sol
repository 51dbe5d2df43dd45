name,solution
x,2
y,2
z,0.75
idle,0
