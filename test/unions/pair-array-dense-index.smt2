; a = 0, b = 1, and m differs at them.
(set-info :status sat)
(declare-sort U 0)
(declare-const m (Array Dense U))(declare-const a Dense)(declare-const b Dense)
(assert (dense.less a b))
(assert (distinct (select m a) (select m b)))

(check-sat)
