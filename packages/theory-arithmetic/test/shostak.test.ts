import { InputError, type Term, type Theory } from "@satura/kernel";
import { linearEquations, shostakMethod, type ShostakTheory } from "@satura/theory-arithmetic";
import { describe, expect, it } from "vitest";
import { declare, solve, statusOf } from "./support.js";

const NAMES = `(declare-datatypes ((L 0)) (((nil) (cons (car Real) (cdr L)))))
  ${declare("Real", "a b")}${declare("Int", "x y z")}${declare("L", "l m")}(declare-fun f (Real) Real)`;

describe("superposition modulo Shostak theories", () => {
  it.each([
    ["(and (= (* 2 a) (+ b 1)) (distinct (f (- (+ a a) 1)) (f b)))", "unsat"],
    ["(and (= a (- (f a) 1)) (distinct (f (- (f a) 1)) a))", "sat"],
    ["(and (or (= a (+ b 1)) (= a (+ b 2))) (distinct (f (- a 1)) (f b) (f (- a 2))))", "unsat"],
    ["(and (= (+ (* 3 x) (* 5 y)) 1) (= x (* 5 z)))", "unsat"],
    ["(and (= (+ (* 3 x) (* 5 y)) 1) (distinct x 2 (- 3)))", "sat"],
    ["(and (= l (cons a m)) (= m (cons b l)))", "unsat"],
    ["(and (= (cdr (cdr l)) l) ((_ is cons) l) ((_ is cons) (cdr l)))", "unsat"],
    ["(= (cdr l) l)", "sat"],
    ["(and (= (cons (+ a 3) l) (cons (+ b 1) m)) (distinct b (+ a 2)))", "unsat"],
    ["(and (<= a b) (<= b a) (distinct a b))", "unknown"],
  ])("answers %s with %s, without the ground solver", async (formula, status) => {
    const answer = await solve(`${NAMES}(assert ${formula})`, { methods: ["shostak"] });
    expect(answer.status).toBe(status);
    expect(Object.keys(answer.stats).filter((name) => name.startsWith("arithmetic."))).toEqual([]);
  });

  it("leaves lists that are given by axioms cyclic", async () => {
    const script = `(declare-sort U 0)(declare-fun cons (U U) U)(declare-fun car (U) U)(declare-fun cdr (U) U)
      (assert (forall ((x U) (y U)) (and (= (car (cons x y)) x) (= (cdr (cons x y)) y))))
      (declare-const l U)(assert (= l (cons l l)))`;
    expect(await statusOf(script, { engine: "saturation", check: false })).toBe("sat");
  });

  it("takes a plugin's own canonizer and solver", async () => {
    const isFlip = (term: Term): boolean =>
      term.symbol.theory === "sides" && term.args.length === 1;
    // An involution without fixed points.
    const involution: ShostakTheory = {
      name: "sides",
      solves: (sort) => sort.theory === "sides",
      interprets: isFlip,
      canonize: (term) => (isFlip(term.args[0]) ? term.args[0].args[0] : term),
      solve: (left, right) => ({
        equations: isFlip(left) && isFlip(right) ? [[left.args[0], right.args[0]]] : undefined,
      }),
    };
    const sides: Theory = {
      name: "sides",
      signature: {
        sort: (bank, { name }) =>
          name === "Side" ? bank.sort({ theory: "sides", name }) : undefined,
        term(bank, { name }, args) {
          if (name !== "flip") return undefined;
          if (args.length !== 1) throw new InputError("flip takes one argument");
          const [{ sort }] = args;
          return bank.apply(
            bank.operator({ theory: "sides", operator: name, domain: [sort], range: sort }),
            args,
          );
        },
      },
      methods: [shostakMethod("sides", [involution, linearEquations])],
    };
    const script = `${declare("Side", "p q")}(declare-fun g (Side) Int)(assert (= (flip p) q))
      (assert (or (= p q) (= (g (flip q)) (+ (g p) 1))))`;
    expect(await statusOf(script, { plugins: [sides], methods: ["sides"], check: false })).toBe(
      "unsat",
    );
  });
});
