/** Checks the pruning rules. */
import { binderOf, type FunctionSymbol, type Step, type Term } from "@satura/kernel";

type IsConstructor = (symbol: FunctionSymbol) => boolean;

function sidesOf(formula: Term | undefined): readonly Term[] {
  return formula?.symbol.connective === "=" ? formula.args : [];
}

function deniedSides(literal: Term): readonly Term[] {
  return literal.symbol.connective === "not" ? sidesOf(literal.args[0]) : [];
}

/** Whether some term is a proper part of itself, if the sides of each equation are equal. */
function hasCycle(equations: readonly (readonly Term[])[], isConstructor: IsConstructor): boolean {
  const partsOf = (term: Term): readonly Term[] => (isConstructor(term.symbol) ? term.args : []);
  return equations.flat().some((whole) => {
    const reached = new Set(partsOf(whole));
    for (const term of reached) {
      const equals = equations.filter((sides) => sides.includes(term)).flat();
      for (const next of [...partsOf(term), ...equals]) reached.add(next);
    }
    return reached.has(whole);
  });
}

export function checkPruning(
  { rule, formula }: Step,
  isConstructor: IsConstructor,
): boolean | undefined {
  const clause = formula.symbol.connective === "forall" ? binderOf(formula).body : formula;
  const literals = clause.symbol.connective === "or" ? clause.args : [clause];
  if (rule === "occurrence") return hasCycle(literals.map(deniedSides), isConstructor);
  if (rule !== "clash" && rule !== "decomposition") return undefined;
  const sides = deniedSides(literals[0]);
  if (sides.length === 0 || !sides.every(({ symbol }) => isConstructor(symbol))) return false;
  const [left, right] = sides;
  if (left.symbol !== right.symbol) return true;
  const equated = sidesOf(literals.at(1));
  return left.args.some(
    (arg, i) => equated.includes(arg) && equated.includes(right.args[i]) && arg !== right.args[i],
  );
}
