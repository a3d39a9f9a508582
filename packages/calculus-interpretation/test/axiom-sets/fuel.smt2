; A recursive function with fuel, and a predicate that allows its calls.
; The first conjecture is false, and the second is true.
(declare-sort Layer 0)
(declare-fun LZ () Layer)
(declare-fun LS (Layer) Layer)
(declare-fun fib (Layer Int) Int)
(declare-fun can (Int) Bool)
(declare-fun n () Int)
(assert (forall ((l Layer) (n Int))
  (! (= (fib (LS l) n) (fib l n)) :pattern ((fib (LS l) n)))))
(assert (forall ((l Layer) (n Int))
  (! (=> (or (can n) (<= 0 n)) (and (=> (>= n 2) (and (can (- n 1)) (can (- n 2)))) (= (fib (LS l) n) (ite (< n 2) n (+ (fib l (- n 1)) (fib l (- n 2))))))) :pattern ((fib (LS l) n)))))

(push)
(assert (not (=> (<= 0 n) (>= (fib (LS (LS LZ)) n) n))))
(check-sat)
(pop)
(assert (not (= (fib (LS (LS LZ)) 3) 2)))
(check-sat)
