/** What the theories must be like for a model to survive the rounding of arguments. */
import { derive, isGround, isVariable, subterms } from "@satura/kernel";
import type { Registry, Sort, Step, Term, TermBank } from "@satura/kernel";
import { openQuantifier } from "@satura/kernel/calculus";
import { operatorOf } from "@satura/theory-arithmetic";
import { isArraySort, isConstantArray, isSelect, isStore } from "@satura/theory-arrays";
import { datatypeRole } from "@satura/theory-datatypes";
import { extensionality, isArrayEquation } from "../comprehension.js";
import { hidesFunctions } from "../formulas.js";

function isArrayOperation(term: Term): boolean {
  return isSelect(term) || isStore(term) || isConstantArray(term);
}

/** Whether an operator's result depends on its arguments alone, and not on a function that changes. */
function isSelfContained(registry: Registry, term: Term): boolean {
  const { symbol } = term;
  if (symbol.kind !== "interpreted" || isArrayOperation(term)) return true;
  if (operatorOf(term) !== undefined || datatypeRole(symbol) !== undefined) return true;
  const theory = registry.theory(symbol.theory);
  const isOwn = ({ sort }: Term): boolean =>
    sort.theory === symbol.theory && sort.args.length === 0;
  const isPlain = theory?.evaluate !== undefined && term.args.length > 0 && term.args.every(isOwn);
  return (isPlain || theory?.isTotal === true) && !hidesFunctions(symbol);
}

/** Rounding the indices may make two arrays one, so only a ground equation may compare them. */
function keepsArraysApart(term: Term): boolean {
  const { symbol, sort, args } = term;
  if (isArrayOperation(term))
    return isConstantArray(term) ? isGround(term) : !isArraySort(args[1].sort);
  if (isArrayEquation(term)) return isGround(term);
  if (symbol.connective === "ite") return true;
  const isMade = !isArraySort(sort) || (symbol.kind !== "interpreted" && !isVariable(term));
  return isMade && !args.some((arg) => isArraySort(arg.sort));
}

/** `enumerated` has the sorts that lose their unnamed elements. */
export function survivesRounding(
  registry: Registry,
  formulas: readonly Term[],
  enumerated: ReadonlySet<Sort>,
): boolean {
  const terms = [...subterms(formulas)];
  const holders = [...registry.withParts(terms.map(({ sort }) => sort))].filter(
    (sort) =>
      !enumerated.has(sort) && [...registry.withParts([sort])].some((s) => enumerated.has(s)),
  );
  const changesArrays =
    holders.length > 0 || terms.some((term) => isSelect(term) && !isGround(term));
  return (
    holders.every(isArraySort) &&
    terms.every(
      (term) => isSelfContained(registry, term) && (!changesArrays || keepsArraysApart(term)),
    )
  );
}

/** For each ground equation of arrays, an index at which they differ if they do at all. */
export function differences(bank: TermBank, theory: string, formulas: readonly Term[]): Step[] {
  const equations = new Set(
    [...subterms(formulas)].filter((t) => isArrayEquation(t) && isGround(t)),
  );
  const steps: Step[] = [];
  for (const equation of equations) {
    const axiom = extensionality(bank, equation, theory);
    const index = bank.freshConstant("index", equation.args[0].sort.args[0]);
    const { body, step } = openQuantifier(bank, "skolem", axiom.formula.args[1], [index]);
    steps.push(derive(bank.or([equation, body]), "propositional", [axiom, step]));
    for (const term of subterms([body])) if (isArrayEquation(term)) equations.add(term);
  }
  return steps;
}
