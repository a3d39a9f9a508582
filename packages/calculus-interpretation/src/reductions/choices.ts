/**
 * A function that the axioms only ever ask to choose something, as `pick(s) ∈ s` does, exists if
 * there is always something to choose. So Skolemisation is undone: `∀x.φ(f(x))` becomes `∀x∃y.φ(y)`,
 * and each ground application becomes a constant that satisfies φ.
 */
import { binderOf, isGround, isVariable, substitute, subterms, transform } from "@satura/kernel";
import type { FunctionSymbol, Problem, Term, TermBank } from "@satura/kernel";
import { prenex, withOwnBinders } from "../formulas.js";
import { composed, type Reduction } from "./reduction.js";

/** Each pair of ground applications needs a clause. */
const MAX_APPLICATIONS = 30;

function callsOf(symbol: FunctionSymbol, formula: Term): Term[] {
  return [...subterms([formula])].filter((term) => term.symbol === symbol && !isGround(term));
}

/** What a formula demands of `result`, if it only applies `symbol` to its own outermost variables. */
function demandOf(
  bank: TermBank,
  formula: Term,
  symbol: FunctionSymbol,
  [result, ...parameters]: readonly Term[],
): Term | undefined {
  const whole = prenex(bank, formula);
  if (whole === undefined) return undefined;
  const { variables, body } = binderOf(whole);
  const calls = callsOf(symbol, body);
  const args = new Set(calls.at(0)?.args.filter((arg) => variables.includes(arg)));
  if (calls.length !== 1 || args.size !== parameters.length) return undefined;
  const replaced = transform(bank, body, (same) => same, new Map([[calls[0], result]]));
  const general = substitute(bank, replaced, new Map([...args].map((x, i) => [x, parameters[i]])));
  return bank.forall(
    variables.filter((x) => !args.has(x)),
    general,
  );
}

function withoutChoice(
  bank: TermBank,
  formulas: readonly Term[],
  symbol: FunctionSymbol,
): Reduction | undefined {
  const heading = [symbol.range, ...symbol.domain].map((sort) => bank.freshVariable(sort));
  const [result, ...parameters] = heading;
  const axioms = formulas.filter((formula) => callsOf(symbol, formula).length > 0);
  const demands = axioms.map((formula) => demandOf(bank, formula, symbol, heading));
  if (!demands.every((demand) => demand !== undefined)) return undefined;

  const constants = new Map<Term, Term>();
  const name = (term: Term): Term => {
    if (term.symbol !== symbol) return term;
    if (!constants.has(term)) constants.set(term, bank.freshConstant(symbol.name, term.sort));
    return constants.get(term) as Term;
  };
  const [demand, ...rest] = [bank.and(demands), ...formulas.filter((f) => !axioms.includes(f))].map(
    (formula) => transform(bank, formula, name),
  );
  if (constants.size > MAX_APPLICATIONS) return undefined;
  const chosen = [...constants].flatMap(([{ args }, constant], i, all) => [
    substitute(bank, demand, new Map([constant, ...args].map((term, j) => [heading[j], term]))),
    ...all.slice(0, i).map(([other, value]) => {
      const areEqual = bank.and(args.map((arg, j) => bank.equal(arg, other.args[j])));
      return bank.implies(areEqual, bank.equal(constant, value));
    }),
  ]);
  return {
    name: `a choice for ${symbol.name}`,
    formulas: [...rest, bank.forall(parameters, bank.exists([result], demand)), ...chosen],
    hypotheses: [],
    translate(term) {
      const image = transform(bank, term, (part) => constants.get(part) ?? part);
      return [...subterms([image])].some((part) => part.symbol === symbol) ? undefined : image;
    },
  };
}

/** Takes the functions whose result an axiom hands to another, along with one of their arguments. */
export function withoutChoices(
  bank: TermBank,
  problem: Problem,
  constructors: ReadonlySet<FunctionSymbol>,
): Reduction | undefined {
  const candidates = new Set<FunctionSymbol>();
  for (const { symbol, args } of problem.shape.terms) {
    if (symbol.kind !== "free") continue;
    for (const call of args) {
      const isShared = call.args.some((arg) => isVariable(arg) && args.includes(arg));
      if (call.symbol.kind === "free" && isShared && !constructors.has(call.symbol))
        candidates.add(call.symbol);
    }
  }
  // One that an equation gives is better taken as defined.
  for (const { symbol, args } of problem.shape.terms)
    if (symbol.connective === "=")
      for (const side of args) if (!isGround(side)) candidates.delete(side.symbol);
  let reduction: Reduction | undefined;
  const own =
    candidates.size === 0 ? [] : problem.formulas.map((s) => withOwnBinders(bank, s.formula));
  for (const symbol of candidates) {
    const next = withoutChoice(bank, reduction?.formulas ?? own, symbol);
    if (next !== undefined) reduction = reduction ? composed(reduction, next) : next;
  }
  return reduction;
}
