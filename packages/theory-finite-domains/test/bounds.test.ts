import { allTheories } from "satura";
import { describe, expect, it } from "vitest";
import { answer, cnf, type Answer } from "./support.js";

const ground = (problem: string): Promise<Answer> =>
  answer(problem, ["cardinality-bounds"], { check: true });

const INVOLUTION = ["g(g(X)) = X", "g(X) != X"];
const AT_MOST_THREE = "W = X | W = Y | W = Z | X = Y | X = Z | Y = Z";

/** Two elements at most, so a function into the integers takes two values at most. */
const pigeons = (values: number): string => `
  (declare-sort U 0) (declare-fun f (U) Int) (declare-fun next (U) U) (declare-const a U)
  (assert (forall ((x U) (y U) (z U)) (or (= x y) (= x z) (= y z))))
  (assert (forall ((x U)) (= (f (next x)) (mod (+ (f x) 1) ${values}))))
  (check-sat)`;

describe("cardinality bounds", () => {
  it("allow models smaller than the bound", async () => {
    expect(await ground(cnf(AT_MOST_THREE, ...INVOLUTION))).toMatchObject({
      status: "sat",
      checked: true,
    });
  });

  it("give a checked proof when the sizes clash", async () => {
    const result = await ground(cnf(AT_MOST_THREE, ...INVOLUTION, "a != b", "a != c", "b != c"));
    expect(result).toMatchObject({ status: "unsat", checked: true });
  });

  it("are derived by saturation where none is stated", async () => {
    const result = await ground(cnf("~on | X = Y | X = Z | Y = Z", "on", ...INVOLUTION));
    expect(result).toMatchObject({ status: "sat", stats: { "cardinality.bounds": 1 } });
  });

  it.each([
    ["a function with a left inverse", "", "(not (distinct (f x) (f y) (f z)))", "(= (k (f x)) x)"],
    ["a function that is onto", "", "(not (distinct (f x) (f y) (f z)))", "(= (f (k x)) x)"],
    ["a predicate that tells elements apart", "", "(=> (= (p x) (p y)) (= x y))"],
    ["an injection into an interval", "", "(<= 0 (r x) 1)", "(=> (= (r x) (r y)) (= x y))"],
    ["a guard that arithmetic decides", "(> (* 2 n) 5)", "(or (< n 3) (not (distinct x y z)))"],
  ])("are found through %s", async (_, fact, ...axioms) => {
    const script = (orbit: string): string => `(declare-sort U 0) (declare-const n Int)
      (declare-fun f (U) U) (declare-fun k (U) U) (declare-fun g (U) U) (declare-fun p (U) Bool)
      (declare-fun r (U) Int) (assert (and true ${fact}))
      (assert (forall ((x U) (y U) (z U)) (and ${axioms.join(" ")} (distinct (g x) x) (= ${orbit} x))))
      (check-sat)`;
    expect(await ground(script("(g (g (g x)))"))).toMatchObject({ status: "unsat", checked: true });
    expect(await ground(script("(g (g x))"))).toMatchObject({ status: "sat", checked: true });
  });

  it("combine with arithmetic", async () => {
    expect(await ground(pigeons(2))).toMatchObject({ status: "sat", checked: true });
    expect((await ground(pigeons(3))).status).toBe("unsat");
  });

  it("decide what the other methods leave open", async () => {
    const wide = Array.from({ length: 5 }, (_, i) => `x${i}`);
    const problem = `
      (declare-sort U 0) (declare-fun f (U) Int) (declare-fun next (U) U)
      (assert (forall (${wide.map((x) => `(${x} U)`).join(" ")}) (not (distinct ${wide.join(" ")}))))
      (assert (forall ((x U)) (> (f (next x)) (f x))))
      (check-sat)`;
    const others = allTheories().filter(({ name }) => name !== "finite-domains");
    const limits = { methods: undefined, steps: 1_000_000 };
    expect((await answer(problem, [], limits)).status).toBe("unsat");
    const without = { ...limits, engine: "saturation", theories: others };
    expect((await answer(problem, [], without)).status).toBe("unknown");
  });

  it("cannot shrink a sort that a theory fixes", async () => {
    const problem = (width: number): string => `(define-sort V () (_ BitVec ${width}))
      (assert (forall ((x V) (y V) (z V)) (or (= x y) (= x z) (= y z)))) (check-sat)`;
    const answers = await Promise.all([1, 2, 8].map((width) => ground(problem(width))));
    expect(answers.map(({ status }) => status)).toEqual(["sat", "unsat", "unknown"]);
  });

  it("decide function-free problems", async () => {
    const order = ["r(X,Y) | r(Y,X)", "~r(X,Y) | ~r(Y,Z) | r(X,Z)", "~r(a,b)", "~r(b,c)"];
    expect((await ground(cnf(...order))).status).toBe("sat");
    expect((await ground(cnf(...order, "r(a,c)"))).status).toBe("unsat");
  });

  it("say that the question is undecidable when there is no bound", async () => {
    const result = await ground(cnf("s(X) != s(Y) | X = Y", "s(X) != z"));
    expect(result.reason).toContain("undecidable");
  });
});
