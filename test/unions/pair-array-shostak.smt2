; a = b, so the read gives a + b = 2a.
(set-info :status unsat)
(declare-const m (Array Real Real))(declare-const a Real)(declare-const b Real)
(assert (= (* 2.0 a) (+ b b)))
(assert (distinct (select (store m a (+ a b)) b) (* 2.0 a)))

(check-sat)
