% The constraints that Cutplane reads beyond FlatZinc's builtins.

% `rows` holds the allowed tuples, one after another.
predicate cutplane_table(array[int] of var int: x, array[int] of int: rows);

% The nodes are numbered from `first`.
predicate cutplane_circuit(array[int] of var int: successors, int: first);

% `next` holds a row for each state, with a state or 0 for each letter.
predicate cutplane_regular(array[int] of var int: word, int: letters, array[int] of int: next, int: start,
                           set of int: accepting);

% No size, demand or capacity is negative. A task that is absent or has the size 0 occupies nothing.
predicate cutplane_disjunctive(array[int] of var int: starts, array[int] of var int: sizes,
                               array[int] of var bool: present);
predicate cutplane_cumulative(array[int] of var int: starts, array[int] of var int: sizes,
                              array[int] of var bool: present, array[int] of var int: demands, var int: capacity);

% In the strict form, a task of size 0 cannot lie inside another either.
predicate cutplane_disjunctive_strict(array[int] of var int: s, array[int] of var int: d,
                                      array[int] of var bool: present) =
  cutplane_disjunctive(s, d, present) /\
  forall(i, j in index_set(s) where i < j /\ (lb(d[i]) <= 0 \/ lb(d[j]) <= 0))(
    not present[i] \/ not present[j] \/ s[i] + d[i] <= s[j] \/ s[j] + d[j] <= s[i]
  );
