/**
 * An `ite` whose leaves are all values, such as a program counter, is a Boolean structure in
 * disguise. Moving operators to its leaves, where they evaluate, keeps it from the theories.
 * Kim, Somenzi and Jin, "Efficient term-ITE conversion for satisfiability modulo theories", 2009.
 */
import type { Term, TermBank } from "@satura/kernel";
import { isIte, isValue } from "./connectives.js";
import type { Replacement } from "./simplifier.js";
import type { ValueTrees } from "./value-trees.js";

/** An operator that is no predicate makes a copy of the tree, so the tree must be small. */
const MAX_COPIED_SIZE = 64;

export function liftIte(bank: TermBank, trees: ValueTrees, term: Term): Replacement | undefined {
  const { symbol, args } = term;
  if (isIte(term)) return trees.specialised(term);
  if (symbol.connective !== "=" && symbol.kind !== "interpreted") return undefined;
  const position = args.findIndex(isIte);
  if (position < 0 || args[position].sort === bank.bool) return undefined;
  const ite = args[position];
  const tree = trees.of(ite);
  const isEquation = symbol.connective === "=";
  const other = isEquation ? tree && trees.of(args[1 - position]) : undefined;
  if (tree !== undefined && other !== undefined) return trees.equality(tree, other);

  if (!args.every((arg, i) => i === position || isValue(arg))) return undefined;
  const [condition, then, otherwise] = ite.args;
  const pays =
    tree === undefined
      ? isEquation && (isValue(then) || isValue(otherwise))
      : term.sort === bank.bool || tree.size < MAX_COPIED_SIZE;
  const at = (branch: Term): Term => bank.apply(symbol, args.with(position, branch));
  return pays ? { target: bank.ite(condition, at(then), at(otherwise)), premises: [] } : undefined;
}
