; A theory's own procedure beside integer offsets, whose rules it does not run.
(set-info :status unsat)
(declare-sort U 0)
(declare-fun h (U) U)
(declare-fun g (U) U)
(assert (forall ((x U)) (= (h (g x)) (g (h x)))))
(declare-const i Int)
(assert (= (+ i 1) i))
(check-sat)
