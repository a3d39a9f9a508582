; The read gives v1, which may differ from v2.
(set-info :status sat)
(declare-sort U 0)
(declare-sort M 0)(declare-fun rd (M Offset) U)(declare-fun wr (M Offset U) M)
(assert (forall ((m M)(i Offset)(e U)) (= (rd (wr m i e) i) e)))
(assert (forall ((m M)(i Offset)(j Offset)(e U)) (or (= i j) (= (rd (wr m i e) j) (rd m j)))))
(assert (forall ((m M)(n M)) (=> (forall ((i Offset)) (= (rd m i)(rd n i))) (= m n))))
(declare-const m M)
(declare-const h Offset)
(declare-const v0 U)(declare-const v1 U)(declare-const v2 U)(declare-const v3 U)
(assert (distinct (rd (wr (wr (wr (wr m h v0) (offset.succ h) v1) (offset.succ (offset.succ h)) v2) (offset.succ (offset.succ (offset.succ h))) v3) (offset.succ h)) v2))

(check-sat)
