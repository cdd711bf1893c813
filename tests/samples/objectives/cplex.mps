* In the form that CPLEX writes, with a plain free row. The objectives come out as 7.2, 2.8 and 5.4.
NAME          plan
OBJSENSE
  MAX
ROWS
 N  output    2  1  0  0.1
 N  waste     1  -1  0  0
 N  early     0  2  0  0
 N  note
 L  capacity
COLUMNS
    x0        output                          1   early                           1
    x0        capacity                        1
    x1        output                          1   waste                           1
    x1        capacity                        1
    x2        output                          1   waste                           2
    x2        capacity                        1   note                          100
RHS
    rhs       waste                         0.4   early                        -1.4
    rhs       capacity                        8
BOUNDS
 UP bnd       x0                              4
ENDATA
