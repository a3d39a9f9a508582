import { byRules, type Term, type TermBank } from "@satura/kernel";
import { asConstructor, constructorsOf, datatypeRole } from "../datatype.js";

function isConstructed(term: Term): boolean {
  return asConstructor(term.symbol) !== undefined;
}

function unify({ symbol, args: [left, right] }: Term, bank: TermBank): Term | undefined {
  if (symbol.connective !== "=" || !isConstructed(left)) return undefined;
  if (left.args.includes(right)) return bank.false;
  if (!isConstructed(right)) return undefined;
  if (left.symbol !== right.symbol) return bank.false;
  return bank.and(left.args.map((field, i) => bank.equal(field, right.args[i])));
}

function liftChoice({ symbol, args: [subject] }: Term, bank: TermBank): Term | undefined {
  const role = datatypeRole(symbol);
  if (role === undefined || role.kind === "constructor") return undefined;
  if (subject.symbol.connective !== "ite") return undefined;
  const [condition, ...branches] = subject.args;
  if (!branches.every(isConstructed)) return undefined;
  const [then, otherwise] = branches.map((branch) => bank.apply(symbol, [branch]));
  return bank.ite(condition, then, otherwise);
}

function select({ symbol, args: [subject] }: Term): Term | undefined {
  const role = datatypeRole(symbol);
  if (role?.kind !== "selector") return undefined;
  return subject.symbol === role.owner.symbol ? subject.args[role.field] : undefined;
}

function test({ symbol, args: [subject] }: Term, bank: TermBank): Term | undefined {
  const role = datatypeRole(symbol);
  if (role?.kind !== "tester") return undefined;
  const { owner } = role;
  if (isConstructed(subject)) return bank.truth(subject.symbol === owner.symbol);
  if (constructorsOf(subject.sort).length === 1) return bank.true;
  return owner.selectors.length === 0 ? bank.equal(subject, bank.apply(owner.symbol)) : undefined;
}

export const simplify = byRules({ unify, "lift-ite": liftChoice, select, test });
