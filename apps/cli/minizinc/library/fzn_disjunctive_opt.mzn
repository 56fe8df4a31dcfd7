include "cutplane.mzn";

predicate fzn_disjunctive_opt(array[int] of var opt int: s, array[int] of var int: d) =
  cutplane_disjunctive([deopt(start) | start in s], array1d(d), [occurs(start) | start in s]);
