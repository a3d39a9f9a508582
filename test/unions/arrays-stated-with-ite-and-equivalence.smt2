; Why sat: j is another index, at which m may hold anything.
(set-info :status sat)
(declare-sort M 0) (declare-fun rd (M Offset) Real) (declare-fun wr (M Offset Real) M)
(assert (forall ((m M) (i Offset) (j Offset) (v Real)) (= (rd (wr m i v) j) (ite (= i j) v (rd m j)))))
(assert (forall ((m M) (n M)) (= (= m n) (forall ((i Offset)) (= (rd m i) (rd n i))))))
(declare-const m M) (declare-const j Offset)
(assert (< (rd (wr m (offset.succ j) 1.0) j) 1.0))
(assert (distinct m (wr m j 1.0)))
(check-sat)
