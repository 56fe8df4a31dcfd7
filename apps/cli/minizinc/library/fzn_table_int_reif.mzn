% The standard decomposition lists every tuple of the domains, and takes at most five variables.
% Variables meet columns by position, since `table_int` does not demand the same indices for both.
predicate fzn_table_int_reif(array[int] of var int: x, array[int, int] of int: t, var bool: b) =
  let { array[int] of var int: xs = array1d(x); set of int: columns = index_set_2of2(t) } in
  b <-> exists(row in index_set_1of2(t))(forall(i in index_set(xs))(xs[i] = t[row, min(columns) + i - 1]));
