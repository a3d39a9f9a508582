; Take the rationals, i = 0, j = 1 and m[1] = -1.
(set-info :status sat)
(declare-const m (Array Dense Dense))
(declare-const i Dense)
(declare-const j Dense)
(assert (dense.less i j))
(assert (dense.less (select (store m i j) j) i))
(check-sat)
