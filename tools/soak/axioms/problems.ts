/** Random axiom sets, and mutations of given ones. */
import type { Random } from "@satura/kernel";
import { isCommand, parseScript, type Expression } from "../expression.js";
import { DECLARED, INTERPRETED, PREAMBLE, type SortSample } from "./sorts.js";
import { Terms } from "./terms.js";

export interface AxiomProblem {
  readonly script: readonly Expression[];
  /** Why it has no model, where that is known. */
  readonly contradiction?: string;
  readonly isGround?: boolean;
}

/** Axioms over the sorts `A` and `B`. Each `@` becomes a number that keeps their names apart. */
const SHAPES: readonly string[] = [
  "(declare-fun h@ (A) A) (declare-fun g@ (A) A) (assert (forall ((x A)) (= (h@ (g@ x)) (g@ (h@ x)))))",
  `(declare-fun h@ (A) A) (declare-fun m@ (A A) A)
   (assert (forall ((x A) (y A)) (= (h@ (m@ x y)) (m@ (h@ x) (h@ y)))))`,
  "(declare-fun m@ (A A) B) (assert (forall ((x A) (y A)) (= (m@ x y) (m@ y x))))",
  "(declare-fun i@ (A) A) (assert (forall ((x A)) (= (i@ (i@ x)) x)))",
  "(declare-fun i@ (A) A) (assert (forall ((x A)) (and (= (i@ (i@ x)) x) (distinct (i@ x) x))))",
  `(declare-fun s@ (A) A) (declare-fun p@ (A) A)
   (assert (forall ((x A)) (and (= (s@ (p@ x)) x) (= (p@ (s@ x)) x))))`,
  `(declare-fun push@ (B A) A) (declare-fun pop@ (A) A) (declare-const nil@ A)
   (assert (forall ((x B) (y A)) (and (= (pop@ (push@ x y)) y) (distinct (push@ x y) nil@))))`,
  `(declare-fun cons@ (A A) A) (declare-fun car@ (A) A) (declare-fun cdr@ (A) A) (declare-fun atom@ (A) Bool)
   (assert (forall ((x A) (y A))
     (and (= (car@ (cons@ x y)) x) (= (cdr@ (cons@ x y)) y) (not (atom@ (cons@ x y))))))
   (assert (forall ((y A)) (or (atom@ y) (= (cons@ (car@ y) (cdr@ y)) y))))`,
  `(declare-fun get@ (A) B) (declare-fun set@ (A B) A)
   (assert (forall ((x A) (v B)) (= (get@ (set@ x v)) v)))
   (assert (forall ((x A) (y A)) (=> (= (get@ x) (get@ y)) (= x y))))`,
  `(declare-fun read@ (A B) B) (declare-fun write@ (A B B) A)
   (assert (forall ((a A) (i B) (v B)) (= (read@ (write@ a i v) i) v)))
   (assert (forall ((a A) (i B) (j B) (v B)) (or (= i j) (= (read@ (write@ a i v) j) (read@ a j)))))`,
  `(declare-fun has@ (B A) Bool) (declare-fun add@ (A B) A)
   (assert (forall ((s A) (x B) (y B)) (= (has@ y (add@ s x)) (or (= x y) (has@ y s)))))`,
  `(declare-const cells@ (Array Int B)) (declare-fun rank@ (B) Int)
   (assert (forall ((k Int)) (= (rank@ (select cells@ k)) 9)))`,
  "(declare-fun f@ (B) A) (declare-fun q@ (A) Bool) (assert (forall ((x B) (y A)) (or (= (f@ x) y) (q@ y))))",
  "(declare-const l@ A) (declare-const r@ A) (assert (forall ((x A)) (or (= x l@) (= x r@))))",
  "(declare-fun f@ (Int) Int) (assert (forall ((x Int) (y Int)) (=> (<= x y) (<= (f@ x) (f@ y)))))",
  `(declare-fun f@ (A) Int) (declare-fun g@ (A) A) (assert (forall ((x A)) (>= (f@ x) 0)))
   (assert (forall ((x A)) (< (f@ x) (f@ (g@ x)))))`,
  `(declare-fun lt@ (A A) Bool) (assert (forall ((x A)) (not (lt@ x x))))
   (assert (forall ((x A) (y A) (z A)) (=> (and (lt@ x y) (lt@ y z)) (lt@ x z))))
   (assert (forall ((x A) (y A)) (or (lt@ x y) (= x y) (lt@ y x))))
   (assert (forall ((x A) (y A)) (=> (lt@ x y) (exists ((z A)) (and (lt@ x z) (lt@ z y))))))`,
  `(declare-fun all@ ((Array A B)) Bool) (declare-const v@ B)
   (assert (forall ((m (Array A B))) (= (all@ m) (forall ((x A)) (= (select m x) v@)))))`,
  "(declare-fun size@ (A) Int) (declare-fun grow@ (A) A) (assert (forall ((x A)) (= (size@ (grow@ x)) (+ (size@ x) 1))))",
];

/** Ways to say that `B` has at least as many values as `A`. */
const EMBEDDINGS: readonly string[] = [
  "(declare-fun f@ (A) B) (declare-fun g@ (B) A) (assert (forall ((x A)) (= (g@ (f@ x)) x)))",
  "(declare-fun f@ (A) B) (assert (forall ((x A) (y A)) (=> (= (f@ x) (f@ y)) (= x y))))",
  "(declare-fun g@ (B) A) (assert (forall ((x A)) (exists ((y B)) (= (g@ y) x))))",
  `(declare-fun f@ (A) B) (declare-fun g@ (B) A) (declare-fun id@ (A) A)
   (assert (forall ((x A)) (= (id@ x) x))) (assert (forall ((x A)) (= (g@ (f@ x)) (id@ x))))`,
  `(declare-fun f@ (A) B) (declare-fun r@ (B A) Bool) (assert (forall ((x A)) (r@ (f@ x) x)))
   (assert (forall ((x A) (y A) (z B)) (=> (and (r@ z x) (r@ z y)) (= x y))))`,
];

/** For each theory, facts that only its own reasoning refutes. They use names of their own. */
export const CONTRADICTIONS: Readonly<Record<string, string>> = {
  offsets: "(declare-const !i Int) (assert (= (+ !i 1) !i))",
  order: "(declare-const !x Real) (declare-const !y Real) (assert (and (< !x !y) (< !y !x)))",
  parity: "(declare-const !i Int) (declare-const !j Int) (assert (= (* 2 !i) (+ (* 2 !j) 1)))",
  products: "(declare-const !x Real) (assert (< (* !x !x) 0.0))",
  Booleans:
    "(declare-fun !f (Bool) Int) (declare-const !p Bool) (assert (distinct (!f !p) (!f true) (!f false)))",
  "bit-vectors": "(declare-const !v (_ BitVec 3)) (assert (= (bvnot !v) !v))",
  arrays:
    "(declare-sort !E 0) (declare-const !a (Array !E !E)) (declare-const !i !E) (assert (distinct (select (store !a !i !i) !i) !i))",
  extensionality: `(declare-sort !E 0) (declare-const !m (Array Bool !E)) (declare-const !n (Array Bool !E))
    (declare-fun !good ((Array Bool !E)) Bool) (assert (and (!good !m) (not (!good !n))
      (= (select !m true) (select !n true)) (= (select !m false) (select !n false))))`,
  cycles:
    "(declare-datatype !N ((!z) (!s (!p !N)))) (declare-const !n !N) (assert (= !n (!s (!s !n))))",
  enumerations:
    "(declare-datatype !T ((!on) (!off))) (declare-const !t !T) (assert (distinct !t !on !off))",
  records: `(declare-datatype !R ((!make (!only Int)))) (declare-const !r !R) (declare-const !q !R)
    (assert (and (= (!only !r) (!only !q)) (distinct !r !q)))`,
  strings: '(declare-const !w String) (assert (= (str.++ !w "a") !w))',
  sequences: "(declare-const !u (Seq Int)) (assert (< (seq.len !u) 0))",
  sets: "(declare-const !k (Set Int)) (assert (not (set.member 1 (set.insert 1 !k))))",
  bags: "(declare-const !b (Bag Int)) (assert (< (bag.count 1 !b) 0))",
  floats: "(declare-const !y Float16) (assert (fp.lt !y !y))",
  "a plugin's law":
    "(declare-sort !E 0) (declare-const !i !E) (declare-const !j !E) (assert (distinct (meet !i !j) (meet !j !i)))",
  "dense orders": "(declare-const !d Dense) (assert (dense.less !d !d))",
};

function fill(shape: string, first: string, second: string, number: number): Expression[] {
  const text = shape.replace(/\b[AB]\b/g, (sort) => (sort === "A" ? first : second));
  return parseScript(text.replaceAll("@", String(number)));
}

function randomClause(terms: Terms, random: Random): Expression {
  const sorts = terms.declared.flatMap(({ domain, range }) => [...domain, range]);
  const variables = new Map(["x", "y"].map((name) => [name, random.pick(sorts)]));
  const literals = Array.from({ length: 1 + random.below(2) }, () => terms.literal(variables));
  const binders = [...variables].map(([name, sort]) => [name, parseScript(sort)[0]]);
  return ["assert", ["forall", binders, ["or", ...literals]]];
}

function withFacts(script: readonly Expression[], random: Random): Expression[] {
  const terms = new Terms(script, random);
  const count = terms.declared.length === 0 ? 0 : random.below(3);
  return [...script, ...Array.from({ length: count }, () => ["assert", terms.literal()])];
}

/** Most often the first is just too large for the second, which is where sizes get confused. */
function pairOfSorts(random: Random): [SortSample, SortSample] {
  const to = random.pick(INTERPRETED);
  const next = INTERPRETED.filter(({ rank }) => rank === (to.rank ?? 0) + 1);
  return [random.pick(next.length > 0 && random.chance(0.6) ? next : INTERPRETED), to];
}

export function randomAxioms(random: Random): AxiomProblem {
  const script = parseScript(`${PREAMBLE}
    (declare-const a U) (declare-const b U) (declare-const c V) (declare-const d V)`);
  const sort = (declared: number): string =>
    random.pick(random.chance(declared) ? DECLARED : INTERPRETED).text;
  if (random.chance(0.3)) {
    const [from, to] = pairOfSorts(random);
    const path = random.chance(0.3) ? [from.text, "U", to.text] : [from.text, to.text];
    for (let i = 1; i < path.length; i++)
      script.push(...fill(random.pick(EMBEDDINGS), path[i - 1], path[i], i));
    if ((from.rank ?? 0) <= (to.rank ?? 0)) return { script: withFacts(script, random) };
    return { script, contradiction: `${from.text} does not fit into ${to.text}` };
  }
  for (let i = random.chance(0.3) ? 2 : 1; i > 0; i--)
    script.push(...fill(random.pick(SHAPES), sort(0.8), sort(0.4), i));
  if (random.chance(0.25)) script.push(randomClause(new Terms(script, random), random));
  if (!random.chance(0.05)) return { script: withFacts(script, random) };
  // Without the axioms the gate can evaluate everything, which takes other paths.
  const declarations = script.filter((command) => !isCommand(command, "assert"));
  return { script: withFacts(declarations, random), isGround: true };
}

/** A case without one of its assertions, or with some more facts. */
export function mutate(text: string, random: Random): AxiomProblem {
  const commands = parseScript(text).filter(([name]) =>
    /^(?:assert|declare-|define-)/.test(name as string),
  );
  const assertions = commands.filter((command) => isCommand(command, "assert"));
  const dropped = random.chance(0.7) ? random.pick(assertions) : undefined;
  return {
    script: withFacts(
      commands.filter((command) => command !== dropped),
      random,
    ),
  };
}
