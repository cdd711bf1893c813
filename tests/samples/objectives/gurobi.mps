* In the form that Gurobi writes. The objectives come out as 7.2, 2.8 and 5.4.
NAME plan
OBJSENSE MAX
ROWS
 N  output 2 1 0 0.1
 N  waste 1 -1 0 0
 N  early 0 2 1e-06 0
 L  capacity
COLUMNS
    x[0]      output    1
    x[0]      early     1
    x[0]      capacity  1
    x[1]      output    1
    x[1]      waste     1
    x[1]      capacity  1
    x[2]      output    1
    x[2]      waste     2
    x[2]      capacity  1
RHS
    RHS1      waste     0.4
    RHS1      early     -1.4
    RHS1      capacity  8
BOUNDS
 UP BND1      x[0]      4
ENDATA
