predicate cutplane_element2d(var int: row, var int: column, set of int: rows, set of int: columns,
                             array[int] of var int: x, var int: c);

predicate array_var_int_element2d_nonshifted(var int: i, var int: j, array[int, int] of var int: x, var int: c) =
  cutplane_element2d(i, j, index_set_1of2(x), index_set_2of2(x), array1d(x), c);

predicate array_var_bool_element2d_nonshifted(var int: i, var int: j, array[int, int] of var bool: x, var bool: c) =
  cutplane_element2d(i, j, index_set_1of2(x), index_set_2of2(x), [bool2int(b) | b in array1d(x)], bool2int(c));

% The place of an entry in array1d(x).
function var int: cutplane_place(var int: i, var int: j, set of int: rows, set of int: columns) =
  (i - min(rows)) * card(columns) + j - min(columns) + 1;

predicate array_var_float_element2d_nonshifted(var int: i, var int: j, array[int, int] of var float: x, var float: c) =
  array_var_float_element(cutplane_place(i, j, index_set_1of2(x), index_set_2of2(x)), array1d(x), c);

predicate array_var_set_element2d_nonshifted(var int: i, var int: j, array[int, int] of var set of int: x,
                                             var set of int: c) =
  array_var_set_element(cutplane_place(i, j, index_set_1of2(x), index_set_2of2(x)), array1d(x), c);
