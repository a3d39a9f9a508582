; p = (3,4), q = {(x,3x+1) : p(x)}; then x + y = 4x + 1 < 17.
(set-info :status sat)
(declare-fun p (Real) Bool)(declare-fun q (Real Real) Bool)(assert (forall ((x Real)) (=> (and (< 3.0 x)(< x 4.0)) (p x))))
(assert (forall ((x Real)(y Real)) (=> (and (p x)(= y (+ (* 3.0 x) 1.0))) (q x y))))
(assert (forall ((x Real)(y Real)) (=> (and (q x y)(> (+ x y) 17.0)) false)))

(check-sat)
