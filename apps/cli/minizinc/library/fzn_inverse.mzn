% Both sides share one Boolean for each pair, which propagates more than two element constraints.
predicate fzn_inverse(array[int] of var int: f, array[int] of var int: invf) =
  forall(value in f)(value in index_set(invf)) /\
  forall(value in invf)(value in index_set(f)) /\
  forall(i in index_set(f), j in index_set(invf))(f[i] = j <-> invf[j] = i);
