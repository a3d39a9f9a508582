; List segments in a heap, by their length.
; The first conjecture is false, and the second is true.
(declare-sort Ref 0)
(declare-fun null () Ref)
(declare-fun seg ((Array Ref Ref) Ref Ref Int) Bool)
(assert (forall ((h (Array Ref Ref)) (x Ref) (y Ref) (n Int))
  (= (seg h x y n)
    (ite (<= n 0) (= x y) (and (distinct x null) (seg h (select h x) y (- n 1)))))))
(declare-fun next () (Array Ref Ref))
(declare-fun p () Ref)
(declare-fun q () Ref)

(push)
(assert (not (=> (seg next p null 2) (seg (store next q p) p null 2))))
(check-sat)
(pop)
(assert (not (=> (and (seg next p null 2) (distinct q null) (= (select next q) p)) (seg next q null 3))))
(check-sat)
