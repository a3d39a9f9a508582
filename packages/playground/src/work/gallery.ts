import type { Work } from "../protocol.js";

export interface Example extends Work {
  readonly title: string;
  readonly about: string;
}

function example(title: string, about: string, problem: string, rest: Partial<Work> = {}): Example {
  return { title, about, problem, axioms: "", engine: "auto", disabled: [], ...rest };
}

const LISTS = `(declare-sort List 0)
(declare-fun cons (List List) List)
(declare-fun car (List) List)
(declare-fun cdr (List) List)
(assert (forall ((x List) (y List)) (= (car (cons x y)) x)))
(assert (forall ((x List) (y List)) (= (cdr (cons x y)) y)))
`;

const GROUP = `fof(identity, axiom, ![X]: mult(e, X) = X).
fof(inverse, axiom, ![X]: mult(inv(X), X) = e).
fof(associativity, axiom, ![X, Y, Z]: mult(mult(X, Y), Z) = mult(X, mult(Y, Z))).
`;

export const GALLERY: readonly Example[] = [
  example(
    "Lists with the same parts",
    "Every model of these axioms is infinite, so Z3 and cvc5 give no answer. Saturation ends after a few steps, which shows that a model exists.",
    `${LISTS}
; Two lists may differ although their parts agree.
(declare-const a List)
(declare-const b List)
(assert (= (car a) (car b)))
(assert (= (cdr a) (cdr b)))
(assert (distinct a b))
(check-sat)
`,
  ),
  example(
    "A cyclic list",
    "With the construction axiom too, a list can still be its own tail. Solvers that instantiate quantifiers cannot confirm that.",
    `${LISTS}(assert (forall ((x List)) (= (cons (car x) (cdr x)) x)))

(declare-const ring List)
(declare-const item List)
(assert (= ring (cons item ring)))
(assert (distinct ring item))
(check-sat)
`,
  ),
  example(
    "Your own theory: stacks",
    "The theory is in the pane below, and is nothing but its axioms. It combines with arithmetic at once. Change an axiom and see what happens.",
    `(declare-const s Stack)
(declare-const a Item)
(declare-const b Item)
(declare-fun price (Item) Int)
(assert (< (price a) (price b)))
(assert (= (top (drop (put b (put a s)))) (top s)))
(check-sat)
`,
    {
      axioms: `(declare-sort Stack 0)
(declare-sort Item 0)
(declare-fun put (Item Stack) Stack)
(declare-fun top (Stack) Item)
(declare-fun drop (Stack) Stack)
(assert (forall ((x Item) (s Stack)) (= (top (put x s)) x)))
(assert (forall ((x Item) (s Stack)) (= (drop (put x s)) s)))
`,
    },
  ),
  example(
    "A proof: groups of exponent two",
    "If every element is its own inverse, the group is commutative. Explore the proof, or watch the loop find it.",
    `${GROUP}fof(exponent_two, axiom, ![X]: mult(X, X) = e).

fof(commutative, conjecture, ![X, Y]: mult(X, Y) = mult(Y, X)).
`,
    { engine: "saturation" },
  ),
  example(
    "A counterexample: a non-commutative group",
    "The conjecture is false, and the smallest group that shows it has six elements.",
    `${GROUP}\nfof(commutative, conjecture, ![X, Y]: mult(X, Y) = mult(Y, X)).\n`,
  ),
  example(
    "Arrays: two writes commute",
    "Arrays are decided by saturating their two axioms. Try the cdcl engine too, and compare the proofs.",
    `(declare-sort Index 0)
(declare-sort Value 0)
(declare-const a (Array Index Value))
(declare-const i Index)
(declare-const j Index)
(declare-const v Value)
(declare-const w Value)
(assert (distinct i j))
(assert (distinct (store (store a i v) j w) (store (store a j w) i v)))
(check-sat)
`,
    { engine: "saturation" },
  ),
  example(
    "Bit-vectors: an overflowing midpoint",
    "The midpoint of a binary search can fall below its lower bound.",
    `(declare-const low (_ BitVec 32))
(declare-const high (_ BitVec 32))
(assert (and (bvsle #x00000000 low) (bvsle low high)))
(assert (bvslt (bvsdiv (bvadd low high) #x00000002) low))
(check-sat)
`,
  ),
  example(
    "Recursion: a false law of lists",
    "Does reversing distribute over appending? The functions are recursive axioms, and the model holds two lists for which it does not.",
    `(declare-datatype Chain ((nil) (cons (head Int) (tail Chain))))
(define-fun-rec append ((a Chain) (b Chain)) Chain
  (match a ((nil b) ((cons x r) (cons x (append r b))))))
(define-fun-rec reverse ((a Chain)) Chain
  (match a ((nil nil) ((cons x r) (append (reverse r) (cons x nil))))))

(declare-const front Chain)
(declare-const back Chain)
(assert (distinct (reverse (append front back))
                  (append (reverse front) (reverse back))))
(check-sat)
`,
  ),
  example(
    "A regular expression: a path that escapes",
    "The filter allows only letters, dots and slashes below /public/. Can a path that passes it still climb out?",
    `(declare-const path String)
(assert (str.in_re path
  (re.++ (str.to_re "/public/")
         (re.+ (re.union (re.range "a" "z") (str.to_re ".") (str.to_re "/")))
         (str.to_re ".txt"))))
(assert (str.contains path "/../"))
(check-sat)
`,
  ),
  example(
    "Floating point: a counter that sticks",
    "A loop counts with x += 1 in single precision. Is there a finite x at which it stops moving?",
    `(declare-const x Float32)
(define-fun one () Float32 ((_ to_fp 8 24) RNE 1.0))
(assert (fp.leq one x ((_ to_fp 8 24) RNE 20000000.0)))
(assert (fp.eq (fp.add RNE x one) x))
(check-sat)
`,
  ),
  example(
    "An optimum: chairs and tables",
    "A workshop has 40 boards and 30 hours. The checker verifies the best plan, and the proof that none earns more.",
    `(declare-const chairs Int)
(declare-const tables Int)
(declare-const profit Int)
(assert (and (>= chairs 0) (>= tables 0)))
(assert (! (<= (+ (* 2 chairs) (* 7 tables)) 40) :named boards))
(assert (! (<= (+ (* 3 chairs) (* 4 tables)) 30) :named hours))
(assert (= profit (+ (* 20 chairs) (* 45 tables))))
(maximize profit)
(check-sat)
(get-objectives)
`,
  ),
  example(
    "A loop invariant",
    "The clauses describe a loop, and the predicate is unknown. Its definition in the model is an invariant, which proves the assertion after the loop.",
    `; i = 0; sum = 0;
; while (i < n) { i += 1; sum += 2; }
; assert(n < 0 || sum == 2 * n);
(declare-fun loop (Int Int Int) Bool)
(assert (forall ((n Int)) (loop 0 0 n)))
(assert (forall ((i Int) (sum Int) (n Int))
  (=> (and (loop i sum n) (< i n))
      (loop (+ i 1) (+ sum 2) n))))
(assert (forall ((i Int) (sum Int) (n Int))
  (=> (and (loop i sum n) (>= i n) (>= n 0))
      (= sum (* 2 n)))))
(check-sat)
`,
  ),
  example(
    "A hard one: the Robbins problem",
    "Robbins algebras are Boolean. The first proof took a computer eight days, so you will want the Stop button.",
    `fof(commutativity, axiom, ![X, Y]: or(X, Y) = or(Y, X)).
fof(associativity, axiom, ![X, Y, Z]: or(or(X, Y), Z) = or(X, or(Y, Z))).
fof(robbins, axiom, ![X, Y]: not(or(not(or(X, Y)), not(or(X, not(Y))))) = X).

fof(huntington, conjecture, ![X, Y]: or(not(or(not(X), Y)), not(or(not(X), not(Y)))) = X).
`,
  ),
];
