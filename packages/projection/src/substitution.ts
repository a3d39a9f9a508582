import { flattenJunction, subterms, transform } from "@satura/kernel";
import type { Registry, Term, TermBank } from "@satura/kernel";

/** Replaces constants, and remembers the results from one call to the next. */
export function replacer(
  bank: TermBank,
  pairs: Iterable<readonly [Term, Term]>,
): (term: Term) => Term {
  const cache = new Map(pairs);
  return (term) => transform(bank, term, (rebuilt) => rebuilt, cache);
}

export function zip(left: readonly Term[], right: readonly Term[]): [Term, Term][] {
  return left.map((term, i) => [term, right[i]]);
}

export function isFreeConstant({ symbol, args }: Term): boolean {
  return symbol.kind === "free" && args.length === 0;
}

export function conjunctsOf(formulas: readonly Term[], bank: TermBank): Term[] {
  return flattenJunction(bank, formulas, "and").filter((part) => part !== bank.true);
}

function definitionIn(
  formula: Term,
  may: (constant: Term) => boolean,
  registry: Registry,
): readonly [Term, Term] | undefined {
  const { bank } = registry;
  const { symbol, args } = formula;
  if (may(formula)) return [formula, bank.true];
  if (symbol.connective === "not") return may(args[0]) ? [args[0], bank.false] : undefined;
  if (symbol.connective !== "=") return undefined;
  const side = args.findIndex(may);
  if (side >= 0) return [args[side], args[1 - side]];
  return registry.theory(args[0].sort.theory)?.solveFor?.(formula, may, registry);
}

/** Definitions of local constants among `conjuncts`, none of which mentions what another defines. */
export function definitionsIn(
  conjuncts: readonly Term[],
  isLocal: (term: Term) => boolean,
  registry: Registry,
): Map<Term, Term> {
  const definitions = new Map<Term, Term>();
  const used = new Set<Term>();
  const may = (term: Term): boolean => isLocal(term) && !used.has(term) && !definitions.has(term);
  for (const conjunct of conjuncts) {
    const definition = definitionIn(conjunct, may, registry);
    if (definition === undefined) continue;
    const [constant, value] = definition;
    const parts = [...subterms([value])];
    if (parts.some((part) => part === constant || definitions.has(part))) continue;
    for (const part of parts) used.add(part);
    definitions.set(constant, value);
  }
  return definitions;
}
