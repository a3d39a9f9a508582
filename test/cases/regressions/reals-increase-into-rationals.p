% Status : Unsatisfiable
% Shows : No injection takes the reals into the rationals; unknown is acceptable.

tff(f, type, f: $real > $rat).
tff(increasing, axiom, ![X:$real,Y:$real]: ($less(X,Y) => $less(f(X),f(Y)))).
