; No injection takes the reals into the integers; unknown is acceptable.
(set-info :status unsat)
(declare-fun f (Real) Int)
(declare-fun g (Int) Real)
(assert (forall ((x Real)) (= (g (f x)) x)))
(check-sat)
