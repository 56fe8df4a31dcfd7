Maximize
 profit: 2.5 chairs + 4 tables - 3 oven + shift + 7
Subject To
 wood: 1.5 chairs + 4 tables + spare <= 21
 range: 1 <= chairs - tables + shift <= 6
 even: chairs + shift - 2 spare = 1
 big: oven = 0 -> tables <= 2
 limit: spare + fixed <= 7
Bounds
 chairs <= 10
 1 <= tables <= 4
 -2 <= shift <= 3
 fixed = 2
General
 chairs tables shift spare fixed
Binary
 oven
End
