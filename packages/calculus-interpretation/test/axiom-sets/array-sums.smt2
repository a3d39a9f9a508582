; The sum of a range of an array, with its lemmas.
; The first conjecture is false, and the second is true.
(declare-fun sum ((Array Int Int) Int Int) Int)
(assert (forall ((a (Array Int Int)) (i Int) (j Int))
  (=> (<= j i) (= (sum a i j) 0))))
(assert (forall ((a (Array Int Int)) (i Int) (j Int))
  (=> (< i j) (= (sum a i j) (+ (sum a i (- j 1)) (select a (- j 1)))))))
(assert (forall ((a (Array Int Int)) (i Int) (k Int) (j Int))
  (=> (<= i k j) (= (sum a i j) (+ (sum a i k) (sum a k j))))))
(declare-fun m () (Array Int Int))
(declare-fun n () Int)

(push)
(assert (not (=> (< 1 n) (= (sum m 0 (+ n 1)) (+ (sum m 0 n) (select m (+ n 1)))))))
(check-sat)
(pop)
(assert (not (=> (< 1 n) (= (sum m 0 (+ n 1)) (+ (sum m 0 n) (select m n))))))
(check-sat)
