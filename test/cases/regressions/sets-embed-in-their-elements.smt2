; Cantor's theorem; unknown is acceptable.
(set-info :status unsat)
(declare-sort U 0)
(declare-fun f ((Array U Bool)) U)
(declare-fun g (U) (Array U Bool))
(assert (forall ((s (Array U Bool))) (= (g (f s)) s)))
(check-sat)
