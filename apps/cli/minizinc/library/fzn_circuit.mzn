include "cutplane.mzn";

predicate fzn_circuit(array[int] of var int: x) =
  if length(x) = 0 then true else forall(next in x)(next in index_set(x)) /\ cutplane_circuit(x, min(index_set(x))) endif;
