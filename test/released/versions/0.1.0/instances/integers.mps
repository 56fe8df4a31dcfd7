NAME integers
ROWS
 N cost
 G demand
 L weight
 E balance
COLUMNS
 M1 'MARKER' 'INTORG'
 b cost 3 demand 2
 b weight 1.5 balance 1
 a cost 2 demand 1
 a weight 2 balance -1
 c cost -4 weight 3
 c balance 2
 M2 'MARKER' 'INTEND'
RHS
 rhs demand 5 weight 14
 rhs balance 1
RANGES
 rng demand 4 balance 2
BOUNDS
 UP bnd b 5
 LO bnd a -1
 UP bnd a 6
 BV bnd c
ENDATA
