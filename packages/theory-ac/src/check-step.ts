/**
 * Checks `permutation`: an equation whose sides are equal modulo AC, where the parents state
 * commutativity and a form of associativity for each symbol that is used so.
 */
import { isVariable, postorder } from "@satura/kernel";
import type { FunctionSymbol, Step, Term } from "@satura/kernel";

function isEquation(formula: Term): boolean {
  return formula.symbol.connective === "=" && !formula.quantified;
}

function statesCommutativity({ args: [s, t] }: Term): boolean {
  const [x, y] = s.args;
  const swapped =
    s.symbol === t.symbol && t.args.length === 2 && t.args[0] === y && t.args[1] === x;
  return swapped && s.args.length === 2 && isVariable(x) && isVariable(y) && x !== y;
}

/** For a nest of three distinct variables, the outer one and then the inner two. */
function grouping({ symbol, args }: Term): Term[] {
  const inner = args.find((arg) => arg.symbol === symbol);
  const leaves = [...args.filter((arg) => arg !== inner), ...(inner?.args ?? [])];
  const binary = args.length === 2 && inner?.args.length === 2;
  return binary && leaves.every(isVariable) && new Set(leaves).size === 3 ? leaves : [];
}

/** With commutativity, x(yz) = y(xz) and each of its rearrangements give associativity. */
function statesAssociativity({ args: [s, t] }: Term): boolean {
  const [ours, theirs] = [grouping(s), grouping(t)];
  const sameLeaves = ours.length === 3 && ours.every((x) => theirs.includes(x));
  return s.symbol === t.symbol && sameLeaves && ours[0] !== theirs[0];
}

/** Numbers the terms so that two get one number exactly if they are equal modulo AC. */
function classes(root: Term, symbols: ReadonlySet<FunctionSymbol>): Map<Term, number> {
  const numbers = new Map<string, number>();
  const classOf = new Map<Term, number>();
  const operands = new Map<Term, number[]>();
  const visit = (term: Term): void => {
    const { symbol, args } = term;
    const flattened = symbols.has(symbol) && args.length === 2;
    const parts = args.flatMap(
      (arg) =>
        (flattened && arg.symbol === symbol ? operands.get(arg) : undefined) ??
        (classOf.get(arg) as number),
    );
    if (flattened)
      operands.set(
        term,
        parts.sort((a, b) => a - b),
      );
    const key = `${symbol.id} ${term.variable} ${flattened} ${parts.join()}`;
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    classOf.set(term, numbers.get(key) as number);
  };
  postorder(root, (term) => classOf.has(term), visit);
  return classOf;
}

export function checkStep({ rule, formula, parents }: Step): boolean | undefined {
  if (rule !== "permutation") return undefined;
  if (!isEquation(formula)) return false;
  const laws = parents.map((parent) => parent.formula).filter(isEquation);
  const headsOf = (states: (law: Term) => boolean): FunctionSymbol[] =>
    laws.filter(states).map((law) => law.args[0].symbol);
  const commutative = headsOf(statesCommutativity);
  const classOf = classes(
    formula,
    new Set(headsOf(statesAssociativity).filter((f) => commutative.includes(f))),
  );
  return classOf.get(formula.args[0]) === classOf.get(formula.args[1]);
}
