/**
 * The one place where `sat` is let through. The answer is no unless a model makes every formula
 * true, or a certificate passes its tests and the model, if there is one, makes no formula false.
 */
import { showTerm } from "@satura/kernel";
import type { Host, Model, Outcome, Problem } from "@satura/kernel";
import type { Search } from "@satura/kernel";
import {
  losesObjects,
  type Certificate,
  type Satisfied,
  type SaturationCertificate,
  type TheoremCertificate,
} from "@satura/kernel/calculus";
import { obstaclesOfTheories, sortsOfUnknownSize, sortsWithoutMeaning } from "./theories.js";
import { flawInUniverses, staysInUniverses } from "./universes.js";

/** What stands in the way of `sat`; nothing, if it passes. */
interface Ruling {
  readonly obstacles: readonly string[];
  /** Whether evaluation alone showed it. */
  readonly checked: boolean;
}

class Gate {
  constructor(
    private readonly host: Host,
    private readonly method: string,
  ) {}

  *rule({ model, certificate }: Satisfied, problem: Problem): Search<Ruling> {
    const { host, method } = this;
    const { registry } = host;
    const truth = model && (yield* this.evaluate(model, problem));
    const vague = sortsWithoutMeaning(registry, problem);
    if (vague.length > 0) return { obstacles: vague, checked: false };
    if (truth === true) return { obstacles: [], checked: model?.restsOnSolvers === false };
    const obstacles = (yield* this.obstaclesTo(certificate, problem)).concat(
      registry.obstaclesTo(problem, model),
    );
    if (typeof truth !== "string") return { obstacles, checked: false };
    // Behind a sound certificate this is a fault of ours; tests watch the counter.
    if (obstacles.length === 0) host.statistics.add("rejectedModels");
    const isExplained = certificate?.kind === "saturated-set" && obstacles.length > 0;
    const flaw = `the candidate model of ${method} ${truth}`;
    return { obstacles: isExplained ? obstacles : [flaw], checked: false };
  }

  /** Whether every formula is known to be true, or else what is wrong with the model. */
  private *evaluate(model: Model, problem: Problem): Search<boolean | string> {
    const { bank, budget } = this.host;
    const flaw = flawInUniverses(model, problem);
    if (flaw !== undefined) return flaw;
    let isTrue = yield* staysInUniverses(model, budget);
    // A model that extends the last one has been through the formulas that they share.
    for (const { formula } of problem.formulas.slice(model.countAffirmed(problem.formulas))) {
      let value;
      if (!formula.quantified) value = model.evaluate(formula, budget);
      else if (!model.isPartial) value = yield* model.evaluateInTurns(formula, budget);
      if (value === bank.false) return `falsifies ${showTerm(formula, 120)}`;
      isTrue &&= value === bank.true;
    }
    if (isTrue) model.affirm(problem.formulas);
    return isTrue;
  }

  private *obstaclesTo(
    certificate: Certificate | undefined,
    problem: Problem,
  ): Search<readonly string[]> {
    switch (certificate?.kind) {
      case "saturated-set":
        return this.obstaclesToSet(certificate, problem);
      case "theorem":
        return yield* this.obstaclesToTheorem(certificate, problem);
      default:
        return [`${this.method} found no contradiction, but no model could be checked`];
    }
  }

  private obstaclesToSet(
    { calculus, obstacles, account }: SaturationCertificate,
    { shape }: Problem,
  ): readonly string[] {
    const { registry } = this.host;
    return obstacles.concat(
      account === undefined
        ? [...shape.theories].map((name) => `${calculus} treats the symbols of ${name} as free`)
        : obstaclesOfTheories(registry, registry.withParts(shape.sorts), account),
    );
  }

  private *obstaclesToTheorem(
    { name, hypotheses, parts = [], theories = [] }: TheoremCertificate,
    problem: Problem,
  ): Search<readonly string[]> {
    if (hypotheses.length + parts.length === 0) return [`${name} has no hypothesis to test`];
    const { shape } = problem;
    const uncovered = parts.length > 0 ? [] : [...shape.theories];
    const obstacles = [
      ...hypotheses
        .filter((hypothesis) => hypothesis.holds(problem) !== true)
        .map(({ needs }) => `${name} needs ${needs}`),
      ...uncovered
        .filter((theory) => !theories.includes(theory))
        .map((theory) => `${name} does not account for the symbols of ${theory}`),
      ...(shape.quantified ? sortsOfUnknownSize(this.host.registry, shape.terms) : []),
    ];
    if (losesObjects(this.host.registry, problem, parts))
      obstacles.push(`${name} needs the distinct objects in its parts`);
    for (const { problem: reduced, outcome } of parts) {
      if (outcome.status !== "sat")
        obstacles.push(`${name} needs each of its parts to be satisfiable`);
      else obstacles.push(...(yield* this.rule(outcome, reduced)).obstacles);
    }
    return obstacles;
  }
}

/** Turns a `sat` of `method` that does not pass into `unknown`. */
export function* gate(
  outcome: Outcome,
  problem: Problem,
  method: string,
  host: Host,
): Search<{ outcome: Outcome; checked: boolean }> {
  if (outcome.status !== "sat") return { outcome, checked: false };
  const { obstacles, checked } = yield* new Gate(host, method).rule(outcome, problem);
  if (obstacles.length === 0) return { outcome, checked };
  const { theories } = outcome;
  return { outcome: { status: "unknown", reasons: obstacles, theories }, checked: false };
}
