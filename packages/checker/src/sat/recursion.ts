/**
 * Recursive definitions have a solution if each call that matters makes one chosen argument smaller
 * in a well-founded order. That is stated as a formula, in which the functions may mean anything.
 * Boyer and Moore, "A Computational Logic", 1979, chapter 3.
 */
import { binderOf, isQuantifier, subterms } from "@satura/kernel";
import type { FunctionSymbol, Registry, Term } from "@satura/kernel";
import type { Structure } from "./structure.js";
import { unfoldDefinition } from "./unfolding.js";

export interface RecursiveDefinition {
  /** The function equals its body. */
  readonly equation: Term;
  /** Its calls within its own group descend. */
  readonly descent: Term;
}

/** `undefined` if the body cannot be written out, or a measure's sort has no well-founded order. */
export function definitionOf(
  symbol: FunctionSymbol,
  structure: Structure,
  registry: Registry,
): RecursiveDefinition | undefined {
  const { bank } = structure;
  const parameters = symbol.domain.map((sort) => bank.freshVariable(sort));
  const head = bank.apply(symbol, parameters);
  const body = unfoldDefinition(structure, head);
  const measure = structure.measureOf(head);
  if (body === undefined || measure === undefined) return undefined;

  /** For each subterm with a call: that the calls on which its value depends descend. */
  const conditions = new Map<Term, Term>();
  const safe = (term: Term): Term => conditions.get(term) ?? bank.true;
  for (const term of subterms([body])) {
    const { args } = term;
    const { connective } = term.symbol;
    const isCall = structure.areMutuallyRecursive(symbol, term.symbol);
    if (!isCall && !args.some((arg) => conditions.has(arg))) continue;
    let condition: Term | undefined;
    if (isQuantifier(term)) {
      condition = bank.forall(binderOf(term).variables, safe(binderOf(term).body));
    } else if (connective === "ite") {
      condition = bank.and([safe(args[0]), bank.ite(args[0], safe(args[1]), safe(args[2]))]);
    } else if (connective === "and" || connective === "or") {
      const decides = (arg: Term): Term => (connective === "or" ? arg : bank.not(arg));
      condition = args.reduceRight(
        (later, arg) => bank.and([safe(arg), bank.or([decides(arg), later])]),
        bank.true,
      );
    } else if (isCall) {
      const own = structure.measureOf(term);
      const theory = own?.sort === measure.sort ? registry.theory(measure.sort.theory) : undefined;
      const descends = own && theory?.precedes?.(own, measure, bank);
      condition = descends && bank.and([descends, ...args.map(safe)]);
    } else condition = bank.and(args.map(safe));
    if (condition === undefined) return undefined;
    conditions.set(term, condition);
  }
  return {
    equation: bank.forall(parameters, bank.equal(head, body)),
    descent: bank.forall(parameters, safe(body)),
  };
}
