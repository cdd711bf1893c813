\ Model plan
\ In the form that Gurobi writes. The objectives come out as 7.2, 2.8 and 5.4.
Maximize multi-objectives
  output: Priority=2 Weight=1 AbsTol=0 RelTol=0.1
   x[0] + x[1]
   + x[2]
  OBJ1: Priority=0 Weight=1 AbsTol=0 RelTol=0
  
  waste: Priority=1 Weight=-1 AbsTol=0 RelTol=0
   - 0 x[0] + x[1] + 2 x[2] - 0.4 Constant
  early: Priority=0 Weight=2 AbsTol=1e-06 RelTol=0
   x[0] + 1.4 Constant
Subject To
 capacity: x[0] + x[1] + x[2] <= 8
Bounds
 x[0] <= 4
 Constant = 1
End
