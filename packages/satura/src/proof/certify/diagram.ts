/**
 * A problem as clauses over free symbols. The ground formulas give way to the diagram of a model:
 * the value of each application that they name. The theories' operators then occur no more.
 */
import { assertion, clausifyInTurns, isGround, subterms, termsOf, transform } from "@satura/kernel";
import type { Host, Model, PlainLiteral, Problem, Search, Term } from "@satura/kernel";

export interface FreeProblem {
  readonly clauses: readonly (readonly PlainLiteral[])[];
  /** For each compound value, the atomic one that takes its place in the clauses. */
  readonly placeholders: ReadonlyMap<Term, Term>;
}

/** `undefined` if an operator of a theory cannot be evaluated away. */
export function* freeProblem(
  host: Host,
  { formulas }: Problem,
  model: Model | undefined,
): Search<FreeProblem | undefined> {
  const { bank, budget } = host;
  const placeholders = new Map<Term, Term>();
  const atomic = (value: Term): Term => {
    if (value.symbol.kind === "value") return value;
    const placeholder = placeholders.get(value) ?? bank.value("", `@value${value.id}`, value.sort);
    placeholders.set(value, placeholder);
    return placeholder;
  };
  const values = new Map<Term, Term>();
  const facts = new Set<Term>();
  const terms = [...subterms(formulas.map(({ formula }) => formula))];
  if (terms.some((term) => term.symbol.kind === "interpreted" && !isGround(term))) return undefined;
  for (const term of terms) {
    if (model === undefined || !isGround(term) || term.symbol.connective === "pattern") continue;
    const value = model.evaluate(term, budget);
    if (value === undefined) return undefined;
    values.set(term, value);
    if (term.symbol.kind !== "free") continue;
    const args = term.args.map((arg) => atomic(values.get(arg) as Term));
    const call = bank.apply(term.symbol, args);
    if (term.sort !== bank.bool) facts.add(bank.equal(call, atomic(value)));
    else facts.add(value === bank.true ? call : bank.not(call));
  }
  const evaluated = (term: Term, original: Term): Term => {
    const value = original.symbol.kind === "interpreted" ? values.get(original) : undefined;
    return value === undefined ? term : atomic(value);
  };
  const axioms = formulas.flatMap(({ formula }) =>
    values.has(formula) ? [] : transform(bank, formula, evaluated),
  );
  const steps = [...axioms, ...facts].map((formula) => assertion(formula));
  const clauses = yield* clausifyInTurns(host, steps);
  if ([...termsOf(clauses)].some(({ symbol }) => symbol.kind === "interpreted")) return undefined;
  return { clauses: clauses.map(({ literals }) => literals), placeholders };
}
