% Status : Unsatisfiable
% Shows : Distinct objects need two elements even if only a tautology mentions them.

fof(constant, axiom, ![X,Y]: f(X) = f(Y)).
fof(injective, axiom, ![X]: g(f(X)) = X).
fof(objects, axiom, $true | p("a","b")).
