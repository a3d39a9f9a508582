; x = 3.9 gives p(3.9), q(3.9, 12.7), and 3.9 + 12.7 > 16.5.
(set-info :status unsat)
(declare-fun p (Real) Bool)(declare-fun q (Real Real) Bool)(assert (forall ((x Real)) (=> (and (< 3.0 x)(< x 4.0)) (p x))))
(assert (forall ((x Real)(y Real)) (=> (and (p x)(= y (+ (* 3.0 x) 1.0))) (q x y))))
(assert (forall ((x Real)(y Real)) (=> (and (q x y)(> (+ x y) 16.5)) false)))

(check-sat)
