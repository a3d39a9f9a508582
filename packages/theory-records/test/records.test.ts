import { runSmtlib } from "satura";
import { describe, expect, it } from "vitest";
import { expectNotSat } from "../../../test/support/not-sat.js";
import { verdictOn, verdictOnTptp } from "../../../test/support/verdict.js";

const REWRITING = { methods: ["rewriting"] };

describe("record datatypes", () => {
  const RECORD = `(declare-sort E 0) (declare-datatypes ((R 0)) (((mk (one E) (two E) (three E)))))`;

  /** A chain of records that each differ from the one before in at most one field, and all differ. */
  function chain(length: number): string {
    const links = Array.from(
      { length },
      (_, i) => `(declare-const r${i + 1} R) (declare-const e${i} E)
      (assert (= r${i + 1} (mk (two r${i}) (three r${i}) e${i}))) (assert (distinct r${i} r${i + 1}))`,
    );
    return `${RECORD} (declare-const r0 R) ${links.join("")}`;
  }

  it("take one saturation, whose cost grows polynomially with the disequations", async () => {
    const [small, large] = [
      await verdictOn(chain(20), REWRITING),
      await verdictOn(chain(200), REWRITING),
    ];
    expect(large).toMatchObject({
      status: "sat",
      checked: true,
      theories: ["datatypes", "records"],
    });
    expect(large.stats["saturation.cases"]).toBeUndefined();
    expect(large.stats.steps).toBeLessThan(100 * (small.stats.steps ?? 0));
  });

  it("count the values of fields that the problem never mentions", async () => {
    const script = (count: number): string => `(declare-datatypes ((C 0)) (((red) (blue))))
      (declare-datatypes ((R 0)) (((mk (colour C) (flag Bool))))) (declare-fun f (Int) R)
      (assert (distinct ${Array.from({ length: count }, (_, i) => `(f ${i})`).join(" ")}))`;
    expect(await verdictOn(script(4), REWRITING)).toMatchObject({ status: "sat", checked: true });
    expect(await verdictOn(script(5), REWRITING)).toMatchObject({ status: "unsat", checked: true });
  });

  it.each([
    ["(one r)", "unsat"],
    ["(two r)", "sat"],
  ])("are decided under a quantifier, here against %s", async (field, status) => {
    const script = `${RECORD} (declare-fun key (R) E) (declare-const r R)
      (assert (forall ((x E) (y E) (z E)) (= (key (mk x y z)) x))) (assert (distinct (key r) ${field}))`;
    expect((await verdictOn(script, REWRITING)).status).toBe(status);
  });
});

describe("stated records", () => {
  const UNTYPED = `
    fof(a, axiom, ![R, V]: (x(setx(R, V)) = V & y(setx(R, V)) = y(R))).
    fof(b, axiom, ![R, V]: (V = y(sety(R, V)) & x(R) = x(sety(R, V)))).`;
  const EXTENSIONAL = `${UNTYPED} fof(c, axiom, ![R, Q]: ((x(R) = x(Q) & y(R) = y(Q)) => R = Q)).`;
  const COMMUTE = "fof(g, conjecture, setx(sety(r, v), u) = sety(setx(r, u), v)).";

  it.each([
    ["writes commute only with extensionality", UNTYPED + COMMUTE, "sat"],
    ["writes commute", EXTENSIONAL + COMMUTE, "unsat"],
    ["a write may change a record", `${EXTENSIONAL} fof(g, conjecture, setx(r, v) = r).`, "sat"],
    [
      "functions respect it",
      `${EXTENSIONAL} fof(g, conjecture, f(setx(r, x(r))) = f(r)).`,
      "unsat",
    ],
    [
      "functions may tell records apart",
      `${EXTENSIONAL} fof(g, conjecture, f(setx(r, v)) = f(r)).`,
      "sat",
    ],
  ])("over a single sort: %s", async (_, problem, status) => {
    expect(await verdictOnTptp(problem, REWRITING)).toMatchObject({
      status,
      theories: ["records"],
    });
  });

  it("need a sort that is as large as its own square", async () => {
    const problem = `${EXTENSIONAL} fof(two, axiom, p != q & ![X]: (g(X) = X & (g(X) = p | g(X) = q))).`;
    expectNotSat(await verdictOnTptp(problem, REWRITING));
  });

  it("have one value for records with the same fields", async () => {
    const script = `(declare-sort R 0) (declare-sort E 0) (declare-const r R) (declare-const q R)
      (declare-fun get (R) E) (declare-fun set (R E) R)
      (assert (forall ((r R) (v E)) (= (get (set r v)) v)))
      (assert (forall ((r R) (q R)) (=> (= (get r) (get q)) (= r q))))
      (assert (= (get r) (get q))) (check-sat) (get-value ((= r q)))`;
    expect(await runSmtlib(script, REWRITING)).toBe("sat\n(((= r q) true))\n");
  });
});
