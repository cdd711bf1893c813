\ENCODING=ISO-8859-1
\Problem name: plan
\ In the form that CPLEX writes. The objectives come out as 7.2, 2.8 and 5.4.

Maximize multi-objectives
 output: Priority=2 Weight=1 AbsTol=0 RelTol=0.1
  x0 + x1 + x2
 waste: Priority=1 Weight=-1 AbsTol=0 RelTol=0
  x1 + 2 x2 - 0.4
 early: weight = 2
  x0 + 1.4
Subject To
 x0 + x1 + x2 <= 8
Bounds
 0 <= x0 <= 4
End
