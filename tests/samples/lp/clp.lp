\Problem name: t

Minimize
obj: 3 x -y + -5
Subject To
r:  2 x >= 8
e1:  x = 4
q:  x + y <= 10
q_low:  x + y >= 7
Bounds
 -inf <= y <= inf
 0 <= z <= 4
Integers
z 
End
