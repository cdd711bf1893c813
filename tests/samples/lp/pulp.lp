\* market_stall *\
Maximize
OBJ: debt + 9 honey + 4 jam + open
Subject To
_C1: - debt + honey >= 0
jars: 2 honey + jam <= 16
Bounds
 -inf <= debt <= -1
 1 <= honey <= 5
 2 <= jam
Binaries
open
End
