; The rationals with <=, a = 1, b = 0.
(set-info :status sat)
(declare-sort T 0)(declare-fun le (T T) Bool)
(assert (forall ((x T)(y T)) (or (le x y)(le y x))))
(assert (forall ((x T)(y T)(z T)) (=> (and (le x y)(le y z)) (le x z))))
(assert (forall ((x T)(y T)) (=> (and (le x y)(le y x)) (= x y))))
(assert (forall ((x T)(y T)) (=> (not (le y x)) (exists ((z T)) (and (not (le z x))(not (le y z)))))))
(assert (forall ((x T)) (exists ((y T)) (not (le y x)))))
(assert (forall ((x T)) (exists ((y T)) (not (le x y)))))
(declare-const a T)(declare-const b T)
(assert (not (le a b)))

(check-sat)
