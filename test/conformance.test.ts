import { conformance } from "@satura/testkit";
import { finiteDomains } from "@satura/theory-finite-domains";
import { allTheories } from "satura";
import { it } from "vitest";

const U = "(declare-sort U 0)";
const FREE = `${U} (declare-fun f (U) U) (declare-fun g (U U) U)`;
const prefixed = (prefix, names) => names.split(" ").map((name) => `${prefix}.${name}`);

const PRESENTATIONS = {
  equality: { smtlib: FREE },
  lists: { smtlib: `${U} (declare-datatype L ((nil) (cons (head U) (tail L))))` },
  records: { smtlib: `${U} (declare-datatype R ((make (one U) (two U))))` },
  datatypes: {
    smtlib:
      "(declare-datatype C ((red) (black))) (declare-datatype T ((leaf) (node (c C) (l T) (r T))))",
  },
  arrays: { smtlib: U, sorts: ["U", "(Array U U)"] },
  offsets: {},
  homomorphism: { sorts: ["(_ Algebra 2)"], symbols: prefixed("algebra", "map op1") },
  counting: {
    smtlib: U,
    sorts: ["U", "Int", "(CountedList U)"],
    symbols: prefixed("list", "cons car cdr length"),
  },
  "dense-orders": { symbols: ["dense.less"] },
  arithmetic: { sorts: ["Real"], symbols: ["+", "-", "<", "<="] },
  nonlinear: { sorts: ["Real"], symbols: ["+", "*", "<"] },
  bitvectors: { sorts: ["(_ BitVec 2)"], symbols: ["bvadd", "bvmul", "bvand", "bvnot", "bvult"] },
  floats: {
    sorts: ["(_ FloatingPoint 2 3)", "RoundingMode"],
    symbols: prefixed("fp", "add mul div neg min lt eq isNaN"),
  },
  sets: {
    smtlib: U,
    sorts: ["U", "Int", "(Set U)"],
    symbols: prefixed("set", "singleton union inter minus member subset card"),
  },
  bags: {
    smtlib: U,
    sorts: ["U", "Int", "(Bag U)"],
    symbols: ["bag", ...prefixed("bag", "union_max union_disjoint difference_remove count card")],
  },
  "finite-domains": {
    smtlib: `${FREE} (declare-const a U) (declare-const b U) (assert (forall ((x U)) (or (= x a) (= x b))))`,
  },
  ac: {
    theories: [finiteDomains()],
    smtlib: `${FREE} (assert (forall ((x U) (y U) (z U)) (and (= (g x y) (g y x)) (= (g (g x y) z) (g x (g y z))))))`,
  },
  constructors: {
    smtlib: `${U} (declare-fun zero () U :constructor) (declare-fun succ (U) U :constructor)`,
  },
  "partial-functions": {
    smtlib: `${U} (declare-fun f (U) U :local) (assert (forall ((x U) (y U)) (=> (= (f x) (f y)) (= x y))))`,
  },
};

for (const [name, options] of Object.entries(PRESENTATIONS)) {
  const theory = allTheories().find((candidate) => candidate.name === name);
  conformance(it, theory, { count: 8, steps: 120_000, ...options });
}
