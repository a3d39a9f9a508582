import { checkStoredProof, runSmtlib, runTptp } from "satura";
import { describe, expect, it } from "vitest";

async function statusOf(
  problem: string,
  methods?: string[],
  steps = 3_000_000,
): Promise<string | undefined> {
  return /SZS status (\w+)/.exec(await runTptp(problem, { steps, methods }))?.[1];
}

const ONE = `tff(one, axiom, ![U:$i]: U = "b").`;
const TWO = `tff(two, axiom, ![U:$i]: (U = "b" | U = c)).`;

describe("a distinct object takes up an element", () => {
  it.each([
    [
      "a polymorphic definition without instances",
      `tff(f, type, f: !>[A:$tType]: (A > $i)). tff(a, axiom, ![A:$tType, X:A]: f(A,X) = "a").`,
      undefined,
    ],
    [
      "a definition that is solved for",
      `tff(f, type, f: $int > $i). tff(a, axiom, ![X:$int]: f($sum(X,1)) = "a").`,
      ["shostak"],
    ],
  ])("if it is only in %s", async (_, problem, methods) => {
    expect(await statusOf(problem + ONE, methods)).toBe("Unsatisfiable");
    expect(await statusOf(problem + TWO, methods)).toBe("Satisfiable");
  });

  it.each([
    ["an unused definition", `tff(a, axiom, $let(k: $i, k := "a", p)).`],
    ["an unused argument", `tff(a, axiom, $let(k: $i > $o, k(X) := p, k("a"))).`],
    [
      "an unused part of a tuple",
      `tff(a, axiom, $let([k: $i, q: $o], [k, q] := ["a", $true], q)).`,
    ],
    ["a $distinct of one", `tff(a, axiom, $distinct("a")).`],
    [
      "a polymorphic axiom",
      `tff(q, type, q: !>[A:$tType]: (A > $o)).
      tff(a, axiom, ![A:$tType, X:A]: $let(k: $i, k := "a", q(A,X))).`,
    ],
    ["a conjecture", `tff(a, conjecture, $let(k: $i, k := "a", p)).`],
  ])("if reading drops it with %s", async (_, problem) => {
    const stored = await runTptp(problem + ONE, { steps: 3_000_000, proof: true });
    expect(stored).toMatch(/SZS status (Unsatisfiable|Theorem)/);
    expect(checkStoredProof(problem + ONE, stored).status).toBe("valid");
    expect(await statusOf(problem + TWO)).toMatch(/Satisfiable/);
  });

  const ELEMENT = "(as @U_0 U)";
  const script = (commands: string): Promise<string> =>
    runSmtlib(
      `(declare-sort U 0) (declare-const p Bool) (assert (forall ((u U)) (= u (as @U_1 U))))
      ${commands} (check-sat)`,
      { steps: 3_000_000 },
    );

  it.each([
    ["an unused binding", `(assert (let ((k ${ELEMENT})) p))`],
    ["an unused argument", `(define-fun f ((u U)) Bool p) (assert (f ${ELEMENT}))`],
    ["a lambda's argument", `(assert (select (lambda ((u U)) p) ${ELEMENT}))`],
    [
      "a lambda's body",
      `(assert (= (lambda ((b Bool)) ${ELEMENT}) (lambda ((b Bool)) ${ELEMENT})))`,
    ],
    ["an unused macro", `(define-fun k () U ${ELEMENT})`],
    ["a recursive definition", `(define-fun-rec k () Bool (let ((e ${ELEMENT})) p))`],
    ["a trigger", `(assert (! p :pattern (${ELEMENT})))`],
  ])("if SMT-LIB has it only in %s, and until the scope ends", async (_, command) => {
    expect(await script(`(push 1) ${command} (check-sat) (pop 1)`)).toBe("unsat\nsat\n");
  });

  it("if it is only in an assumption, and for that check alone", async () => {
    expect(await script(`(check-sat-assuming ((let ((k ${ELEMENT})) p)))`)).toBe("unsat\nsat\n");
  });

  const TWO_ELEMENTS =
    "(and (q (as @U_0 U)) (q (as @U_1 U)) (or p (q a)) (or p (not (q a))) (not p))";
  it.each([
    ["instantiation", "(forall ((x U) (y U)) (or (= x y) (and (q x) (not (q y)))))"],
    ["cdcl", "(= ((as const (Array U Int)) 0) (store ((as const (Array U Int)) 1) a 0))"],
  ])("but not in the lasting engine of %s, once it is retracted", async (method, onlyOne) => {
    for (const detour of [
      `(push) (assert ${TWO_ELEMENTS}) (check-sat) (pop)`,
      `(check-sat-assuming (${TWO_ELEMENTS}))`,
    ]) {
      const text = `(declare-sort U 0) (declare-const p Bool) (declare-const a U)
        (declare-fun q (U) Bool) (assert (or p (q a))) (assert ${onlyOne}) ${detour} (check-sat)`;
      expect(await runSmtlib(text, { steps: 300_000, methods: [method] })).toBe("unsat\nsat\n");
    }
  });

  it("even if the last check's model, which has no room for it, makes the formulas true", async () => {
    const text = `(declare-sort U 0) (declare-const a U) (declare-fun q (U) Bool) (assert (q a))
      (assert (= ((as const (Array U Int)) 0) (store ((as const (Array U Int)) 1) a 0))) (check-sat)
      (assert (or (q (as @U_0 U)) (q (as @U_1 U)))) (check-sat)`;
    expect(await runSmtlib(text, { steps: 300_000 })).toBe("sat\nunsat\n");
  });

  it("but not if it is only asked about", async () => {
    const asked = `(check-sat) (get-value ((let ((k ${ELEMENT})) p))) (assert p)`;
    expect(await script(asked)).toMatch(/^sat\n.*\nsat\n$/s);
  });

  it("if it is only in a tautology beside a definition that is solved for", async () => {
    const problem = `tff(f, type, f: $int > $int). tff(a, axiom, ![X:$int]: f(X) = $sum(X,1)).
      tff(b, axiom, "a" = "a").`;
    expect(await statusOf(problem + ONE, ["shostak"])).toMatch(/GaveUp|Unsatisfiable/);
  });

  it("if it is only in a definition over a guessed structure", async () => {
    const problem = `tff(list, type, list: $tType). tff(cons, type, cons: ($int * list) > list).
      tff(head, type, head: list > $int). tff(tail, type, tail: list > list).
      tff(tag, type, tag: list > $i). tff(k, type, k: list).
      tff(a, axiom, ![X:$int, L:list]: head(cons(X,L)) = X).
      tff(b, axiom, ![X:$int, L:list]: tail(cons(X,L)) = L).
      tff(c, axiom, ![X:$int, L:list]: tag(cons(X,L)) = "a").
      tff(d, axiom, head(k) = 2).`;
    expect(await statusOf(problem + ONE, ["interpretation"])).toMatch(/GaveUp|Unsatisfiable/);
  });

  it("if it is only in a type guard, and its sort is then renamed", async () => {
    const problem = `tff(t, type, t: $tType). tff(list, type, list: t > t). tff(k, type, k: t).
      tff(is, type, is: ($i * t) > $o). tff(box, type, box: $o > $i). tff(open, type, open: $i > $o).
      tff(a, axiom, ![B:$o]: (open(box(B)) <=> B)). tff(b, axiom, ![U:$i]: box(open(U)) = U).
      tff(c, axiom, is("a", k) & is("b", list(k)) & is("c", k)).
      tff(d, axiom, ![B:$o, T:t]: is(box(B), list(T))).`;
    expect(await statusOf(problem, ["interpretation"], 3_000_000)).toMatch(/GaveUp|Unsat/);
  });

  it("if a certificate's reduction drops it", async () => {
    const filledWith = (
      index: number,
    ): string => `(declare-sort U 0) (declare-const c (Array Int U))
      (declare-const d (Array Int Int)) (assert (= d (lambda ((x Int)) x)))
      (assert (= c (store (lambda ((x Int)) (as @U_1 U)) 0 (as @U_${index} U))))
      (assert (forall ((u U)) (= u (as @U_1 U)))) (check-sat)`;
    const stored = await runSmtlib(filledWith(1), { steps: 3_000_000, proof: true });
    expect(checkStoredProof(filledWith(1), stored).status).toBe("valid");
    expect(checkStoredProof(filledWith(0), stored)).toMatchObject({
      reason: expect.stringMatching(/leaves out a distinct object/) as string,
    });
  });
});
