; An extensional record of two Booleans has 4 values, not 5.
(set-info :status unsat)
(declare-const a (CounterRecord Bool Bool))(declare-const m0 (CounterRecord Bool Bool))(declare-const m1 (CounterRecord Bool Bool))(declare-const m2 (CounterRecord Bool Bool))(declare-const m3 (CounterRecord Bool Bool))
(assert (distinct a m0 m1 m2 m3))

(check-sat)
