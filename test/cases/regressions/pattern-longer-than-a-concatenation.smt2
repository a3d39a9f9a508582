; A pattern may have more operands of a variadic operator than a term has.
(set-info :status unsat)
(declare-const a (Seq Int)) (declare-const b (Seq Int)) (declare-const c (Seq Int))
(declare-fun p ((Seq Int)) Bool)
(assert (forall ((x (Seq Int)) (y (Seq Int))) (! (p (seq.++ x y c)) :pattern ((seq.++ x y c)))))
(assert (p (seq.++ a b)))
(assert (not (p (seq.++ a b c))))
(check-sat)
