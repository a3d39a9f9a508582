/**
 * Verifiers pass types and fuel around as terms of a sort that is built only from itself and never
 * compared. The guess is that this sort has one element, so that its terms can be left out, and that
 * the predicate which gives a term its type always holds.
 * Blanchette, Böhme, Popescu and Smallbone, "Encoding monomorphic and polymorphic types", 2013.
 */
import type { Law } from "@satura/calculus-induction";
import { append, isVariable, withArgs } from "@satura/kernel";
import type { FunctionSymbol, Problem, Registry, Sort, Term, TermBank } from "@satura/kernel";
import { namesForObjects } from "@satura/kernel/calculus";
import { openSorts } from "../representations/constructors.js";
import { areAll, mapping } from "./mapping.js";
import type { Reduction } from "./reduction.js";

/** A predicate that so many axioms assert of the results of different functions is a type guard. */
const MIN_TYPINGS = 3;

function tagSorts(registry: Registry, problem: Problem): Set<Sort> {
  const tags = openSorts(registry, problem);
  const built = new Set<Sort>();
  for (const { symbol, sort, args } of problem.shape.terms) {
    if (symbol.connective === "=" || symbol.connective === "distinct") tags.delete(args[0].sort);
    if (symbol.kind !== "free" || args.length === 0) continue;
    if (args.every((arg) => arg.sort === sort)) built.add(sort);
    else tags.delete(sort);
  }
  return new Set([...tags].filter((sort) => built.has(sort)));
}

function guardsIn(laws: readonly Law[], tags: ReadonlySet<Sort>): Set<FunctionSymbol> {
  const typed = new Map<FunctionSymbol, FunctionSymbol[]>();
  for (const { disjuncts } of laws) {
    const [{ symbol, args }] = disjuncts;
    const subjects = args.filter(({ sort }) => !tags.has(sort));
    if (disjuncts.length > 1 || symbol.kind !== "free" || args.length !== 2) continue;
    if (subjects.length === 1) append(typed, symbol, subjects[0].symbol);
  }
  const counts = [...typed].map(([symbol, heads]) => [symbol, new Set(heads).size] as const);
  const most = Math.max(MIN_TYPINGS, ...counts.map(([, count]) => count));
  return new Set(counts.filter(([, count]) => count === most).map(([symbol]) => symbol));
}

/** `term` with other operands, but without those that the guards have left trivial. */
function folded(bank: TermBank, term: Term, args: readonly Term[]): Term {
  const { connective } = term.symbol;
  if (connective === "not") return bank.negate(args[0]);
  if (connective !== "and" && connective !== "or") return withArgs(bank, term, args);
  return bank[connective](args.filter((arg) => arg !== bank.truth(connective === "and")));
}

export function withoutTags(
  registry: Registry,
  problem: Problem,
  laws: readonly Law[],
): Reduction | undefined {
  const { bank } = registry;
  const tags = tagSorts(registry, problem);
  if (tags.size === 0) return undefined;
  const guards = guardsIn(laws, tags);
  const isKept = (sort: Sort): boolean => !tags.has(sort);
  const symbols = new Map<FunctionSymbol, FunctionSymbol>();
  // The order of the symbols tells which of two defines the other.
  for (const symbol of [...problem.shape.symbols].sort((f, g) => f.id - g.id)) {
    const { kind, name, domain, range } = symbol;
    if (kind === "free" && isKept(range))
      symbols.set(symbol, bank.declare(name, domain.filter(isKept), range));
  }
  const translate = mapping(bank, (term, images) => {
    if (tags.has(term.sort)) return undefined;
    if (isVariable(term)) return term;
    if (guards.has(term.symbol)) return bank.true;
    if (term.symbol.kind !== "free") return areAll(images) ? folded(bank, term, images) : undefined;
    const args = images.filter((_, i) => isKept(term.args[i].sort));
    const symbol = symbols.get(term.symbol);
    return symbol && areAll(args) ? bank.apply(symbol, args) : undefined;
  });
  const formulas = problem.formulas.map(({ formula }) => translate(formula));
  if (!areAll(formulas)) return undefined;
  // A guard may have been the only place that names a distinct object.
  for (const { formula } of namesForObjects(bank, problem.shape.terms)) formulas.push(formula);
  return {
    name: `one element for ${[...tags].map(({ name }) => name).join(", ")}`,
    formulas,
    hypotheses: [],
    translate: (term) => (tags.has(term.sort) ? bank.element(term.sort, 0) : translate(term)),
  };
}
