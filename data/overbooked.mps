* The bakery with more orders than its flour allows: infeasible.
NAME overbooked
OBJSENSE MAX
ROWS
 N profit
 L flour
 L oven
 G orders
COLUMNS
 bread profit 2 flour 0.5
 bread oven 1 orders 1
 cake profit 7 flour 0.25
 cake oven 3
 rolls profit 1.5 flour 0.25
 rolls oven 0.5 orders 1
RHS
 rhs flour 50 oven 190
 rhs orders 140
BOUNDS
 UP bnd rolls 60
ENDATA
