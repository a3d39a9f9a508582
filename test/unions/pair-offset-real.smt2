; w(a) = 0, w(succ a) = 1, w(b) = 2.
(set-info :status sat)
(declare-const a Offset)(declare-const b Offset)
(declare-fun w (Offset) Real)(assert (= b (offset.succ (offset.succ a))))
(assert (= (w b) (+ (* 2.0 (w a)) (w (offset.pred b)) 1.0)))
(assert (distinct (w a) (w b) (w (offset.succ a))))

(check-sat)
