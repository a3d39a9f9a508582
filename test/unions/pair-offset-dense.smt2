; Offset = integers, Dense = rationals, w is the inclusion.
(set-info :status sat)
(declare-const a Offset)
(declare-fun w (Offset) Dense)(assert (dense.less (w a) (w (offset.succ a))))
(assert (dense.less (w (offset.pred a)) (w a)))

(check-sat)
