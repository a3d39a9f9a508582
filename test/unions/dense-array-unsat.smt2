; The read gives j, so i < j and j < i.
(set-info :status unsat)
(declare-const m (Array Dense Dense))
(declare-const i Dense)
(declare-const j Dense)
(assert (dense.less i j))
(assert (dense.less (select (store m i j) i) i))
(check-sat)
