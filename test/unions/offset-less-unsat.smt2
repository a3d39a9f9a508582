; succ(pred o) = o, so this says f(o) < f(o).
(set-info :status unsat)
(declare-fun f (Offset) Int)
(declare-const o Offset)
(assert (< (f o) (f (offset.succ (offset.pred o)))))
(check-sat)
