g3 1 1 0	# problem workshop
 4 4 1 1 1 	# vars, constraints, objectives, ranges, eqns
 0 0 0 0 0 0	# nonlinear constrs, objs; ccons: lin, nonlin, nd, nzlb
 0 0	# network constraints: nonlinear, linear
 0 0 0 	# nonlinear vars in constraints, objectives, both
 0 0 0 1	# linear network variables; functions; arith, flags
 0 0 0 0 0 	# discrete variables: binary, integer, nonlinear (b,c,o)
 9 4 	# nonzeros in Jacobian, obj. gradient
 7 12	# max name lengths: constraints, variables
 0 0 0 0 0	# common exprs: b,c,o,c1,o1
S4 1 scaling_factor
0 2.5
C0	#hours
n0
C1	#orders
n0
C2	#balance
n0
C3	#mix
n0
O0 1	#profit
n5
d1
0 1.5
x1	# initial guess
0 1	#make[chair]
r	#4 ranges (rhs's)
1 4	#hours
2 3	#orders
4 2	#balance
0 -10 10	#mix
b	#4 bounds (on variables)
0 0 3	#make[chair]
2 0	#make[stool]
3	#stock
2 0	#overtime
k3	#intermediate Jacobian column lengths
3
7
8
J0 3	#hours
0 1
1 1
3 -1
J1 2	#orders
0 1
1 3
J2 2	#balance
1 1
2 1
J3 2	#mix
0 1
1 -1
G0 4	#profit
0 4
1 2.5
2 0.5
3 -6
