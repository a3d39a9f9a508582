% Status : Unsatisfiable
% Shows : A bound of one element leaves no room for two distinct objects.

fof(bound, axiom, ![X]: X = c).
fof(first, axiom, "a" = "a").
fof(second, axiom, "b" = "b").
