import { InputError, type Term, type Theory } from "@satura/kernel";
import { linearEquations, shostakMethod, type ShostakTheory } from "@satura/theory-arithmetic";
import type { RunOptions } from "satura";
import { describe, expect, it } from "vitest";
import { expectNotSat } from "../../../test/support/not-sat.js";
import { declare, solve, statusOf, type Answer } from "./support.js";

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
    const options = { plugins: [sides], methods: ["sides"], check: false };
    expect(await statusOf(script, options)).toBe("unsat");
    // The solver must not be asked about an unknown that the other side lacks.
    for (const equation of ["(= p (flip q))", "(= q (flip p))"]) {
      const quantified = `${declare("Side", "p q")}(declare-fun r (Side) Bool)(assert ${equation})
        (assert (forall ((s Side)) (r s)))`;
      expect(await statusOf(quantified, options)).toMatch(/^(?:sat|unknown)$/);
    }
  });
});

describe("clauses with variables, in the saturation engine", () => {
  const names = (sort: string): string =>
    `${declare(sort, "a b")}(declare-const m (Array ${sort} ${sort}))(declare-fun p (${sort}) Bool)
    ${["f", "g", "h"].map((name) => `(declare-fun ${name} (${sort}) ${sort})`).join("")}
    (declare-datatypes ((P 0) (L 0)) (((pt (px ${sort}) (py ${sort}))) ((nil) (cons (car ${sort}) (cdr L)))))`;
  const answer = (
    sort: string,
    axioms: string,
    facts: string,
    options: RunOptions = {},
  ): Promise<Answer> =>
    solve(
      `${names(sort)}(assert (forall ((x ${sort}) (y ${sort})) (and ${axioms})))(assert (and ${facts}))`,
      {
        engine: "saturation",
        ...options,
      },
    );
  const AFFINE = "(= (f x) (+ (* 2 (g x)) 1))";

  describe.each(["Int", "Real"])("over %s", (sort) => {
    it.each([
      ["unsat", AFFINE, "(= (+ a b) (* 2 a)) (= (g a) 3) (distinct (f b) 7)"],
      ["sat", AFFINE, "(= (+ a b) (* 2 a)) (= (g a) 3) (distinct (f b) 8)"],
      ["unsat", AFFINE, "(= (g a) 1) (distinct (select (store m 3 b) (f a)) b)"],
      ["sat", AFFINE, "(= (g a) 1) (distinct (select (store m 4 b) (f a)) b)"],
      ["unsat", AFFINE, "(= (pt (f a) 0) (pt 3 (g a)))"],
      ["unsat", AFFINE, "(= (cons (f a) nil) (cons 3 nil)) (< (g a) 1)"],
      ["unsat", "(= (+ (f x) (g x)) x) (= (- (f x) (g x)) (+ x 2))", "(distinct (f a) (+ a 1))"],
      ["sat", "(= (+ (f x) (g x)) x) (= (- (f x) (g x)) (+ x 2))", "(distinct (f a) (f b))"],
      ["unsat", "(= (f (+ x 1)) (+ (f x) 2))", "(distinct (f (+ a 3)) (+ (f a) 6))"],
      ["sat", "(= (f (+ x 1)) (* 2 (g x)))", "(distinct (f a) (* 2 (g a)))"],
      ["sat", "(=> (p x) (= (f x) (+ x 1))) (=> (not (p x)) (= (f x) x))", "(distinct (f a) a)"],
      ["unsat", "(=> (p x) (= (f x) (+ x 1))) (=> (not (p x)) (= (f x) x))", "(= (f a) (+ a 2))"],
      ["unsat", "(= (f x) (+ x 1)) (= (f x) (* 2 x))", "(= a 1)"],
    ])("answers %s for %s with %s", async (status, axioms, facts) => {
      const { status: found, stats } = await answer(sort, axioms, facts, {
        check: status === "unsat",
      });
      expect(found).toBe(status);
      expect(Object.keys(stats).filter((name) => name.startsWith("arithmetic."))).toEqual([]);
    });
  });

  it("says sat when the loop ends on axioms that define nothing", async () => {
    const axioms = "(= (g (f x)) (+ x 1)) (= (h (f x)) (* 2 x))";
    const options = { methods: ["shostak"], check: false };
    expect((await answer("Real", axioms, "(distinct (g a) (h a))", options)).status).toBe("sat");
    expect((await answer("Real", axioms, "(= (f a) (f (+ a 1)))", options)).status).toBe("unsat");
  });

  it.each([
    ["Int", "(distinct a (* 2 x)) (distinct a (+ (* 2 x) 1))", "true"],
    ["Int", "(= (* 2 (f x)) x)", "true"],
    ["Int", "(=> (p x) (p (+ x 1))) (=> (p x) (p (- x 1)))", "(p 0) (not (p (- 2)))"],
    ["Real", "(p (+ (f x) (f y))) (= (f (g x)) x)", "(not (p a))"],
    ["Real", "(= (g (+ x (h x))) 0) (= (h x) (- (f y) (f y)))", "(= (g a) 1)"],
    ["Real", "(= (f x) (+ x 1))", "(< (f a) a)"],
    ["Real", "(= (f x) (+ (g y) x))", "(distinct (g a) (g b))"],
  ])("does not say sat over %s for %s", async (sort, axioms, facts) => {
    const options = { methods: ["shostak"], steps: 300_000, check: false };
    expectNotSat(await answer(sort, axioms, facts, options));
  });
});
