\* Problem: t *\

Minimize
 c: + 3 x - y + 0 z

Subject To
 r: + 2 x >= 8
 e1: + x = 4
 q: + x + y - ~r_3 = 7
 emp: 0 x <= 0

Bounds
 0 <= ~r_3 <= 3
 y free
 0 <= z <= 4

End
