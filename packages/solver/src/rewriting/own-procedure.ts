/** Splits the Boolean structure for a theory whose own procedure takes sets of literals. */
import { GroundEngine } from "@satura/ground";
import { ancestors, derive, Registry } from "@satura/kernel";
import type { Host, Outcome, PlainClause, PlainLiteral, Reduction } from "@satura/kernel";
import type { Request, Search, Term } from "@satura/kernel";
import { literalFormula } from "@satura/kernel/calculus";
import type { Preparation } from "./preparation.js";
import { accountOf } from "./side-conditions.js";
import { refuted } from "./verdict.js";

/** Flat literals that make every clause true. Those that the engine chose are hypotheses. */
function currentCase({ bank }: Host, { flat }: Preparation, engine: GroundEngine): PlainClause[] {
  const hypotheses = new Map<Term, PlainClause>();
  const suppose = (literal: PlainLiteral): PlainClause => {
    const formula = literalFormula(bank, literal);
    const clause = hypotheses.get(formula) ?? {
      literals: [literal],
      step: derive(formula, "hypothesis"),
      goal: false,
    };
    hypotheses.set(formula, clause);
    return clause;
  };
  const holds = (literal: PlainLiteral): boolean => engine.value(literalFormula(bank, literal)) > 0;
  const chosen = flat.clauses.map((clause) =>
    clause.literals.length === 1 ? clause : suppose(clause.literals.find(holds) as PlainLiteral),
  );
  const defined = flat.definitions.map(({ term, name, step }): PlainClause => {
    if (term.sort !== bank.bool) {
      return { literals: [{ positive: true, left: term, right: name }], step, goal: false };
    }
    const positive = engine.value(name) > 0;
    const literal = { positive, left: term, right: bank.true };
    const parents = [step, suppose({ ...literal, left: name }).step];
    const formula = literalFormula(bank, literal);
    return { literals: [literal], step: derive(formula, "propositional", parents), goal: false };
  });
  return [...defined, ...new Set(chosen)];
}

function needsSaturation({
  rules,
  review,
  interprets,
  interpretsSort,
  decide,
}: Reduction): boolean {
  return decide === undefined && Boolean(rules ?? review ?? interprets ?? interpretsSort);
}

function accepted(preparation: Preparation): Outcome {
  const { theories, axioms, reductions, obstacles } = preparation;
  const calculus = theories.join(", ");
  // The procedure has run no other theory's axioms, rules or review.
  if (axioms.length > 0 || reductions.some(needsSaturation)) {
    obstacles.push(`${calculus}: its own procedure combines with no other theory`);
  }
  const account = accountOf(preparation, () => false);
  const certificate = { kind: "saturated-set", calculus, obstacles, account } as const;
  return { status: "sat", certificate, theories };
}

export function* decideCases(
  host: Host,
  preparation: Preparation,
  request: Request,
  decide: NonNullable<Reduction["decide"]>,
): Search<Outcome> {
  const { bank, budget, statistics } = host;
  const engine = new GroundEngine(
    { registry: new Registry(bank, []), budget, statistics },
    request,
  );
  for (const { step } of preparation.flat.clauses) engine.assert(step);
  while ((yield* engine.solve()) === "sat") {
    statistics.add("saturation.cases");
    const literals = currentCase(host, preparation, engine);
    budget.spend(10 * literals.length);
    const refutation = yield* decide(literals);
    if (refutation === undefined) return accepted(preparation);
    const used = ancestors(refutation).filter((step) => step.rule === "hypothesis");
    if (used.length === 0) return refuted(preparation, refutation);
    const open = new Set(literals.flatMap(({ step }) => [step, ...step.parents]));
    const denials = used.filter((step) => open.has(step)).map((step) => bank.negate(step.formula));
    engine.assert(derive(bank.or(denials), "discharge", [refutation]));
    if (budget.shouldYield) yield;
  }
  return refuted(preparation, engine.refutation());
}
