/** Inputs that are large but easy, and inputs that keep one phase busy. */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { range } from "../bench/generators/script.js";
import { ROOT } from "../bench/paths.js";

const FOLDER = join(ROOT, ".cache/limits");

export function written(name: string, text: string): string {
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(join(FOLDER, name), text);
  return join(FOLDER, name);
}

function filled(megabytes: number, line: (i: number) => string): string {
  const lines: string[] = [];
  for (let size = 0; size < megabytes * 1e6; size += lines[lines.length - 1].length + 1)
    lines.push(line(lines.length));
  return `${lines.join("\n")}\n`;
}

export interface Easy {
  readonly expected: string;
  text(megabytes: number): string;
}

const FUNCTIONS =
  "(declare-sort U 0) (declare-fun f (U) U) (declare-fun p (U) Bool) (declare-const c0 U)\n";
const link = (i: number): string =>
  `(declare-const c${i + 1} U) (assert (or (not (p c${i})) (= (f c${i}) c${i + 1})))`;
const rule = (i: number): string => `fof(rule${i}, axiom, ! [X] : (p${i}(X) => p${i + 1}(f(X)))).`;
const fact = (i: number): string => `fof(fact${i}, axiom, follows(item${i + 1}, item${i})).`;

export const EASY: Readonly<Record<string, Easy>> = {
  "clauses.smt2": {
    expected: "sat",
    text: (size) => `${FUNCTIONS}${filled(size, link)}(check-sat)`,
  },
  "contradiction.smt2": {
    expected: "unsat",
    text: (size) =>
      `${FUNCTIONS}${filled(size, link)}(assert (and (p c0) (distinct (f c0) c1))) (check-sat)`,
  },
  "bounds.smt2": {
    expected: "sat",
    text: (size) =>
      `${filled(size, (i) => `(declare-const x${i} Int) (assert (<= 0 x${i} ${i % 100}))`)}(check-sat)`,
  },
  "facts.p": {
    expected: "unsat",
    text: (size) => `${filled(size, fact)}fof(goal, conjecture, follows(item8, item7)).`,
  },
  "query.p": {
    expected: "unsat",
    text: (size) => `${filled(size, fact)}fof(goal, conjecture, ? [X] : follows(X, item7)).`,
  },
  "rules.p": {
    expected: "unsat",
    text: (size) => `${filled(size, rule)}fof(goal, conjecture, p3(a) => p5(f(f(a)))).`,
  },
  "clauses.p": {
    expected: "sat",
    text: (size) => filled(size, (i) => `cnf(c${i}, axiom, ~ p${i}(X) | p${i + 1}(f(X))).`),
  },
};

/** Each hole is a predicate of its own, which hides the symmetry. */
function pigeons(holes: number): string {
  const at = (pigeon: number, hole: number): string => `p${pigeon}_${hole}`;
  const lines = range(holes + 1).flatMap((i) => [
    ...range(holes).map((h) => `(declare-const ${at(i, h)} Bool)`),
    `(assert (or ${range(holes)
      .map((h) => at(i, h))
      .join(" ")}))`,
    ...range(i).flatMap((j) =>
      range(holes).map((h) => `(assert (not (and ${at(i, h)} ${at(j, h)})))`),
    ),
  ]);
  return `${lines.join("\n")}\n(check-sat)`;
}

function squarings(count: number): string {
  const lets = range(count).map((i) => `(let ((n${i + 1} (+ 1 (* n${i} n${i}))))`);
  return `(declare-const x Int) (assert (let ((n0 3)) ${lets.join(" ")} (< n${count} x)${")".repeat(count)})) (check-sat)`;
}

function digits(count: number, seed: number): string {
  return range(count)
    .map(() => 1 + ((seed = (seed * 48271) % 2147483647) % 9))
    .join("");
}

const parity = (i: number): string =>
  `fof(a${i}, axiom, ! [X] : ? [Y] : (${range(12)
    .map((k) => `(p${k}(X, Y) <=> `)
    .join("")}q${i % 7}(Y)${")".repeat(12)})).`;

export const BUSY: Readonly<Record<string, () => string>> = {
  "reading.smt2": () => EASY["clauses.smt2"].text(50),
  "reading.p": () => EASY["clauses.p"].text(50),
  "one-term.smt2": () =>
    `(declare-fun p (Int Int) Bool) (assert (and ${filled(30, (i) => `(p ${i % 1000} ${i >> 10})`)})) (check-sat)`,
  "one-formula.p": () =>
    `fof(all, axiom, ${filled(30, (i) => `p(a${i % 1000}, b${i >> 10}) &`)} q).`,
  "encoding.smt2": () => EASY["clauses.smt2"].text(8),
  "clausifying.p": () => `${filled(1, parity)}fof(goal, conjecture, ! [X] : (p0(X, X) & q0(X))).`,
  "products.smt2": () => squarings(40),
  "fractions.smt2": () =>
    `(declare-const x Real) (assert (< x (/ ${digits(900_000, 1)}.0 ${digits(900_000, 2)}.0))) (check-sat)`,
  "decimal.smt2": () => `(declare-const x Real) (assert (< x 0.${digits(900_000, 1)})) (check-sat)`,
  "circuit.smt2": () =>
    `${["x", "y", "z"].map((name) => `(declare-const ${name} (_ BitVec 1024))`).join(" ")}
     (assert (bvult (bvmul x y) (bvudiv z (bvor x y)))) (assert (bvugt (bvmul x z) y)) (check-sat)`,
  "search.smt2": () => pigeons(13),
  "search.p": () =>
    `cnf(commutative, axiom, add(X, Y) = add(Y, X)).
     cnf(associative, axiom, add(add(X, Y), Z) = add(X, add(Y, Z))).
     cnf(robbins, axiom, n(add(n(add(X, Y)), n(add(X, n(Y))))) = X).
     cnf(huntington, negated_conjecture, add(n(add(a, n(b))), n(add(n(a), n(b)))) != b).`,
};
