/** Simpler forms of a connective whose arguments are simplified. */
import type { Term, TermBank } from "@satura/kernel";

/** Longer conjunctions and disjunctions stay nested, or a deep chain would take quadratic time. */
const MAX_FLATTENED = 12;

export function isValue(term: Term): boolean {
  return term.symbol.kind === "value";
}

export function isNegation(term: Term): boolean {
  return term.symbol.connective === "not";
}

export function isIte(term: Term): boolean {
  return term.symbol.connective === "ite";
}

/**
 * A dozen links of a chain such as `(and (and (and a b) c) d)` as one junction. Flattening from
 * below would build a new term for every link.
 */
export function unchain(bank: TermBank, term: Term): Term | undefined {
  const { symbol } = term;
  if (symbol.connective !== "and" && symbol.connective !== "or") return undefined;
  const isLink = (link: Term): boolean => link.symbol === symbol && link.args.length === 2;
  if (!isLink(term) || !isLink(term.args[0])) return undefined;
  const parts: Term[] = [];
  let rest = term;
  for (; isLink(rest) && parts.length < MAX_FLATTENED; rest = rest.args[0])
    parts.push(rest.args[1]);
  parts.push(rest);
  return bank.apply(symbol, parts.reverse());
}

export function foldConnective(bank: TermBank, term: Term): Term | undefined {
  const { args } = term;
  switch (term.symbol.connective) {
    case "not":
      return isNegation(args[0]) || isValue(args[0]) ? bank.negate(args[0]) : undefined;
    case "and":
      return foldJunction(bank, term, bank.false);
    case "or":
      return foldJunction(bank, term, bank.true);
    case "=":
      return foldEquation(bank, args[0], args[1]);
    case "ite":
      return foldIte(bank, args[0], args[1], args[2]);
    case "distinct":
      if (args[0].sort === bank.bool || new Set(args).size < args.length) return bank.false;
      return args.every(isValue) ? bank.true : undefined;
    case "forall":
    case "exists":
      return isValue(args[args.length - 1]) ? args[args.length - 1] : undefined;
    default:
      return undefined;
  }
}

/** Spares the commonest junctions, which are short and stay as they are, the cost of a set. */
function isPlainlyIrreducible({ symbol, args }: Term): boolean {
  if (args.length > MAX_FLATTENED) return false;
  for (let i = 0; i < args.length; i++) {
    const arg = args[i];
    if (isValue(arg) || (arg.symbol === symbol && arg.args.length <= MAX_FLATTENED)) return false;
    if (args.indexOf(arg) < i || (isNegation(arg) && args.includes(arg.args[0]))) return false;
  }
  return true;
}

function foldJunction(bank: TermBank, term: Term, decisive: Term): Term | undefined {
  if (isPlainlyIrreducible(term)) return undefined;
  const parts = new Set<Term>();
  let changed = false;
  for (const arg of term.args) {
    if (arg === decisive) return decisive;
    if (arg.symbol === term.symbol && arg.args.length <= MAX_FLATTENED) {
      for (const part of arg.args) parts.add(part);
      changed = true;
    } else if (isValue(arg) || parts.has(arg)) changed = true;
    else parts.add(arg);
  }
  for (const part of parts) if (isNegation(part) && parts.has(part.args[0])) return decisive;
  if (!changed) return undefined;
  return decisive === bank.true ? bank.or([...parts]) : bank.and([...parts]);
}

function foldEquation(bank: TermBank, left: Term, right: Term): Term | undefined {
  if (left === right) return bank.true;
  if (isValue(left) && isValue(right)) return bank.false;
  if (left.sort !== bank.bool) return undefined;
  if (isValue(left)) return left === bank.true ? right : bank.negate(right);
  if (isValue(right)) return right === bank.true ? left : bank.negate(left);
  if (isNegation(left)) return bank.not(bank.equal(left.args[0], right));
  if (isNegation(right)) return bank.not(bank.equal(left, right.args[0]));
  return undefined;
}

function foldIte(bank: TermBank, condition: Term, then: Term, otherwise: Term): Term | undefined {
  if (isValue(condition)) return condition === bank.true ? then : otherwise;
  if (then === otherwise) return then;
  if (isNegation(condition)) return bank.ite(condition.args[0], otherwise, then);
  if (isIte(then) && then.args[0] === condition)
    return bank.ite(condition, then.args[1], otherwise);
  if (isIte(otherwise) && otherwise.args[0] === condition) {
    return bank.ite(condition, then, otherwise.args[2]);
  }
  if (then.sort !== bank.bool) return undefined;
  if (then === bank.true || then === condition) return bank.or([condition, otherwise]);
  if (then === bank.false) return bank.and([bank.not(condition), otherwise]);
  if (otherwise === bank.true) return bank.or([bank.not(condition), then]);
  if (otherwise === bank.false || otherwise === condition) return bank.and([condition, then]);
  return undefined;
}
