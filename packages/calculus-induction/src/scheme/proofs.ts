/** Turns the plan of an induction into steps that can be checked. */
import { matchingEngine } from "@satura/calculus-instantiation";
import { GroundEngine, Simplifier } from "@satura/ground";
import { binderOf, derive, Problem, transform } from "@satura/kernel";
import type { Host, Request, Search, Step, Term, TermBank } from "@satura/kernel";
import { openQuantifier, within } from "@satura/kernel/calculus";
import type { Attempt } from "../rewriting/attempt.js";
import { inductionAxiom, type Measures } from "./scheme.js";
import { witnesses } from "./witnesses.js";

const STEPS_PER_REPLAY = 3_000_000;

export interface Scheme {
  readonly measures: Measures;
  readonly tuples: readonly (readonly Term[])[];
}

/** From the hypothesis that `claim` is false: that it is so at `constants`, and at nothing smaller. */
function counterexample(
  bank: TermBank,
  claim: Term,
  scheme: Scheme | undefined,
  constants: readonly Term[],
): Step {
  const denial = derive(bank.not(claim), "hypothesis");
  if (scheme === undefined) {
    const { body, step } = openQuantifier(bank, "skolem", claim, constants);
    return derive(bank.not(body), "propositional", [denial, step]);
  }
  const axiom = inductionAxiom(bank, claim, scheme.measures, scheme.tuples);
  const { body, step } = openQuantifier(bank, "skolem", axiom.formula.args[1], constants);
  return derive(body, "propositional", [denial, axiom, step]);
}

/** Proves the claim of an attempt that closed every case, from the instances that it used. */
export function* replay(host: Host, request: Request, attempt: Attempt): Search<Step | undefined> {
  const { bank, budget } = host;
  const { claim, constants, measured } = attempt;
  const { variables } = binderOf(claim);
  const selections = new Map<Term, Term>();
  const actual = (term: Term): Term => transform(bank, term, (same) => same, selections);
  for (const [field, selection] of attempt.fields) selections.set(field, actual(selection));
  const abstractions = new Map(constants.map((constant, i) => [constant, variables[i]]));
  const general = (term: Term): Term => transform(bank, actual(term), (same) => same, abstractions);

  const tuples = [...attempt.tuples.values()].map((tuple) => tuple.map(general));
  const measures = [variables[measured[0]], variables[measured[measured.length - 1]]] as const;
  const scheme = tuples.length === 0 ? undefined : { measures, tuples };
  const engine = new GroundEngine(host, request);
  const simplifier = new Simplifier(host, request);
  engine.assert(simplifier.step(counterexample(bank, claim, scheme, constants)));
  for (const { formula, rule, parents, theory, certificate } of attempt.instances.values()) {
    const step = derive(actual(formula), rule, parents, theory, certificate.map(actual));
    engine.assert(simplifier.step(step));
  }
  if ((yield* within(budget, STEPS_PER_REPLAY, engine.solve())) !== "unsat") return undefined;
  return derive(claim, "discharge", [engine.refutation()]);
}

/** Proves a claim by a scheme, and leaves it to matching to find the instances. */
export function* proveByMatching(
  host: Host,
  request: Request,
  claim: Term,
  scheme: Scheme | undefined,
  axioms: readonly Step[],
  depth?: number,
): Search<Step | undefined> {
  const { bank } = host;
  const constants = binderOf(claim).variables.map(({ sort }) => bank.freshConstant("sk", sort));
  const problem = new Problem([counterexample(bank, claim, scheme, constants), ...axioms]);
  const outcome = yield* matchingEngine(host, request, { modules: [witnesses], depth }).check(
    problem,
  );
  return outcome.status === "unsat" ? derive(claim, "discharge", [outcome.refutation]) : undefined;
}
