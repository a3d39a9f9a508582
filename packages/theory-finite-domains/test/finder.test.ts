import { createSolver } from "@satura/solver";
import { finiteDomains } from "@satura/theory-finite-domains";
import { describe, expect, it } from "vitest";
import { answer, cnf, GROUP, type Answer } from "./support.js";

const find = (problem: string, options = {}): Promise<Answer> =>
  answer(problem, ["finite-models"], options);

describe("the finite model finder", () => {
  it("finds the smallest group that is not commutative", () => {
    const solver = createSolver({ theories: [finiteDomains()] });
    const { bank } = solver;
    const sort = bank.declareSort("G");
    const [x, y, z] = [0, 1, 2].map(() => bank.freshVariable(sort));
    const [e, a, b] = ["e", "a", "b"].map((name) => bank.apply(bank.declare(name, [], sort)));
    const [times, inverse] = [
      bank.declare("m", [sort, sort], sort),
      bank.declare("i", [sort], sort),
    ];
    const m = (left: typeof x, right: typeof x): typeof x => bank.apply(times, [left, right]);
    solver.assert(bank.forall([x], bank.equal(m(e, x), x)));
    solver.assert(bank.forall([x], bank.equal(m(bank.apply(inverse, [x]), x), e)));
    solver.assert(bank.forall([x, y, z], bank.equal(m(m(x, y), z), m(x, m(y, z)))));
    solver.assert(bank.not(bank.equal(m(a, b), m(b, a))));
    const result = solver.check({ steps: 1_000_000, methods: ["finite-models"] });
    expect(result.status === "sat" && result.checked && result.model?.cardinality(sort)).toBe(6);
  });

  it("does not mistake the lack of a small model for a refutation", async () => {
    const infinite = cnf("s(X) != s(Y) | X = Y", "s(X) != z");
    expect((await find(infinite, { steps: 200_000 })).status).toBe("unknown");
  });

  it("refutes a problem once it has passed the bound", async () => {
    const bound = "X = a | X = b | X = c | X = d | X = e";
    expect((await find(cnf(...GROUP, bound, "m(p,q) != m(q,p)"))).status).toBe("unsat");
  });

  it("leaves a refutation to other methods when a proof is wanted", async () => {
    expect((await find(cnf("X = Y", "a != b"), { proof: true })).status).toBe("unknown");
  });

  it("gives sorts that do not meet a common size when one of them is bounded", async () => {
    const clauses = ["~p(X) | ~p(Y) | q(X)", "p(a)", "~p(b)", "p(c)", "~q(b)", "r(c)", "~r(a)"];
    expect((await find(cnf(...clauses, "X = Y | X = Z | Y = Z"))).status).toBe("unsat");
    expect(await find(cnf(...clauses))).toMatchObject({ status: "sat", checked: true });
  });

  it("counts distinct objects that no clause mentions", async () => {
    expect((await find(`fof(a, axiom, "x" != "y"). fof(b, axiom, ![X, Y]: X = Y).`)).status).toBe(
      "unsat",
    );
  });

  it("grows only the sorts that need it, beside an enumeration", async () => {
    const result = await find(`
      (declare-sort A 0) (declare-sort B 0) (declare-datatype C ((r) (g) (b)))
      (declare-fun f (A) C) (declare-fun h (C) A)
      (assert (forall ((c C)) (and (= (f (h c)) c) (=> ((_ is r) c) (distinct (h c) (h g))))))
      (assert (forall ((x B) (y B)) (= x y)))
      (check-sat)`);
    expect(result).toMatchObject({ status: "sat", checked: true });
    expect(result.stats["finiteModels.attempts"]).toBe(3);
  });

  it("splits a clause with too many variables to ground", async () => {
    const chain = Array.from({ length: 40 }, (_, i) => `~p(X${i},X${i + 1})`).join(" | ");
    const result = await find(cnf(chain, "p(a,b)", "p(b,c)", "p(c,d)"));
    expect(result.status).toBe("sat");
  });
});
