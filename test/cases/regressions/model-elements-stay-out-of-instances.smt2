; Every array holds c at p, so U has one element. An instance that named two elements would refute that.
(set-info :status sat)
(declare-sort U 0) (declare-const c U) (declare-const p Bool)
(assert (forall ((a (Array Bool U))) (= (store a p c) a)))
(check-sat)
