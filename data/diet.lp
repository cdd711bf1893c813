\ The cheapest breakfast with enough energy and protein, in LP format. The optimum is 1.3.
Minimize
 price: 0.3 oats + 0.5 milk + 0.9 eggs
Subject To
 energy:  400 oats + 200 milk + 150 eggs >= 800
 protein:  10 oats +  10 milk +  15 eggs >= 30
 balance: -1 <= oats - milk <= 1
Bounds
 oats <= 1
End
