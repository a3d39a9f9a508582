import { partialFunctions } from "@satura/theory-partial-functions";
import { runSmtlib, runTptp } from "satura";
import { describe, expect, it } from "vitest";
import { Random } from "@satura/kernel";
import { verdict } from "../../../test/support/agreement.js";

async function status(
  text: string,
  partial: string[],
  method?: string,
  steps = 2e6,
): Promise<string> {
  const theories = [partialFunctions({ partial })];
  const answer = await runTptp(text, {
    theories,
    methods: method ? [method] : undefined,
    steps,
    json: true,
  });
  return JSON.parse(answer).status;
}

function clauses(text: string): string {
  return text
    .split(";")
    .map((clause, i) => `cnf(c${i}, axiom, ${clause}).`)
    .join("\n");
}

describe("Evans equality", () => {
  // Most are examples of Ganzinger, Sofronie-Stokkermans and Waldmann 2006. All fail for total functions.
  it.each([
    ["cons(car(X),cdr(X)) = X; cons(X,Y) != nil", "car cdr", "sat"],
    ["car(nil) = cdr(nil); car(nil) != cdr(nil)", "car cdr", "sat"],
    ["car(nil) != car(nil); car(nil) = nil", "car", "unsat"],
    ["car(nil) != car(nil); car(car(nil)) = nil", "car", "sat"],
    ["car(cons(X,Y)) = X; car(cons(a,b)) != car(cons(a,b))", "car", "unsat"],
    ["f(c) = g(d); f(c) = e; g(d) != e", "f g", "unsat"],
    ["f(g(c)) = d; f(g(c)) != d", "g", "sat"],
    ["X != g(c) | X = c; g(c) != c", "g", "sat"],
    ["id(X) = X; id(f(c)) = id(d); f(c) != f(c)", "f", "sat"],
    ["f(X) != c; f(g(d)) = c", "g", "sat"],
    ["f(c) = g(h(c)); f(c) = d; f(c) != d", "f g h", "unsat"],
    ["f(c) = g(h(c)); g(h(c)) = d; g(h(c)) != d", "f g h", "sat"],
    ["p(f(c)); ~p(X)", "f", "sat"],
  ])("makes %s, with %s partial, %s", async (text, names, expected) => {
    const [problem, partial] = [clauses(text), names.split(" ")];
    expect(await status(problem, partial, "evans-superposition")).toBe(expected);
    expect(await status(problem, partial, "evans-domains")).toBe(expected);
    expect(await status(problem, [])).toBe("unsat");
  });

  it("gives the same answers by superposition and by translation on random clauses", async () => {
    const random = new Random(1);
    const term = (depth: number): string =>
      depth === 0 || random.chance(0.25)
        ? random.pick(["a", "b", "a", "b", "X"])
        : `${random.pick([..."fgh"])}(${term(depth - 1)})`;
    const literal = (): string =>
      random.chance(0.15)
        ? `${random.pick(["", "~"])}p(${term(2)})`
        : `${term(2)} ${random.pick(["=", "!="])} ${term(1)}`;
    const some = (count: number, make: () => string): string[] =>
      Array.from({ length: count }, make);
    const seen = new Set<string>();
    for (let i = 0; i < 40 * Number(process.env.SAMPLES ?? 1); i++) {
      const text = clauses(
        some(3 + random.below(6), () => some(1 + random.below(2), literal).join("|")).join(";"),
      );
      const answers = [
        await status(text, ["f", "g"], "evans-superposition", 1e5),
        await status(text, ["f", "g"], "evans-domains", 1e5),
      ];
      if (answers.includes("unknown")) continue;
      expect(answers[0], text).toBe(answers[1]);
      seen.add(answers[0]);
    }
    expect(seen.size).toBe(2);
  });

  it("proves a conjecture that cannot be wholly false", async () => {
    const text = "fof(a,axiom,f(c)=g(d)). fof(g,conjecture,g(d)=f(c)).";
    expect(await status(text, ["f", "g"])).toBe("unsat");
    expect(await status(text.replace("g(d)=f(c)", "?[X]:X=f(c)"), ["f", "g"])).toBe("sat");
  });

  it("extends arithmetic, where a length may be undefined on a cycle", () => {
    const problem = `(declare-sort L 0) (declare-fun cons (Int L) L) (declare-fun len (L) Int :partial)
      (declare-const m L) (assert (= (cons 0 m) m)) (assert (= (len (cons 0 m)) (+ (len m) 1)))`;
    expect(verdict(problem)).toBe("sat");
    expect(verdict(`${problem} (assert (= (len m) 3))`)).toBe("unsat");
    expect(verdict(problem.replace(":partial", ""))).toBe("unsat");
  });

  it("lets no method for total functions answer", () => {
    const problem =
      "(declare-fun f (Int) Int :partial) (assert (forall ((x Int)) (< (f x) (f x))))";
    expect(verdict(problem, { methods: ["local-extension"] })).toBe("unknown");
    expect(verdict(problem, { engine: "cdcl" })).toBe("sat");
  });

  it("gives the translation its turn beside a long clause of partial terms", async () => {
    const names = Array.from({ length: 30 }, (_, i) => `d${i}`);
    const script = `(declare-sort U 0) (declare-const a U) (declare-fun f (U) U :partial)
      ${names.map((name) => `(declare-const ${name} U :partial)`).join("")}
      (assert (forall ((x U)) (or ${names.map((name) => `(= (f x) ${name})`).join(" ")})))
      (assert (= (f a) a)) (check-sat)`;
    expect(await runSmtlib(script, { steps: 1e6 })).toBe("sat\n");
  });

  it("has no partial predicates", async () => {
    expect(await runSmtlib("(declare-fun p (Int) Bool :partial)")).toContain(
      "cannot be declared :partial",
    );
  });
});
