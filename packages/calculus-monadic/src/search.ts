/**
 * Superposition as a decision procedure for flat clauses. Bachmair, Ganzinger and Waldmann,
 * "Superposition with simplification as a decision procedure for the monadic class with equality",
 * 1993.
 *
 * Each branch is one saturation, which supposes every class to be large unless the branch bounds it.
 * If that fails, the refutation names the classes of which one must be small, and each gives a new
 * branch. A saturation ends because its signature is fixed and its clauses stay flat and gain no
 * variables. The tree is finite because each step down bounds one more class.
 */
import { certificateOf } from "@satura/kernel/calculus";
import { SatSplitter } from "@satura/ground";
import { ancestors, derive, Saturation } from "@satura/kernel";
import type { Host, Outcome, PlainClause, Search, Step } from "@satura/kernel";
import { Bounds, type Bound } from "./bounds.js";
import { Branch } from "./branch.js";
import { factor, instantiate, mayRewrite, restrict, selectNegativeConnection } from "./rules.js";

/** If all of `needs` hold, so does one of `cases`. `step` states the cases and supposes the rest. */
interface Lemma {
  readonly needs: readonly Bound[];
  readonly cases: readonly Bound[];
  readonly step: Step;
}

function* saturate(host: Host, branch: Branch, bounds: Bounds, seed: number): Search<Saturation> {
  const saturation = new Saturation(host, {
    ordering: branch.ordering,
    selection: selectNegativeConnection,
    // It would also merge variables that are arguments, and the clause would not stay flat.
    without: ["variable-elimination"],
    mayRemove: (clause, rule) =>
      !rule.endsWith("demodulation") || mayRewrite(clause, host.bank.true),
    rules: (own) => [factor(own), instantiate(own, branch), restrict(own, branch, bounds)],
    splitter: (own) => new SatSplitter(own, { seed }),
  });
  for (const clause of branch.clauses) saturation.add(clause);
  host.statistics.add("monadic.branches", 1);
  try {
    yield* saturation.run();
  } finally {
    saturation.report(host.statistics, "monadic");
  }
  return saturation;
}

function lemmaOf({ bank, budget }: Host, refutation: Step, path: Bound[], bounds: Bounds): Lemma {
  const steps = ancestors(refutation);
  budget.spend(3 * steps.length);
  const cases = bounds.deniedIn(steps);
  const needs = path.filter(({ supposed }) => steps.includes(supposed));
  if (cases.length === 0) return { needs, cases, step: refutation };
  const formula = bank.or(cases.map((bound) => bound.formula));
  return { needs, cases, step: derive(formula, "discharge", [refutation]) };
}

/** Refutes a lemma by the `refutations` of its cases. */
function resolve({ bank }: Host, lemma: Lemma, refutations: readonly Lemma[]): Lemma {
  const needs = new Set(lemma.needs);
  const denials = lemma.cases.map((bound, i) => {
    for (const other of refutations[i].needs) if (other !== bound) needs.add(other);
    return derive(bank.not(bound.formula), "discharge", [refutations[i].step]);
  });
  const step = derive(bank.false, "propositional", [lemma.step, ...denials]);
  return { needs: [...needs], cases: [], step };
}

export function* search(host: Host, input: readonly PlainClause[], seed: number): Search<Outcome> {
  const bounds = new Bounds(host.bank);
  const splits: Lemma[] = [];
  const closed: Lemma[] = [];
  const refutationOf = (path: readonly Bound[]): Lemma | undefined =>
    closed.find(({ needs }) => needs.every((bound) => path.includes(bound)));
  const path: Bound[] = [];
  const isNew = (bound: Bound): boolean => !path.some((known) => known.covers(bound));

  for (;;) {
    host.budget.spend(10 + 5 * (closed.length + splits.length));
    const refutation = refutationOf(path);
    if (refutation !== undefined) {
      if (path.pop() === undefined) return { status: "unsat", refutation: refutation.step };
      continue;
    }
    const split = splits.find(
      ({ needs, cases }) => needs.every((bound) => path.includes(bound)) && cases.every(isNew),
    );
    if (split !== undefined) {
      const refutations = split.cases.map((bound) => refutationOf([...path, bound]));
      const open = refutations.indexOf(undefined);
      if (open >= 0) path.push(split.cases[open]);
      else closed.push(resolve(host, split, refutations as Lemma[]));
      continue;
    }
    const saturation = yield* saturate(host, new Branch(host, input, [...path]), bounds, seed);
    const { refutation: step } = saturation;
    if (step !== undefined) {
      const lemma = lemmaOf(host, step, path, bounds);
      (lemma.cases.length > 0 ? splits : closed).push(lemma);
    } else return { status: "sat", certificate: certificateOf(saturation, "monadic") };
  }
}
