/** Checks the steps of the ground solver against the axiom schemes of datatypes. */
import type { Registry, Step, Term, TermBank } from "@satura/kernel";
import { isConstantArray, isSelect, isStore } from "@satura/theory-arrays";
import { asConstructor, constructorsOf, datatypeRole, type Constructor } from "../datatype.js";

function isEquation(term: Term): boolean {
  return term.symbol.connective === "=";
}

function bothWays(equation: Term): (readonly Term[])[] {
  return isEquation(equation) ? [equation.args, [equation.args[1], equation.args[0]]] : [];
}

function rebuilt(bank: TermBank, term: Term, { symbol, selectors }: Constructor): Term {
  const fields = selectors.map((selector) => bank.apply(selector, [term]));
  return bank.apply(symbol, fields);
}

/** What a selector, a tester or an equation gives by the constructors it is applied to. */
function computed(bank: TermBank, term: Term): Term | undefined {
  if (isEquation(term)) {
    if (bothWays(term).some(([a, b]) => asConstructor(a.symbol) && a.args.includes(b))) {
      return bank.false;
    }
    const [left, right] = term.args;
    if (!asConstructor(left.symbol) || !asConstructor(right.symbol)) return undefined;
    if (left.symbol !== right.symbol) return bank.false;
    return bank.and(left.args.map((field, i) => bank.equal(field, right.args[i])));
  }
  const role = datatypeRole(term.symbol);
  if (role === undefined || role.kind === "constructor") return undefined;
  const actual = asConstructor(term.args[0].symbol);
  if (role.kind === "selector") {
    return actual === role.owner ? term.args[0].args[role.field] : undefined;
  }
  if (constructorsOf(term.args[0].sort).length === 1) return bank.true;
  return actual && bank.truth(actual === role.owner);
}

function rewritesTo(bank: TermBank, from: Term, to: Term): boolean {
  if (computed(bank, from) === to) return true;
  const role = datatypeRole(from.symbol);
  if (role === undefined || role.kind === "constructor") return false;
  const [subject] = from.args;
  if (role.kind === "tester" && to === bank.equal(subject, rebuilt(bank, subject, role.owner))) {
    return true;
  }
  if (subject.symbol.connective !== "ite") return false;
  const [then, otherwise] = subject.args.slice(1).map((arg) => bank.apply(from.symbol, [arg]));
  return to === bank.ite(subject.args[0], then, otherwise);
}

function isValidClause(bank: TermBank, literals: readonly Term[]): boolean {
  const present = new Set(literals);
  const covers = (term: Term, constructor: Constructor): boolean =>
    present.has(bank.apply(constructor.tester, [term])) ||
    present.has(bank.equal(term, rebuilt(bank, term, constructor)));
  const isExhausted = (term: Term): boolean => {
    const constructors = constructorsOf(term.sort);
    return constructors.length > 0 && constructors.every((each) => covers(term, each));
  };
  return literals.some((literal) => {
    if (literal.symbol.connective !== "not") {
      return (
        computed(bank, literal) === bank.true ||
        bothWays(literal).some(([left, right]) => computed(bank, left) === right) ||
        literal.args.some(isExhausted)
      );
    }
    const [atom] = literal.args;
    const role = datatypeRole(atom.symbol);
    if (computed(bank, atom) === bank.false) return true;
    return role?.kind === "tester" && covers(atom.args[0], role.owner);
  });
}

function contains(whole: Term, part: Term): boolean {
  if (asConstructor(whole.symbol)) return whole.args.includes(part);
  if (isSelect(part) && part.args[0] === whole) return true;
  return (isStore(whole) || isConstantArray(whole)) && whole.args.at(-1) === part;
}

/** The certificate lists wholes and their parts in turn; the clause denies that they close up. */
function isCycle(bank: TermBank, literals: readonly Term[], chain: readonly Term[]): boolean {
  const present = new Set(literals);
  for (let i = 0; i + 1 < chain.length; i += 2) {
    const [whole, part, next] = [chain[i], chain[i + 1], chain[(i + 2) % chain.length]];
    if (!contains(whole, part)) return false;
    if (part !== next && !present.has(bank.not(bank.equal(part, next)))) return false;
  }
  return chain.length > 0 && chain.length % 2 === 0;
}

export function checkStep(step: Step, { bank }: Registry): boolean | undefined {
  const { formula, rule, certificate } = step;
  const literals = formula.symbol.connective === "or" ? formula.args : [formula];
  if (rule === "rewrite") return bothWays(formula).some(([a, b]) => rewritesTo(bank, a, b));
  if (rule === "lemma") return isValidClause(bank, literals);
  return rule === "acyclicity" ? isCycle(bank, literals, certificate) : undefined;
}
