; f would inject Real into Int, though only a rewritten axiom shows it. unknown is acceptable.
(set-info :status unsat)
(declare-fun f (Real) Int)
(declare-fun g (Int) Real)
(declare-fun id (Real) Real)
(assert (forall ((x Real)) (= (id x) x)))
(assert (forall ((x Real)) (= (g (f x)) (id x))))
(check-sat)
