include "nosets.mzn";

% Where only one direction of a reification is needed, one conditional row is enough.
predicate int_lin_eq_imp(array[int] of int: as, array[int] of var int: bs, int: c, var bool: r);
predicate int_lin_ne_imp(array[int] of int: as, array[int] of var int: bs, int: c, var bool: r);
predicate int_lin_le_imp(array[int] of int: as, array[int] of var int: bs, int: c, var bool: r);

% A comparison of floats can be enforced, but its negation, which is strict, cannot. So these are the only reified forms
% that Cutplane takes over real variables.
predicate float_eq_imp(var float: a, var float: b, var bool: r);
predicate float_le_imp(var float: a, var float: b, var bool: r);
predicate float_lin_eq_imp(array[int] of float: as, array[int] of var float: bs, float: c, var bool: r);
predicate float_lin_le_imp(array[int] of float: as, array[int] of var float: bs, float: c, var bool: r);
