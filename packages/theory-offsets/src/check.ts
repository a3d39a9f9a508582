/** Checks the facts about successors, sums and remainders that the saturation relies on. */
import { binderOf, isVariable, type Step, type Term } from "@satura/kernel";
import {
  comparisonOf,
  isInt,
  LinearForm,
  numberOf,
  operatorOf,
  Q,
} from "@satura/theory-arithmetic";
import type { Rational } from "@satura/theory-arithmetic";
import { OFFSETS } from "./native/rule.js";

interface Literal {
  readonly positive: boolean;
  readonly atom: Term;
}

function literalsOf(formula: Term): Literal[] {
  return (formula.symbol.connective === "or" ? formula.args : [formula]).map((literal) => {
    const positive = literal.symbol.connective !== "not";
    return { positive, atom: positive ? literal : literal.args[0] };
  });
}

/** `x` moved by as many successors as predecessors is `x`, and otherwise it is not. */
function isSuccessorAxiom(formula: Term): boolean {
  if (formula.symbol.connective !== "forall") return false;
  const [{ positive, atom }, ...more] = literalsOf(binderOf(formula).body);
  if (more.length > 0 || atom.symbol.connective !== "=") return false;
  const [left, right] = atom.args.map((term) => {
    let steps = 0;
    for (; term.symbol.theory === OFFSETS; term = term.args[0]) {
      steps += term.symbol.operator === "offset.succ" ? 1 : -1;
    }
    return { term, steps };
  });
  return (
    isVariable(left.term) && left.term === right.term && positive === (left.steps === right.steps)
  );
}

function positiveModulus(term: Term): number | undefined {
  const modulus = operatorOf(term) === "mod" ? numberOf(term.args[1]) : undefined;
  return typeof modulus === "number" && modulus > 0 ? modulus : undefined;
}

/** Gaussian elimination on the denied equations leaves a false one, or the asserted one. */
function isChain(formula: Term): boolean {
  const forms: LinearForm[] = [];
  const goals: LinearForm[] = [];
  for (const { positive, atom } of literalsOf(formula)) {
    const comparison = comparisonOf(atom);
    if (comparison?.relation === "=") (positive ? goals : forms).push(comparison.form);
  }
  // `(mod a k)` becomes `a - k·q`, and the term itself stands for the quotient from then on.
  for (const form of [...forms, ...goals]) {
    const expanded = new LinearForm();
    for (const [term, coefficient] of form.coefficients) {
      const modulus = positiveModulus(term);
      if (modulus === undefined) continue;
      const value = numberOf(term.args[0]);
      if (value === undefined) expanded.add(term.args[0], coefficient);
      else expanded.addConstant(Q.mul(value, coefficient));
      expanded.add(term, Q.mul(coefficient, -modulus - 1));
      if (positiveModulus(term.args[0]) !== undefined) return false;
    }
    form.addForm(expanded);
  }
  const isUnit = (coefficient: Rational): boolean => Q.abs(coefficient) === 1;
  const stuck: LinearForm[] = [];
  for (let form = forms.pop(); form !== undefined; form = forms.pop()) {
    const pivot = [...form.coefficients].find(([, coefficient]) => isUnit(coefficient))?.[0];
    if (pivot === undefined) stuck.push(form);
    else {
      const solution = form.solvedFor(pivot);
      for (const other of [...forms, ...stuck, ...goals]) other.substitute(pivot, solution);
    }
  }
  const isFalse = (form: LinearForm): boolean =>
    form.isConstant
      ? form.constant !== 0
      : [...form.coefficients.keys()].every(({ sort }) => isInt(sort)) &&
        !Q.isInteger(Q.div(form.constant, form.content()));
  return stuck.some(isFalse) || goals.some((goal) => goal.isConstant && goal.constant === 0);
}

/** The equations list every integer that a remainder, or a term within the denied bounds, can be. */
function coversRange(formula: Term): boolean {
  const listed = new Set<string>();
  const subjects = new Set<Term>();
  let least: Rational | undefined;
  let greatest: Rational | undefined;
  for (const { positive, atom } of literalsOf(formula)) {
    const side = atom.args.findIndex((arg) => numberOf(arg) !== undefined);
    if (side < 0 || atom.args.length !== 2 || !isInt(atom.args[0].sort)) return false;
    const value = numberOf(atom.args[side]) as Rational;
    subjects.add(atom.args[1 - side]);
    const operator = operatorOf(atom);
    if (atom.symbol.connective === "=" && positive) listed.add(Q.show(value));
    if (operator !== "<" && operator !== "<=") continue;
    const gap = positive === (operator === "<=") ? 1 : 0;
    if (positive === (side === 1)) least = Q.add(value, gap);
    else greatest = Q.sub(value, gap);
  }
  const [subject, ...others] = subjects;
  const modulus = positiveModulus(subject);
  least ??= modulus && 0;
  greatest ??= modulus && modulus - 1;
  if (others.length > 0 || least === undefined || greatest === undefined) return false;
  while (listed.has(Q.show(least))) least = Q.add(least, 1);
  return Q.compare(least, greatest) > 0;
}

export function checkStep({ rule, formula }: Step): boolean | undefined {
  if (rule === "successor-axiom" || rule === "axiom") return isSuccessorAxiom(formula);
  if (rule === "range") return coversRange(formula);
  return rule === "chain" ? isChain(formula) : undefined;
}
