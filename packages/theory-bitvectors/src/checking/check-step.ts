/**
 * Checks the clauses of gates by evaluation, sums and products as polynomials, and other steps with
 * decision diagrams.
 */
import { Budget, postorder, type Registry, type Step, type Term } from "@satura/kernel";
import { isVectorSort, operatorOf, widthOf } from "../language/vectors.js";
import { TooLarge } from "./bdd.js";
import { holdsInRing } from "./ring.js";
import { Symbolic, type Bits } from "./symbolic.js";

const MAX_VARIABLES = 1500;
const MAX_TERMS = 4000;
const GATE_DEPTH = 4;

function signed(literal: Term): [atom: Term, positive: boolean] {
  let [atom, positive] = [literal, true];
  while (atom.symbol.connective === "not") [atom, positive] = [atom.args[0], !positive];
  return [atom, positive];
}

/** Whether some literal of a clause is true by its top connectives once the others are false. */
function isGateClause({ symbol, args }: Term): boolean {
  const assumed = new Map((symbol.connective === "or" ? args : []).map(signed));
  const valueOf = (formula: Term, depth: number): boolean | undefined => {
    const [atom, positive] = signed(formula);
    const value = assumed.has(atom)
      ? !assumed.get(atom)
      : depth > 0
        ? unfold(atom, depth - 1)
        : undefined;
    return value === undefined ? undefined : value === positive;
  };
  const unfold = (atom: Term, depth: number): boolean | undefined => {
    const { connective } = atom.symbol;
    const operands = new Set(atom.args);
    for (const operand of connective === "and" ? operands : []) {
      if (operand.symbol !== atom.symbol || assumed.has(operand)) continue;
      operands.delete(operand);
      for (const inner of operand.args) operands.add(inner);
    }
    if (connective === "and" || connective === "or") {
      const decisive = connective === "or";
      const values = [...operands].map((operand) => valueOf(operand, 0));
      return values.includes(decisive)
        ? decisive
        : values.includes(undefined)
          ? undefined
          : !decisive;
    }
    if (connective !== "=" && connective !== "ite") return undefined;
    const [a, b, c] = atom.args.map((arg) =>
      arg.sort === atom.sort ? valueOf(arg, depth) : undefined,
    );
    if (connective === "ite") return a === undefined ? (b === c ? b : undefined) : a ? b : c;
    return a === undefined || b === undefined ? undefined : a === b;
  };
  return [...assumed].some(([atom, positive]) => unfold(atom, GATE_DEPTH) === positive);
}

/** Whether a term has a meaning that diagrams can follow. */
function isInterpreted(term: Term, bool: Term["sort"]): boolean {
  const hasBits = ({ sort }: Term): boolean => sort === bool || isVectorSort(sort);
  const { kind, connective = "" } = term.symbol;
  const isKnown =
    kind === "value" ||
    operatorOf(term) !== undefined ||
    ["not", "and", "or", "=", "ite"].includes(connective);
  return isKnown && hasBits(term) && term.args.every(hasBits);
}

/** The terms of a formula down to `isLeaf`, each after its arguments, unless there are too many. */
function unfolded(formula: Term, isLeaf: (term: Term) => boolean): Set<Term> {
  const terms = new Set<Term>();
  const done = (term: Term): boolean => {
    if (isLeaf(term)) terms.add(term);
    if (terms.size > MAX_TERMS) throw new TooLarge();
    return terms.has(term);
  };
  postorder(formula, done, (term) => terms.add(term));
  return terms;
}

/** Whether a formula holds for all values of its leaves; `undefined` if that takes too long. */
function holdsAlways(
  formula: Term,
  isLeaf: (term: Term) => boolean,
  budget: Budget,
): boolean | undefined {
  try {
    const symbolic = new Symbolic(budget);
    const values = new Map<Term, Bits>();
    let variables = 0;
    for (const term of unfolded(formula, isLeaf)) {
      const width = isVectorSort(term.sort) ? widthOf(term) : 1;
      budget.spend(5 + width);
      if (isLeaf(term)) variables += width;
      if (Math.max(width, variables) > MAX_VARIABLES) return undefined;
      const bits = isLeaf(term)
        ? Array.from({ length: width }, (_, i) =>
            symbolic.variable(i * 2 * MAX_TERMS + values.size),
          )
        : symbolic.apply(
            term,
            term.args.map((arg) => values.get(arg) as Bits),
          );
      values.set(term, bits);
    }
    return values.get(formula)?.[0] === 1;
  } catch (error) {
    if (error instanceof TooLarge) return undefined;
    throw error;
  }
}

/** The subterms near the top of a formula that occur more than once. */
function repeatedNearTop(formula: Term): Set<Term> {
  const met = new Set([formula]);
  const repeated = new Set<Term>();
  for (const term of met) {
    if (met.size > MAX_TERMS) break;
    for (const arg of term.args) (met.has(arg) ? repeated : met).add(arg);
  }
  return repeated;
}

export function checkStep(
  step: Step,
  { bank }: Registry,
  budget = new Budget(),
): boolean | undefined {
  if (step.rule === "translation" || step.rule === "conversion") return undefined;
  if (step.rule === "gate" && isGateClause(step.formula)) return true;
  if (step.rule === "rewrite" && holdsInRing(bank, step.formula, budget)) return true;
  const formula = bank.or([
    ...step.parents.map((parent) => bank.not(parent.formula)),
    step.formula,
  ]);
  const isForeign = (term: Term): boolean => !isInterpreted(term, bank.bool);
  // A rewrite rule seldom looks into the operands that both of its sides share.
  const repeated = repeatedNearTop(formula);
  const isShared = (term: Term): boolean =>
    repeated.has(term) && term.args.length > 0 && operatorOf(term) !== "extract";
  if (holdsAlways(formula, (term) => isForeign(term) || isShared(term), budget) === true)
    return true;
  const verdict = holdsAlways(formula, isForeign, budget);
  if (verdict !== false) return verdict;
  // A counterexample need not be real if it gives values to terms that have a meaning of their own.
  const isOpaque = (term: Term): boolean =>
    isForeign(term) && term.symbol.kind !== "free" && term.variable < 0;
  return [...unfolded(formula, isForeign)].some(isOpaque) ? undefined : false;
}
