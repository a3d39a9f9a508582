import { Random, type Term } from "@satura/kernel";
import { defineShostakTheory, type ShostakTerms } from "@satura/theory-arithmetic";
import { allTheories, createSolver, runSmtlib } from "satura";
import { describe, expect, it } from "vitest";
import { declare, solve, statusOf } from "./support.js";

type Terms = ShostakTerms<"mix" | "blank">;

function oddParts(roots: readonly Term[], { is }: Terms): Term[] {
  const [odd, pending] = [new Set<Term>(), [...roots]];
  for (const term of pending) {
    if (is(term, "mix")) pending.push(...term.args);
    else if (!is(term, "blank") && !odd.delete(term)) odd.add(term);
  }
  return [...odd].sort((a, b) => a.id - b.id);
}

function mixOf(parts: readonly Term[], { apply }: Terms): Term {
  return parts.length === 0 ? apply("blank") : parts.reduce((a, b) => apply("mix", a, b));
}

const pads = defineShostakTheory({
  name: "pads",
  sort: "Pad",
  operators: { mix: 2, blank: 0 },
  canonize: (term, terms) => mixOf(oddParts([term], terms), terms),
  solve(left, right, terms) {
    const parts = oddParts([left, right], terms);
    const unknown = parts.find((part) => part === terms.preferred) ?? parts[0];
    return [
      [
        unknown,
        mixOf(
          parts.filter((part) => part !== unknown),
          terms,
        ),
      ],
    ];
  },
});

const AS_BITS = `(define-sort Pad () (_ BitVec 6)) (define-fun blank () Pad #b000000)
  (define-fun mix ((x Pad) (y Pad)) Pad (bvxor x y))`;
const NAMES = `${declare("Pad", "a b c")} (declare-const m (Array Pad Pad)) (declare-fun f (Pad) Pad)
  (declare-fun g (Pad) Pad) (declare-fun weight (Pad) Int)
  (declare-datatype Pair ((pair (fst Pad) (snd Pad))))`;
const ENGINES = ["auto", "saturation", "cdcl"] as const;

function randomAssertions(random: Random): string {
  const pad = (depth: number): string => {
    if (depth === 0) return random.pick(["a", "b", "c", "blank"]);
    const part = (): string => pad(random.below(depth));
    return random.pick([
      () => `(mix ${part()} ${part()})`,
      () => `(mix ${part()} ${part()})`,
      () => `(f ${part()})`,
      () => `(select (store m ${part()} ${part()}) ${part()})`,
      () => `(snd (pair ${part()} ${part()}))`,
    ])();
  };
  const literal = (): string =>
    random.chance(0.15)
      ? `(< (weight ${pad(1)}) (weight ${pad(1)}))`
      : `(${random.chance(0.7) ? "=" : "distinct"} ${pad(2)} ${pad(1)})`;
  const clause = (): string => (random.chance(0.2) ? `(or ${literal()} ${literal()})` : literal());
  return Array.from({ length: 5 }, () => `(assert ${clause()})`).join("");
}

describe("a theory that is given by a canonizer and a solver", () => {
  it.each(ENGINES)(
    "agrees with bit-vectors beside arrays, records and integers in %s",
    async (engine) => {
      const random = new Random(1);
      const seen = new Set<string>();
      for (let round = 0; round < 12; round++) {
        const script = NAMES + randomAssertions(random);
        const expected = await statusOf(AS_BITS + script, { check: false });
        const { status, stats } = await solve(script, { plugins: [pads], engine });
        expect([status, stats.rejectedModels], script).toEqual([expected, undefined]);
        seen.add(status);
      }
      expect([...seen].sort()).toEqual(["sat", "unsat"]);
    },
  );

  it.each([
    ["unsat", "(distinct (select (store m a c) (mix (f a) (g a))) c)"],
    ["unsat", "(= (f b) (g b)) (distinct b blank)"],
    ["sat", "(distinct (select (store m a c) (f a)) c)"],
  ])("answers %s under an axiom that uses its operators", async (status, facts) => {
    const script = `${NAMES} (assert (forall ((x Pad)) (= (mix (f x) x) (g x)))) (assert (and ${facts}))`;
    for (const engine of ["auto", "saturation"] as const)
      expect(await statusOf(script, { plugins: [pads], engine, check: false })).toBe(status);
  });

  it("gives values under axioms, also to terms that the problem does not name", async () => {
    const script = `${NAMES} (assert (forall ((x Pad)) (= (g (f x)) x))) (assert (= (f a) (mix b c)))
      (assert (distinct b c)) (check-sat) (get-value ((= (g (mix c b)) a) (= (g (f b)) b)))`;
    expect(await runSmtlib(script, { plugins: [pads], steps: 3_000_000 })).toMatch(
      /^sat[^]*true[^]*true/,
    );
  });

  it("offers its sort and operators to the builder", () => {
    const solver = createSolver({ theories: [...allTheories(), pads] });
    const { Pad, mix, blank, constant, eq, not } = solver.terms;
    const [x, y] = [constant("x", Pad), constant("y", Pad)];
    solver.assert(eq(mix(x, y), blank()));
    expect(solver.check().status).toBe("sat");
    solver.assert(not(eq(x, y)));
    expect(solver.check().status).toBe("unsat");
  });

  it("is refused without a whole number of arguments", () => {
    const parts = { canonize: (term: Term) => term, solve: () => undefined };
    expect(() =>
      defineShostakTheory({ name: "t", sort: "T", operators: { f: -1 }, ...parts }),
    ).toThrow("f needs a whole number of arguments");
  });
});
