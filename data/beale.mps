* Beale's example, on which the textbook simplex method cycles. The optimum is -0.05.
NAME beale
ROWS
 N cost
 L r1
 L r2
 L r3
COLUMNS
 x1 cost -0.75 r1 0.25
 x1 r2 0.5
 x2 cost 150 r1 -60
 x2 r2 -90
 x3 cost -0.02 r1 -0.04
 x3 r2 -0.02 r3 1
 x4 cost 6 r1 9
 x4 r2 3
RHS
 rhs r3 1
ENDATA
