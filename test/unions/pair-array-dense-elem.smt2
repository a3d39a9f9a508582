; m[a] = 0, m[b] = 1.
(set-info :status sat)
(declare-sort U 0)
(declare-const m (Array U Dense))(declare-const a U)(declare-const b U)
(assert (dense.less (select m a) (select m b)))

(check-sat)
