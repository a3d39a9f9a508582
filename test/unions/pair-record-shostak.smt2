; Sum and difference fix both fields, so p = q.
(set-info :status unsat)
(declare-datatypes ((P 0)) (((pt (px Real)(py Real)))))(declare-const p P)(declare-const q P)
(assert (= (+ (px p)(py p)) (+ (px q)(py q))))
(assert (= (- (px p)(py p)) (- (px q)(py q))))
(assert (distinct p q))

(check-sat)
