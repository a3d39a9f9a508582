; Ordinary lists, k = nl, c = 0: the length is 3, not 2.
(set-info :status sat)
(declare-sort L 0)(declare-const nl L)(declare-fun mk (Int L) L)(declare-fun hd (L) Int :partial)(declare-fun tl (L) L :partial)(declare-fun len (L) Int :partial)(assert (forall ((x Int)(l L)) (and (= (hd (mk x l)) x)(= (tl (mk x l)) l))))
(assert (forall ((x Int)(l L)) (= (len (mk x l)) (+ (len l) 1))))
(declare-const k L)
(declare-const c Int)
(assert (= (len k) c))
(assert (distinct (len (mk 1 (mk 2 (mk 3 k)))) (+ c 2)))

(check-sat)
