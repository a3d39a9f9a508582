; a = b, so f(b) = 2*3 + 1 = 7.
(set-info :status unsat)
(declare-fun f (Real) Real)(declare-fun g (Real) Real)(declare-const a Real)(declare-const b Real)
(assert (forall ((x Real)) (= (f x) (+ (* 2.0 (g x)) 1.0))))
(assert (= (+ a b) (* 2.0 a)))
(assert (= (g a) 3.0))
(assert (distinct (f b) 7.0))

(check-sat)
