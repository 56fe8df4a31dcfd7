Minimize
 coins: n1 + n229 + n481 + n139 + n335 + n176 + n266
Subject To
 amount: 1 n1 + 229 n229 + 481 n481 + 139 n139 + 335 n335 + 176 n176 + 266 n266 = 4999
Bounds
 0 <= n1 <= 4999
 0 <= n229 <= 21
 0 <= n481 <= 10
 0 <= n139 <= 35
 0 <= n335 <= 14
 0 <= n176 <= 28
 0 <= n266 <= 18
General
 n1 n229 n481 n139 n335 n176 n266
End
