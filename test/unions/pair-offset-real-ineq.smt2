; w(a) = 0, w(succ a) = 1, w(pred a) = 0.
(set-info :status sat)
(declare-const a Offset)
(declare-fun w (Offset) Real)(assert (< (w a) (w (offset.succ a))))
(assert (= (w (offset.pred a)) (* 2.0 (w a))))

(check-sat)
