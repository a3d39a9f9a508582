% Status : Unsatisfiable
% Shows : The derived X = Y subsumes the one axiom that mentions the distinct objects.

fof(bound, axiom, ![X]: (X = "a" | X = "b")).
fof(constant, axiom, ![X,Y]: f(X) = f(Y)).
fof(injective, axiom, ![X]: g(f(X)) = X).
