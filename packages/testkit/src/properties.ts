/** For each property that a theory can declare, a search for a counterexample. */
import {
  assertion,
  Budget,
  clausify,
  isVariable,
  Problem,
  showTerm,
  subterms,
} from "@satura/kernel";
import type { Property, Term, Theory } from "@satura/kernel";
import { Generator } from "./generator.js";
import type { ConformanceOptions } from "./options.js";
import { repeat } from "./repeat.js";
import { Subject } from "./subject.js";

/** Tries one random conjunction of literals, and says whether that tested anything. */
type Attempt = (subject: Subject, generator: Generator, formulas: Term[]) => boolean;

const ELEMENTS_TO_ADD = 6;

const stablyInfinite: Attempt = (subject, { sorts }, formulas) => {
  const { bank } = subject.solver;
  if (subject.decide(formulas).status !== "sat") return false;
  for (const sort of sorts) {
    const elements = Array.from({ length: ELEMENTS_TO_ADD }, () => bank.freshConstant("e", sort));
    if (subject.decide([...formulas, bank.distinct(elements)]).status !== "unsat") continue;
    throw subject.failure(
      `This has a model, but none with ${ELEMENTS_TO_ADD} elements of sort ${sort.name}:`,
      formulas,
    );
  }
  return true;
};

const convex: Attempt = (subject, { constants }, formulas) => {
  const { bank } = subject.solver;
  const entails = (...denied: Term[]): boolean | undefined => {
    const { status } = subject.decide([...formulas, ...denied]);
    return status === "unknown" ? undefined : status === "unsat";
  };
  if (entails() !== false) return false;
  const open = constants
    .flatMap((a, i) =>
      constants.slice(0, i).flatMap((b) => (a.sort === b.sort ? bank.distinct([a, b]) : [])),
    )
    .filter((disequation) => entails(disequation) === false);
  if (entails(...open) !== true) return true;
  throw subject.failure(
    "This entails a disjunction of equations between constants, but none of them:",
    formulas,
  );
};

const terminating: Attempt = (subject, _, formulas) => {
  const result = subject.decide(formulas, { engine: "saturation" });
  if (result.status !== "unknown" || result.limit === undefined) return true;
  throw subject.failure(
    "Saturation does not end on this within the step limit:",
    formulas,
    "saturation",
  );
};

/** Whether a clause has an equation `x = t` whose variable occurs below no function symbol. */
function isVariableActive(clause: Term): boolean {
  const terms = [...subterms([clause])];
  const shielded = new Set(
    terms.flatMap(({ symbol, args }) => (symbol.kind === "logical" ? [] : args)),
  );
  const literals = clause.symbol.connective === "or" ? clause.args : [clause];
  return literals.some(
    ({ symbol, args }) =>
      symbol.connective === "=" && args.some((side) => isVariable(side) && !shielded.has(side)),
  );
}

const variableInactive: Attempt = (subject, _, formulas) => {
  const result = subject.decide(formulas, { engine: "saturation" });
  const active = result.status === "sat" ? result.saturatedSet?.find(isVariableActive) : undefined;
  if (active !== undefined)
    throw subject.failure(
      `The saturation of this has the variable-active clause ${showTerm(active)}:`,
      formulas,
      "saturation",
    );
  return result.status === "sat";
};

const stableForStaging: Attempt = (subject, _, formulas) => {
  const [staged, direct] = (["stages", "saturation"] as const).map(
    (engine) => subject.decide(formulas, { engine }).status,
  );
  if (direct === "unknown") return false;
  if (staged !== direct)
    throw subject.failure(
      `Saturation answers ${direct}, but stages answers ${staged}:`,
      formulas,
      "stages",
    );
  return true;
};

const universal: Attempt = (subject, _, formulas) => {
  const { bank, registry } = subject.solver;
  const problem = new Problem(formulas.map((formula) => assertion(formula)));
  for (const axiom of registry.theories.flatMap(
    (theory) => theory.axioms?.(registry, problem) ?? [],
  )) {
    const known = bank.symbolCount;
    const clauses = clausify({ bank, budget: new Budget() }, [assertion(axiom)], {
      namingThreshold: Infinity,
    });
    const terms = [...subterms(clauses.map(({ step }) => step.formula))];
    if (
      terms.some(({ symbol, sort }) => symbol.id >= known && symbol.fresh && sort !== bank.bool)
    ) {
      throw subject.failure("This axiom needs a Skolem function:", [axiom]);
    }
  }
  return true;
};

const ATTEMPTS: Readonly<Record<Property, Attempt>> = {
  stablyInfinite,
  convex,
  terminating,
  variableInactive,
  stableForStaging,
  universal,
};

export function survives(property: Property, theory: Theory, options: ConformanceOptions): void {
  const subject = new Subject([theory], options);
  const generator = new Generator(subject, theory, options);
  repeat(options, () => ATTEMPTS[property](subject, generator, generator.problem(false)));
}
