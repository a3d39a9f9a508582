/**
 * A problem as clauses over free symbols. The ground formulas give way to the diagram of a model:
 * the value of each application that they name. No ground operation is then left.
 */
import { assertion, isGround, subterms, transform } from "@satura/kernel";
import type { Host, Model, PlainLiteral, Problem, Search, Step, Term } from "@satura/kernel";
import { clausifyInTurns } from "@satura/kernel/calculus";

export interface FreeProblem {
  readonly clauses: readonly (readonly PlainLiteral[])[];
  /** For each compound value, the atomic one that takes its place in the clauses. */
  readonly placeholders: ReadonlyMap<Term, Term>;
}

/** A model, and formulas besides the problem's own whose terms have their true values in it. */
export interface Valued {
  readonly model: Model;
  readonly formulas: readonly Step[];
}

/** `undefined` if a relation of a theory cannot be evaluated away. */
export function* freeProblem(
  host: Host,
  { formulas, shape }: Problem,
  valued: Valued | undefined,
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
  const isRelation = ({ symbol, sort }: Term): boolean =>
    symbol.kind === "interpreted" && sort === bank.bool;
  const terms = [
    ...subterms([...formulas, ...(valued?.formulas ?? [])].map(({ formula }) => formula)),
  ];
  if (terms.some((term) => isRelation(term) && (valued === undefined || !isGround(term))))
    return undefined;
  const model = valued?.model;
  for (const term of terms) {
    if (model === undefined || !isGround(term) || term.symbol.connective === "pattern") continue;
    const value = model.evaluate(term, budget);
    if (value === undefined) return undefined;
    values.set(term, value);
    if (term.symbol.kind !== "free" || !shape.symbols.has(term.symbol)) continue;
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
  return { clauses: clauses.map(({ literals }) => literals), placeholders };
}
