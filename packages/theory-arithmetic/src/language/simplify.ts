/** Rewrites terms to sums of monomials and comparisons to their normal form. */
import { isGround, type Term, type TermBank } from "@satura/kernel";
import {
  arithmeticOf,
  compareToZero,
  comparisonOf,
  expand,
  isLinearOperation,
  LinearForm,
  linearize,
  numberOf,
  operatorOf,
  Q,
  widestSort,
  Z,
} from "@satura/numbers";
import type { Arithmetic, Rational } from "@satura/numbers";
import { evaluate } from "./evaluate.js";

/** Flattening a longer sum into each of its parents would take quadratic time. */
const MAX_FLATTENED = 64;

function isSummand(term: Term): boolean {
  const multiple = operatorOf(term) === "*" && term.args.length === 2 && isLinearOperation(term);
  const widened = multiple ? term.args[1] : term;
  return !isLinearOperation(operatorOf(widened) === "to_real" ? widened.args[0] : widened);
}

function isFlat(term: Term): boolean {
  if (operatorOf(term) !== "+") return isSummand(term);
  return term.args.length <= MAX_FLATTENED && term.args.every(isSummand);
}

/** Modulo `k`: drops the inner remainders that change nothing, and makes coefficients small. */
function residue(dividend: LinearForm, k: Rational): LinearForm {
  const unwrapped = new LinearForm(dividend.constant);
  for (const [unknown, c] of dividend.coefficients) {
    const modulus = operatorOf(unknown) === "mod" ? (numberOf(unknown.args[1]) ?? 0) : 0;
    const isIdle =
      modulus !== 0 && Q.isInteger(Q.div(Q.mul(c, modulus), k)) && isFlat(unknown.args[0]);
    linearize(isIdle ? unknown.args[0] : unknown, c, unwrapped);
  }
  for (const [unknown, c] of [...unwrapped.coefficients]) {
    if (Q.compare(Q.abs(c), Q.abs(k)) > 0)
      unwrapped.add(unknown, Q.mul(k, Q.neg(Q.round(Q.div(c, k)))));
  }
  return unwrapped;
}

/** Takes whole multiples of a constant divisor out of the dividend. */
function simplifyDivision(terms: Arithmetic, term: Term): Term {
  const [dividend, divisor] = term.args;
  const k = numberOf(divisor);
  if (k === undefined || k === 0 || !Q.isInteger(k) || !isFlat(dividend)) return term;
  const isMod = operatorOf(term) === "mod";
  const rest = isMod ? residue(linearize(dividend), k) : linearize(dividend);
  const quotient = new LinearForm(Z.div(Q.numerator(rest.constant), k));
  for (const [unknown, c] of rest.coefficients) {
    if (Q.isInteger(Q.div(c, k))) quotient.add(unknown, Q.div(c, k));
  }
  rest.addForm(quotient, Q.neg(k));
  if (rest.isConstant) return terms.sum(isMod ? rest : quotient, terms.int);
  const core = terms.bank.apply(term.symbol, [terms.sum(rest, terms.int), divisor]);
  return isMod ? core : terms.sum(quotient.add(core), terms.int);
}

function isWhole(terms: Arithmetic, form: LinearForm): boolean {
  const integers = widestSort(terms, form.coefficients.keys()) === terms.int;
  return integers && Q.isInteger(form.content()) && Q.isInteger(form.constant);
}

function rewrite(terms: Arithmetic, term: Term): Term {
  const comparison = comparisonOf(term);
  if (comparison !== undefined) {
    const formula = compareToZero(terms, comparison.form, comparison.relation);
    const atom = formula.symbol.connective === "not" ? formula.args[0] : formula;
    if (isGround(atom)) {
      terms.normal.add(atom);
      for (const side of atom.args) if (isLinearOperation(side)) terms.normal.add(side);
    }
    return formula;
  }
  const isClosed = term.args.every((arg) => numberOf(arg) !== undefined);
  const value = isClosed ? evaluate(terms.bank, term, term.args) : undefined;
  if (value !== undefined) return value;
  if (isLinearOperation(term)) {
    return term.args.every(isFlat) ? terms.sum(linearize(term), term.sort) : term;
  }
  switch (operatorOf(term)) {
    case "*": {
      const product = term.args.every(isFlat) ? expand(terms, term) : undefined;
      return product === undefined ? term : terms.sum(product, term.sort);
    }
    case "div":
    case "mod":
      return simplifyDivision(terms, term);
    case "to_int": {
      const form = linearize(term.args[0]);
      return isWhole(terms, form) ? terms.sum(form, terms.int) : term;
    }
    case "is_int":
      return terms.bank.equal(
        terms.widen(terms.apply("to_int", term.args), term.args[0].sort),
        term.args[0],
      );
    default:
      return term;
  }
}

/** The commonest sum, an unknown plus a constant, is normal as it stands. */
function isOffset(term: Term): boolean {
  if (term.args.length !== 2 || operatorOf(term) !== "+") return false;
  const [unknown, constant] = term.args;
  const isUnknown = unknown.symbol.kind !== "value" && operatorOf(unknown) === undefined;
  return isUnknown && (numberOf(constant) ?? 0) !== 0;
}

/** The rule that `rewrite` applies, where its operator does not tell. */
function ruleFor(term: Term): string | undefined {
  if (term.args.every((arg) => arg.symbol.kind === "value")) return undefined;
  if (isLinearOperation(term)) return "normalise-sum";
  if (operatorOf(term) === "*") return "expand-product";
  return term.sort.theory === "" && term.args.length > 1 ? "normalise-comparison" : undefined;
}

export function simplify(
  bank: TermBank,
  term: Term,
  report?: (rule: string) => void,
): Term | undefined {
  if (isOffset(term)) return undefined;
  const terms = arithmeticOf(bank);
  if (terms.normal.has(term)) return undefined;
  const result = rewrite(terms, term);
  if (result === term) {
    if (isGround(term)) terms.normal.add(term);
    return undefined;
  }
  const rule = report && ruleFor(term);
  if (rule !== undefined) report?.(rule);
  return result;
}

/** Isolates a constant. An integer must come out as a sum of whole multiples of integers. */
export function solveFor(
  bank: TermBank,
  equation: Term,
  may: (constant: Term) => boolean,
): readonly [Term, Term] | undefined {
  const terms = arithmeticOf(bank);
  const form = comparisonOf(equation)?.form;
  if (form === undefined) return undefined;
  const unknowns = [...form.coefficients.keys()].sort((a, b) => b.id - a.id);
  const sort = widestSort(terms, unknowns);
  const content = form.content();
  if (sort === terms.int && !Q.isInteger(Q.div(form.constant, content))) return undefined;
  for (const unknown of unknowns) {
    if (unknown.symbol.kind !== "free" || unknown.args.length > 0 || unknown.sort !== sort)
      continue;
    if (sort === terms.int && !Q.equals(Q.abs(form.coefficient(unknown)), content)) continue;
    if (may(unknown)) return [unknown, terms.sum(form.solvedFor(unknown), sort)];
  }
  return undefined;
}
