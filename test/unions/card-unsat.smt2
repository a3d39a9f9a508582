; f is a bijection with at most 4 values, but every orbit of g has 5 elements.
(set-info :status unsat)
(declare-sort U 0)
(declare-fun f (U) U)(declare-fun g (U) U)(declare-const on Bool)(assert (forall ((x U)(y U)(z U)(w U)(v U)) (or (not on) (not (distinct (f x)(f y)(f z)(f w)(f v))))))
(assert (forall ((x U)) (= (f (f x)) x)))
(assert (forall ((x U)) (and (distinct (g x) x) (= (g (g (g (g (g x))))) x))))
(assert on)

(check-sat)
