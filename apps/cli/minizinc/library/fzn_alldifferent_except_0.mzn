include "fzn_all_different_int.mzn";

% With few values, each is taken at most once. Otherwise each zero stands for a value of its own.
predicate fzn_alldifferent_except_0(array[int] of var int: vs) =
  if length(vs) <= 1 then true
  elseif not forall(v in vs)(has_bounds(v)) then
    forall(i, j in index_set(vs) where i < j)(vs[i] = 0 \/ vs[i] != vs[j])
  elseif card(dom_array(vs)) <= 4 * length(vs) then
    forall(value in dom_array(vs) diff {0})(sum(v in vs)(v = value) <= 1)
  else
    let { array[int] of var int: x = array1d(vs); int: top = max(0, ub_array(vs)) } in
    fzn_all_different_int([x[i] + (top + i) * (x[i] = 0) | i in index_set(x)])
  endif;
