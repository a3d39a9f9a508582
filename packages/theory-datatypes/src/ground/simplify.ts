import type { Registry, Term, TermBank } from "@satura/kernel";
import { asConstructor, constructorsOf, datatypeRole } from "../datatype.js";

function isConstructed(term: Term): boolean {
  return asConstructor(term.symbol) !== undefined;
}

function simplifyEquation(bank: TermBank, [left, right]: readonly Term[]): Term | undefined {
  if (!isConstructed(left)) return undefined;
  if (left.args.includes(right)) return bank.false;
  if (!isConstructed(right)) return undefined;
  if (left.symbol !== right.symbol) return bank.false;
  return bank.and(left.args.map((field, i) => bank.equal(field, right.args[i])));
}

export function simplify(term: Term, { bank }: Registry): Term | undefined {
  const role = datatypeRole(term.symbol);
  if (role === undefined) {
    return term.symbol.connective === "=" ? simplifyEquation(bank, term.args) : undefined;
  }
  if (role.kind === "constructor") return undefined;
  const { owner, field } = role;
  const [subject] = term.args;
  if (subject.symbol.connective === "ite" && subject.args.slice(1).every(isConstructed)) {
    const [condition, ...branches] = subject.args;
    const [then, otherwise] = branches.map((branch) => bank.apply(term.symbol, [branch]));
    return bank.ite(condition, then, otherwise);
  }
  if (role.kind === "selector") {
    return subject.symbol === owner.symbol ? subject.args[field] : undefined;
  }
  if (isConstructed(subject)) return bank.truth(subject.symbol === owner.symbol);
  if (constructorsOf(subject.sort).length === 1) return bank.true;
  return owner.selectors.length === 0 ? bank.equal(subject, bank.apply(owner.symbol)) : undefined;
}
