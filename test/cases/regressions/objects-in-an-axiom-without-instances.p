% Status : Unsatisfiable
% Shows : Distinct objects need two elements even if their axiom has no ground instance to make.

tff(list, type, list: $tType).
tff(cons, type, cons: ($i * list) > list).
tff(len, type, len: list > $int).
tff(k, type, k: ($i * $i) > $int).
tff(length, axiom, ![X:$i,Y:list]: len(cons(X,Y)) = $sum(len(Y), k("a","b"))).
fof(bound, axiom, ![X,Y]: X = Y).
