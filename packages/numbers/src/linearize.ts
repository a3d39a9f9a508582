/** Reads terms as linear forms. Whatever is not a linear operation is an unknown. */
import type { Term } from "@satura/kernel";
import * as Q from "./rational.js";
import type { Rational } from "./rational.js";
import { LinearForm } from "./linear-form.js";
import { isNumeric, numberOf, operatorOf } from "./terms.js";

/** Below this size a term is walked as a tree; above it sharing and depth matter. */
const SMALL = 64;

/** Whether the head of `term` is a sum, a difference, an embedding or a multiple. */
export function isLinearOperation(term: Term): boolean {
  const operator = operatorOf(term);
  if (operator === "*") return term.args.filter((arg) => numberOf(arg) === undefined).length < 2;
  if (operator === "/") return (numberOf(term.args[1]) ?? 0) !== 0;
  return operator === "+" || operator === "-" || operator === "to_real";
}

/** Whether the head of `term` multiplies two unknowns, or divides by one. */
export function isNonLinear(term: Term): boolean {
  const operator = operatorOf(term);
  if (operator === "*") return !isLinearOperation(term);
  const divides = operator === "/" || operator === "div" || operator === "mod";
  return divides && numberOf(term.args[1]) === undefined;
}

/** Hands `emit` the multiples that add up to `factor` times a linear operation. */
function distribute(term: Term, factor: Rational, emit: (part: Term, c: Rational) => void): void {
  const { args } = term;
  const operator = operatorOf(term);
  if (operator === "*") {
    const rest = args.findIndex((arg) => numberOf(arg) === undefined);
    const kept = Math.max(rest, 0);
    const times = (c: Rational, arg: Term, i: number): Rational =>
      i === kept ? c : Q.mul(c, numberOf(arg) as Rational);
    emit(args[kept], args.reduce(times, factor));
  } else if (operator === "/") {
    emit(args[0], Q.div(factor, numberOf(args[1]) as Rational));
  } else {
    for (let i = 0; i < args.length; i++) {
      emit(args[i], operator === "-" && (i > 0 || args.length === 1) ? Q.neg(factor) : factor);
    }
  }
}

/** Adds `factor` times `root` to `form`. */
export function linearize(root: Term, factor: Rational = 1, form = new LinearForm()): LinearForm {
  const emit = (term: Term, c: Rational): void => {
    const value = numberOf(term);
    if (value !== undefined) form.addConstant(Q.mul(value, c));
    else if (isLinearOperation(term)) distribute(term, c, emit);
    else form.add(term, c);
  };
  const isLarge = (term: Term): boolean => term.size > SMALL && isLinearOperation(term);
  if (!isLarge(root)) {
    emit(root, factor);
    return form;
  }
  const factors = new Map<Term, Rational>([[root, factor]]);
  for (const term of factors.keys()) {
    for (const arg of term.args) if (isLarge(arg)) factors.set(arg, 0);
  }
  // A term is newer than its arguments, so its factor is complete when its turn comes.
  for (const term of [...factors.keys()].sort((a, b) => b.id - a.id)) {
    distribute(term, factors.get(term) as Rational, (part, c) => {
      const sofar = factors.get(part);
      if (sofar === undefined) emit(part, c);
      else factors.set(part, Q.add(sofar, c));
    });
  }
  return form;
}

export type Relation = "<=" | "<" | "=";

/** `form relation 0`. */
export interface Comparison {
  readonly form: LinearForm;
  readonly relation: Relation;
}

/** Reads an inequality, or an equation between numbers. */
export function comparisonOf(atom: Term): Comparison | undefined {
  const equation = atom.symbol.connective === "=" && isNumeric(atom.args[0].sort);
  const relation = equation ? "=" : operatorOf(atom);
  if (relation !== "=" && relation !== "<=" && relation !== "<") return undefined;
  return { form: linearize(atom.args[1], -1, linearize(atom.args[0])), relation };
}
