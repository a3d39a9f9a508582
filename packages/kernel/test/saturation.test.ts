import { checkProof } from "@satura/checker";
import {
  assertion,
  clauseFormula,
  createOrdering,
  finish,
  packClauses,
  Registry,
  Saturation,
} from "@satura/kernel";
import { Clause } from "@satura/kernel/calculus";
import type { Ordering, PlainClause, PlainLiteral, Step, Term } from "@satura/kernel";
import type { SaturationOptions } from "@satura/kernel/calculus";
import { expect, it } from "vitest";
import { World } from "./random-terms.js";

const eq = (left: Term, right: Term): PlainLiteral => ({ positive: true, left, right });
const ne = (left: Term, right: Term): PlainLiteral => ({ positive: false, left, right });

class Setup extends World {
  readonly inputs: Term[] = [];

  plain(...literals: PlainLiteral[]): PlainClause {
    const formula = clauseFormula(this.bank, literals);
    this.inputs.push(formula);
    return { literals, step: assertion(formula), goal: false };
  }

  saturation(clauses: PlainLiteral[][], options: Partial<SaturationOptions> = {}): Saturation {
    const weightless = { source: "test", weights: new Map([[this.symbols[3], 0]]) };
    const ordering = createOrdering(this, { symbols: this.symbols }, [weightless])
      .ordering as Ordering;
    const saturation = new Saturation(this, { ordering, ...options });
    for (const literals of clauses) saturation.add(this.plain(...literals));
    return saturation;
  }

  get group(): PlainLiteral[][] {
    const [x, y, z] = [0, 1, 2].map((i) => this.x(i));
    const f = (s: Term, t: Term): Term => this.app("f", s, t);
    const unit = this.app("a");
    return [
      [eq(f(unit, x), x)],
      [eq(f(this.app("k", x), x), unit)],
      [eq(f(f(x, y), z), f(x, f(y, z)))],
    ];
  }

  verdictOn(refutation: Step | undefined): string {
    return checkProof(refutation as Step, this.inputs, new Registry(this.bank, [])).status;
  }
}

it("completes the group axioms to ten rules, and then refutes a goal that is added later", () => {
  const w = new Setup();
  const saturation = w.saturation(w.group);
  expect(finish(saturation.run())).toBe("saturated");
  expect(saturation.active.size).toBe(10);
  const b = w.app("b");
  expect(saturation.normalForm(w.app("k", w.app("k", b)))).toBe(b);
  saturation.add(w.plain(ne(w.app("f", b, w.app("k", b)), w.app("a"))));
  expect(finish(saturation.run())).toBe("refuted");
  expect(w.verdictOn(saturation.refutation)).toBe("valid");
});

it("forgets the terms of waiting clauses when it stores them compactly, and no others", () => {
  const termsAfter = (maxBytes: number | undefined): number => {
    const w = new Setup();
    const [x, y] = [w.x(0), w.x(1)];
    const saturation = w.saturation([...w.group, [eq(w.app("f", x, y), w.app("f", y, x))]], {
      packing: maxBytes === undefined ? undefined : packClauses(maxBytes),
    });
    for (let i = 0; i < 200; i++) saturation.step();
    for (const { literals } of saturation.active) {
      expect(w.instance(literals[0].left, (variable) => variable)).toBe(literals[0].left);
    }
    return w.bank.termCount;
  };
  expect(termsAfter(1e6)).toBeLessThan(termsAfter(undefined) / 2);
});

it("writes in the ledger when it drops clauses for want of memory", () => {
  const w = new Setup();
  const saturation = w.saturation(w.group, { packing: packClauses(10) });
  expect(finish(saturation.run())).toBe("saturated");
  expect(saturation.ledger.reasons).toEqual(["clauses were dropped to save memory"]);
});

it("draws no inference among clauses that are added as saturated, or by a rule that is off", () => {
  const w = new Setup();
  const stored = w.saturation([]);
  for (const literals of w.group) stored.addSaturated(w.plain(...literals));
  for (const saturation of [stored, w.saturation(w.group, { without: ["superposition"] })]) {
    expect(finish(saturation.run())).toBe("saturated");
    expect(saturation.counts).toMatchObject({ activated: 3, generated: 0 });
  }
});

it("tells the observer why a clause went, unless a veto keeps it", () => {
  const w = new Setup();
  const [a, b] = [w.app("a"), w.app("b")];
  const clauses = [[eq(w.app("h", w.x(0)), a)], [eq(w.app("h", b), a), eq(b, a)]];
  const removals: unknown[] = [];
  const removed = (
    _: Clause,
    rule: string,
    by: readonly Clause[],
    reasons: readonly Clause[],
  ): void => void removals.push([rule, by.length, reasons.map((reason) => reason.id)]);
  finish(w.saturation(clauses, { observer: { removed } }).run());
  expect(removals.slice(-2)).toEqual([
    ["demodulation", 1, [0]],
    ["tautology-deletion", 0, []],
  ]);
  const vetoed = w.saturation(clauses, { mayRemove: (clause) => clause.depth > 0 });
  finish(vetoed.run());
  expect(vetoed.active.size).toBe(2);
});

it("runs a plugin's rule that replaces one clause by several", () => {
  const w = new Setup();
  const [a, b] = [w.app("a"), w.app("b")];
  const simplify = (clause: Clause): Clause[] | undefined => {
    const { positive, left, right } = clause.literals.at(0) ?? ne(a, a);
    if (!positive || left.symbol !== right.symbol) return undefined;
    return left.args.map(
      (arg, i) => new Clause([eq(arg, right.args[i])], "injectivity", [clause], "pairs"),
    );
  };
  const clauses = [[eq(w.app("f", a, a), w.app("f", a, b))], [ne(a, b)]];
  const saturation = w.saturation(clauses, {
    rules: () => [{ kind: "forward", name: "injectivity", simplify }],
  });
  expect(finish(saturation.run())).toBe("refuted");
  expect(finish(w.saturation(clauses).run())).toBe("saturated");
});

it("brings back what a retracted assumption made redundant", () => {
  const w = new Setup();
  const [a, b] = [w.app("a"), w.app("b")];
  const saturation = w.saturation([[eq(w.app("h", b), a)]]);
  finish(saturation.run());
  const assumed = Clause.from(w.plain(eq(w.app("h", w.x(0)), a)));
  assumed.assumptions = [saturation.assume()];
  saturation.add(assumed);
  finish(saturation.run());
  expect([...saturation.active]).toEqual([assumed]);
  saturation.retract(assumed.assumptions[0]);
  finish(saturation.run());
  expect([...saturation.active].map((clause) => clause.literals)).toEqual([[eq(w.app("h", b), a)]]);
});

it("knows that values differ", () => {
  const w = new Setup();
  const [one, two] = ["1", "2"].map((name) => w.bank.value("", name, w.sort));
  const saturation = w.saturation([[eq(w.app("a"), one)], [eq(w.app("a"), two)]]);
  expect(finish(saturation.run())).toBe("refuted");
  expect(w.verdictOn(saturation.refutation)).toBe("valid");
});

it("rewrites a term nested 100,000 deep", () => {
  const w = new Setup();
  const [a, x] = [w.app("a"), w.x(0)];
  const deep = w.app("g", w.tower(100_000, a), a);
  const saturation = w.saturation([
    [eq(w.app("g", w.app("h", x), a), w.app("g", x, a))],
    [eq(w.app("g", a, a), a)],
    [ne(w.app("f", deep, w.tower(100_000, w.app("g", a, a))), w.app("f", a, w.tower(100_000, a)))],
  ]);
  expect(finish(saturation.run())).toBe("refuted");
});

it("keeps the bindings of an overlap while an eager rule uses the unifier", () => {
  const w = new Setup();
  const [a, b, x] = [w.app("a"), w.app("b"), w.x(0)];
  const inner = w.app("f", a, b);
  const conclusions: Term[] = [];
  const saturation = w.saturation([], {
    without: ["demodulation", "backward-demodulation"],
    observer: { generated: ({ literals }) => conclusions.push(clauseFormula(w.bank, literals)) },
    rules: ({ unifier }) => [
      { kind: "delete", name: "meddling", eager: true, redundant: () => void unifier.undo() },
    ],
  });
  // One unification serves both clauses, since they are overlapped at the same term.
  for (const other of [a, b]) saturation.addSaturated(w.plain(ne(w.app("k", inner), other)));
  saturation.add(w.plain(eq(w.app("f", x, b), x)));
  finish(saturation.run());
  const rewritten = [a, b].map((other) => clauseFormula(w.bank, [ne(w.app("k", a), other)]));
  expect(conclusions.filter((formula) => formula.symbol.connective === "not")).toEqual(rewritten);
});
