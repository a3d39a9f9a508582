; The rationals, f(x,z) = x, a = 0, b = 1.
(set-info :status sat)
(declare-sort T 0)(declare-fun bef (T T) Bool)
(assert (forall ((x T)) (not (bef x x))))
(assert (forall ((x T)(y T)(z T)) (=> (and (bef x y)(bef y z)) (bef x z))))
(assert (forall ((x T)(y T)) (or (bef x y)(= x y)(bef y x))))
(assert (forall ((x T)(y T)) (=> (bef x y) (exists ((z T)) (and (bef x z)(bef z y))))))
(assert (forall ((x T)) (exists ((y T)) (bef x y))))
(assert (forall ((x T)) (exists ((y T)) (bef y x))))
(declare-fun f (T T) T)(declare-const a T)(declare-const b T)
(assert (forall ((x T)(y T)(z T)) (=> (bef x y) (bef (f x z)(f y z)))))
(assert (bef (f a b) (f b b)))

(check-sat)
