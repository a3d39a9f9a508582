; Finite lists of integers; k is any list, and l is defined by the equation.
(set-info :status sat)
(declare-sort L 0)(declare-fun mk (Offset L) L)(declare-fun hd (L) Offset)(declare-fun tl (L) L)
(assert (forall ((x Offset)(y L)) (= (hd (mk x y)) x)))
(assert (forall ((x Offset)(y L)) (= (tl (mk x y)) y)))
(declare-const l L)(declare-const k L)
(assert (= l (mk (offset.succ (hd k)) k)))

(check-sat)
