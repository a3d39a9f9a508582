; f(x) = x + 1 for x > 0, else 9; g(y) = f(-y).
(set-info :status sat)
(declare-fun f (Real) Real)(declare-fun g (Real) Real)(assert (forall ((x Real)) (=> (> x 0.0) (= (f x) (+ x 1.0)))))
(assert (forall ((x Real)(y Real)) (=> (= (+ x y) 0.0) (= (f x) (g y)))))
(assert (= (g 3.0) 9.0))

(check-sat)
