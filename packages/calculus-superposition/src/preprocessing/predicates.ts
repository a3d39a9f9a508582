/**
 * Unfolds equivalences `p(t…) ↔ F` before clausification, so that Skolemisation sees the whole
 * formula. Hillenbrand et al., "From search to computation", 2013, §4.3.
 *
 * The equivalences stay in the problem, so this is always exact. The clauses of a definition that
 * is no longer used are blocked, and go later.
 */
import { binderOf, derive, freeVariables, isQuantifier, isVariable, Matcher } from "@satura/kernel";
import { substitute, subterms, transform } from "@satura/kernel";
import type { FunctionSymbol, Host, Step, Term, TermBank } from "@satura/kernel";

const MAX_ROUNDS = 6;
const MAX_FORMULA_SIZE = 1500;
const MAX_BODY_SIZE = 60;

interface Equivalence {
  readonly source: Step;
  /** `atom = body`, without its quantifiers. */
  readonly step: Step;
  readonly atom: Term;
  readonly body: Term;
  readonly variables: readonly Term[];
  /** The variables that `body` binds, which no argument may mention. */
  readonly bound: ReadonlySet<Term>;
}

function opened(bank: TermBank, source: Step): Step {
  let step = source;
  while (step.formula.symbol.connective === "forall") {
    const { variables, body } = binderOf(step.formula);
    const lemma = derive(bank.implies(step.formula, body), "instance", [], "", [
      step.formula,
      ...variables,
    ]);
    step = derive(body, "propositional", [step, lemma]);
  }
  return step;
}

export function hasDistinctVariables({ args }: Term): boolean {
  return args.every(isVariable) && new Set(args).size === args.length;
}

function equivalenceOf(bank: TermBank, source: Step, structured: boolean): Equivalence | undefined {
  let matrix = source.formula;
  while (matrix.symbol.connective === "forall") matrix = binderOf(matrix).body;
  if (matrix.symbol.connective !== "=" || matrix.args[0].sort !== bank.bool) return undefined;
  if (matrix.size > MAX_BODY_SIZE) return undefined;
  for (const [atom, body] of [matrix.args, matrix.args.toReversed()]) {
    if (atom.symbol.kind !== "free" || atom.quantified) continue;
    const variables = freeVariables(atom);
    if (!freeVariables(body).every((variable) => variables.includes(variable))) continue;
    const parts = [...subterms([body])];
    const recursions = parts.filter((part) => part.symbol === atom.symbol);
    const ends = hasDistinctVariables(atom)
      ? recursions.length === 0
      : structured && recursions.every((part) => part.size < atom.size);
    if (!ends) continue;
    const bound = new Set(parts.filter(isQuantifier).flatMap((part) => binderOf(part).variables));
    return { source, step: opened(bank, source), atom, body, variables, bound };
  }
  return undefined;
}

/** The formulas, in their order, with the equivalences among them unfolded in the others. */
export function unfoldPredicates(
  { bank, budget }: Pick<Host, "bank" | "budget">,
  formulas: readonly Step[],
  structured: boolean,
): Step[] {
  const rules = new Map<FunctionSymbol, Equivalence[]>();
  for (const source of formulas) {
    const rule = equivalenceOf(bank, source, structured);
    if (rule !== undefined)
      rules.set(rule.atom.symbol, [...(rules.get(rule.atom.symbol) ?? []), rule]);
  }
  const sources = new Set([...rules.values()].flat().map((rule) => rule.source));
  const matcher = new Matcher({ bank, budget });

  const unfoldAtom = (atom: Term, equations: Step[]): Term => {
    for (const rule of rules.get(atom.symbol) ?? []) {
      matcher.undo();
      if (!matcher.match(rule.atom, atom)) continue;
      if (freeVariables(atom).some((variable) => rule.bound.has(variable))) continue;
      const bindings = new Map(
        rule.variables.map((variable) => [variable, matcher.apply(variable)]),
      );
      const body = substitute(bank, rule.body, bindings);
      equations.push(derive(bank.equal(atom, body), "substitution", [rule.step]));
      return body;
    }
    return atom;
  };

  return formulas.map((step) => {
    if (rules.size === 0 || sources.has(step)) return step;
    for (let round = 0; round < MAX_ROUNDS && step.formula.size < MAX_FORMULA_SIZE; round++) {
      const equations: Step[] = [];
      budget.spend(4 * step.formula.size);
      const formula = transform(bank, step.formula, (term, original) =>
        term === original ? unfoldAtom(term, equations) : term,
      );
      if (formula === step.formula || formula.size > MAX_FORMULA_SIZE) break;
      step = derive(formula, "simplification", [step, ...equations]);
    }
    return step;
  });
}
