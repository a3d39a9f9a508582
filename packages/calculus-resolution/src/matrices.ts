/** Brings a problem into the forms that the refinements start from. */
import { clausify, derive, binderOf, freeVariables, subterms, transform } from "@satura/kernel";
import type { FunctionSymbol, Host, Sort, Step, Term, TermBank } from "@satura/kernel";
import type { Ledger } from "@satura/kernel/calculus";

/** Larger formulas are clausified, since each inference copies its premises. */
const MAX_MATRIX_SIZE = 400;

export function isConnective({ symbol: { connective }, args, sort }: Term): boolean {
  if (connective === "=") return args[0].sort === sort;
  return connective === "not" || connective === "and" || connective === "or";
}

function isMatrix(bank: TermBank, formula: Term): boolean {
  if (formula.quantified || formula.size > MAX_MATRIX_SIZE) return false;
  return [...subterms([formula])].every(
    (term) =>
      isConnective(term) ||
      ((term.symbol.connective ?? "=") === "=" &&
        term.args.every(({ sort }) => sort !== bank.bool)),
  );
}

/** Quantifier-free formulas. Those that are so below a universal prefix keep their structure. */
export function matricesOf(host: Host, formulas: readonly Step[]): Step[] {
  const { bank } = host;
  const kept: Step[] = [];
  const others: Step[] = [];
  for (const input of formulas) {
    let step = input;
    while (step.formula.symbol.connective === "forall") {
      const { variables, body } = binderOf(step.formula);
      if (variables.some(({ sort }) => sort === bank.bool)) break;
      step = derive(body, "instance", [step], "", [step.formula, ...variables]);
    }
    if (isMatrix(bank, step.formula)) kept.push(step);
    else others.push(input);
  }
  return kept.concat(clausify(host, others).map(({ step }) => step));
}

/** A new predicate of `variables`, and the step that says it means `body`. */
function define(
  bank: TermBank,
  prefix: string,
  body: Term,
  variables = freeVariables(body),
): [Term, Step] {
  const domain = variables.map(({ sort }) => sort);
  const name = bank.apply(bank.freshSymbol(prefix, domain, bank.bool), variables);
  return [name, derive(bank.equal(name, body), "definition", [], "", [name])];
}

/** Replaces equality by a predicate for each sort, and adds the axioms of a congruence. */
export function withEqualityAxioms(
  { bank, budget }: Host,
  matrices: readonly Step[],
  ledger: Ledger,
): Step[] {
  const predicates = new Map<Sort, [Term, Step]>();
  const isEquation = (term: Term): boolean => term.symbol.connective === "=" && !isConnective(term);
  const terms = [...subterms(matrices.map(({ formula }) => formula))];
  budget.spend(10 * terms.length);
  for (const sort of new Set(terms.filter(isEquation).map(({ args }) => args[0].sort))) {
    const [x, y] = [0, 1].map((i) => bank.variable(i, sort));
    predicates.set(sort, define(bank, "equal", bank.equal(x, y), [x, y]));
  }
  if (predicates.size === 0) return [...matrices];

  // Arguments of equal sorts must be related too, so every sort that they lead to needs a predicate.
  const functions = [...new Set(terms.map(({ symbol }) => symbol))].filter(
    ({ kind }) => kind !== "logical",
  );
  for (const [sort] of predicates) {
    for (const { domain, range } of functions) {
      if (!domain.includes(sort) || range === bank.bool || predicates.has(range)) continue;
      const [x, y] = [0, 1].map((i) => bank.variable(i, range));
      predicates.set(range, define(bank, "equal", bank.equal(x, y), [x, y]));
    }
  }

  let meanings: Step[] = [];
  const equal = (left: Term, right: Term): Term => {
    const [name, definition] = predicates.get(left.sort) as [Term, Step];
    const atom = bank.apply(name.symbol, [left, right]);
    meanings.push(derive(bank.equal(atom, bank.equal(left, right)), "substitution", [definition]));
    return atom;
  };
  const result: Step[] = [];
  const state = (formula: Term, source?: Step): void => {
    if (source === undefined) result.push(derive(formula, "congruence", meanings));
    else
      result.push(
        meanings.length === 0 ? source : derive(formula, "simplification", [source, ...meanings]),
      );
    meanings = [];
  };

  for (const step of matrices) {
    state(
      transform(bank, step.formula, (t) => (isEquation(t) ? equal(t.args[0], t.args[1]) : t)),
      step,
    );
  }
  for (const [sort] of predicates) {
    const [x, y, z] = [0, 1, 2].map((i) => bank.variable(i, sort));
    state(equal(x, x));
    state(bank.implies(equal(x, y), equal(y, x)));
    state(bank.or([bank.not(equal(x, y)), bank.not(equal(y, z)), equal(x, z)]));
  }
  for (const symbol of functions) {
    const { domain, range } = symbol;
    if (symbol.variadic || domain.includes(bank.bool)) {
      ledger.record(`no equality axioms are stated for ${symbol.name}`);
      continue;
    }
    const xs = domain.map((sort, i) => bank.variable(i, sort));
    for (const [i, x] of xs.entries()) {
      if (!predicates.has(x.sort)) continue;
      budget.spend(10 * xs.length);
      const y = bank.variable(xs.length, x.sort);
      const [before, after] = [xs, xs.with(i, y)].map((args) => bank.apply(symbol, args));
      const rest = range === bank.bool ? [bank.not(before), after] : [equal(before, after)];
      state(bank.or([bank.not(equal(x, y)), ...rest]));
    }
  }
  return result;
}

/**
 * Replaces each disjunct G of each formula by a literal N of the given sign on a new predicate,
 * and adds N → G. The predicates are listed in the order of their disjuncts.
 */
export function nameDisjuncts(
  { bank, budget }: Host,
  matrices: readonly Step[],
  positive: boolean,
): { formulas: Step[]; names: FunctionSymbol[] } {
  const formulas: Step[] = [];
  const names: FunctionSymbol[] = [];
  const signed = (formula: Term): Term => (positive ? formula : bank.not(formula));
  for (const step of matrices) {
    const { formula } = step;
    const parents = [step];
    const literals = (formula.symbol.connective === "or" ? formula.args : [formula]).map((part) => {
      budget.spend(50);
      const [name, definition] = define(bank, "name", signed(part));
      names.push(name.symbol);
      parents.push(definition);
      formulas.push(
        derive(bank.or([bank.negate(signed(name)), part]), "propositional", [definition]),
      );
      return signed(name);
    });
    formulas.push(derive(bank.or(literals), "propositional", parents));
  }
  return { formulas, names };
}
