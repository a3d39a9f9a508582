; Int does not fit in a memory of 256 bytes, however large. unknown is acceptable.
(set-info :status unsat)
(define-sort Memory () (Array (_ BitVec 8) (_ BitVec 8)))
(declare-fun encode (Int) Memory)
(declare-fun decode (Memory) Int)
(assert (forall ((x Int)) (= (decode (encode x)) x)))
(check-sat)
