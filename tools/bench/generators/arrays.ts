/**
 * The synthetic families of Armando, Bonacina, Ranise and Schulz, "New results on rewrite-based
 * satisfiability procedures", 2009, section 5.
 */
import { Random } from "@satura/kernel";
import { range, Script, type Family } from "./script.js";

const ARRAY = "(Array Index Element)";

function arrayScript(): Script {
  return new Script("QF_AX", "(declare-sort Index 0) (declare-sort Element 0)");
}

/** Writes at different indices commute. */
export function storecomm(valid: boolean): Family {
  return (n, seed) => {
    const script = arrayScript();
    const a = script.constant("a", ARRAY);
    const [i, e] = [script.constants("i", n, "Index"), script.constants("e", n, "Element")];
    for (const l of range(n)) for (const m of range(l)) script.assert(`(not (= ${i[m]} ${i[l]}))`);
    const writes = (order: number[]): string =>
      order.reduce((array, k) => script.share(`(store ${array} ${i[k]} ${e[k]})`), a);
    const identity = valid ? range(n) : [...range(n - 1), 0];
    script.assert(`(not (= ${writes(new Random(seed).shuffled(range(n)))} ${writes(identity)}))`);
    return script.finish(valid ? "unsat" : "sat");
  };
}

/** Swapping two cells is symmetric in the cells. */
export function swap(valid: boolean): Family {
  return (n, seed) => {
    const random = new Random(seed);
    const script = arrayScript();
    const a = script.constant("a", ARRAY);
    const i = script.constants("i", n, "Index");
    const pairs = range(n).map(() => [random.below(n), random.below(n)]);
    const swaps = (cells: number[][]): string =>
      cells.reduce((array, pair) => {
        const [x, y] = random.shuffled(pair).map((k) => i[k]);
        const half = `(store ${array} ${x} (select ${array} ${y}))`;
        return script.share(`(store ${half} ${y} (select ${array} ${x}))`);
      }, a);
    const others = valid ? pairs : pairs.with(0, [pairs[0][0], (pairs[0][1] + 1) % n]);
    script.assert(`(not (= ${swaps(pairs)} ${swaps(others)}))`);
    return script.finish(valid ? "unsat" : "sat");
  };
}

/** Arrays that are equal after exchanging cells were equal before. */
export function storeinv(valid: boolean): Family {
  return (n) => {
    const script = arrayScript();
    const i = script.constants("i", n, "Index");
    let [a, b] = [script.constant("a", ARRAY), script.constant("b", ARRAY)];
    for (const k of range(n)) {
      const target = !valid && k === n - 1 ? i[0] : i[k];
      [a, b] = [
        script.share(`(store ${a} ${target} (select ${b} ${i[k]}))`),
        script.share(`(store ${b} ${i[k]} (select ${a} ${i[k]}))`),
      ];
    }
    script.assert(`(and (= ${a} ${b}) (not (= a b)))`);
    return script.finish(valid ? "unsat" : "sat");
  };
}

/** Two loops that fill an array from either end. */
export const ios: Family = (n) => {
  const script = new Script("QF_ALIA");
  let left = script.constant("a", "(Array Int Int)");
  let right = left;
  script.constant("i", "Int");
  const [first, last] = ["(select a i)", `(select a (+ i ${n}))`];
  for (const k of range(n, 1)) {
    left = script.share(`(store ${left} (+ i ${k}) (+ ${first} ${k}))`);
    right = script.share(`(store ${right} (+ i ${n - k}) (- ${last} ${k}))`);
  }
  script.assert(`(and (= ${left} ${right}) (not (= ${last} (+ ${first} ${n}))))`);
  return script.finish("unsat");
};

function queueScript(index: string, counters: string): Script {
  return new Script(
    "ALL",
    `(declare-sort Element 0) ${counters}
(declare-datatypes ((Queue 0)) (((queue (items (Array ${index} Element)) (head ${index}) (tail ${index})))))
(define-fun enqueue ((v Element) (x Queue)) Queue (queue (store (items x) (tail x) v) (head x) (s (tail x))))
(define-fun dequeue ((x Queue)) Queue (queue (items x) (s (head x)) (tail x)))
(define-fun first ((x Queue)) Element (select (items x) (head x)))
(define-fun last ((x Queue)) Element (select (items x) (p (tail x))))
(declare-fun q () Queue)
(declare-fun q0 () Queue)
(assert (= q0 (queue (items q) (tail q) (tail q))))`,
  );
}

/** A queue gives back what was put in, with one removal to three insertions. */
export const queue: Family = (n) => {
  const counters = "(define-fun s ((x Int)) Int (+ x 1)) (define-fun p ((x Int)) Int (- x 1))";
  const script = queueScript("Int", counters);
  script.constants("e", n, "Element");
  for (const k of range(n, 1)) {
    const longer = `(enqueue e${k - 1} q${k - 1})`;
    script.assert(
      `(= ${script.constant(`q${k}`, "Queue")} ${k % 3 === 0 ? `(dequeue ${longer})` : longer})`,
    );
  }
  script.assert(`(not (= (first q${n}) e${Math.floor(n / 3)}))`);
  return script.finish("unsat");
};

const COUNTERS_MODULO_THREE = {
  axioms: `(declare-sort Slot 0) (declare-fun s (Slot) Slot) (declare-fun p (Slot) Slot)
${[
  "(= (s (p x)) x)",
  "(= (p (s x)) x)",
  "(not (= (s x) x))",
  "(not (= (s (s x)) x))",
  "(= (s (s (s x))) x)",
]
  .map((axiom) => `(assert (forall ((x Slot)) ${axiom}))`)
  .join("\n")}`,
  arithmetic: `(define-sort Slot () Int)
(define-fun s ((x Int)) Int (mod (+ x 1) 3)) (define-fun p ((x Int)) Int (mod (- x 1) 3))`,
};

/** In a queue of three slots, every third insertion overwrites the first element. */
export function circularQueue(counters: keyof typeof COUNTERS_MODULO_THREE): Family {
  return (n) => {
    const script = queueScript("Slot", COUNTERS_MODULO_THREE[counters]);
    if (counters === "arithmetic") script.assert("(<= 0 (tail q) 2)");
    script.constants("e", n + 1, "Element");
    for (const k of range(n + 1)) {
      script.assert(`(= ${script.constant(`q${k + 1}`, "Queue")} (enqueue e${k} q${k}))`);
    }
    script.assert(`(not (= (first q${n + 1}) (last q${n + 1})))`);
    return script.finish(n % 3 === 0 ? "unsat" : "sat");
  };
}
