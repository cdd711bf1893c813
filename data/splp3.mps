* Problem 3 of section 4 of the SPLP report (Hanson and Hiebert 1981).
* Problem 2 with column x6 added. The optimum is -120.
NAME          SPLP3
ROWS
 N  cost
 L  w1
 L  w2
 L  w3
 L  w4
 L  w5
 L  w6
 L  w7
COLUMNS
    x1        cost                -5   w1                   1
    x1        w2                   2   w3                   2
    x1        w4                  -3   w5                  -9
    x1        w6                  -4   w7                   5
    x2        cost                -8   w1                   1
    x2        w2                   2   w3                   2
    x2        w5                   3   w7                   8
    x3        cost                -5   w1                   1
    x3        w2                  -1   w3                   3
    x3        w4                   4   w5                  -3
    x3        w6                  -2   w7                   5
    x4        cost                -6   w1                   1
    x4        w2                  -3   w4                   5
    x4        w6                  -1   w7                   6
    x5        cost                -7   w1                   1
    x5        w2                   5   w4                   6
    x5        w5                  -1   w6                   5
    x5        w7                   7
    x6        cost               -30   w1                   1
RHS
    rhs       w1                   4   w2                   6
    rhs       w3                   4   w4                   6
    rhs       w5                   9   w6                   4
    rhs       w7                  23
ENDATA
