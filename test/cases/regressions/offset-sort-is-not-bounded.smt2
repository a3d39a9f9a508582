; The successor has no cycle, so Offset is infinite even where the problem never applies it.
(set-info :status unsat)
(declare-const o Offset)
(assert (forall ((y Offset)) (= y o)))
(check-sat)
