/** Simplifies the outermost connective of a formula whose arguments are simplified already. */
import { binderOf, type Term, type TermBank } from "@satura/kernel";

/** Flat, sorted and without repeats, so that junctions which differ only in that way are one term. */
function junction(bank: TermBank, connective: "and" | "or", { symbol, args }: Term): Term {
  const decisive = bank.truth(connective === "or");
  const parts = new Set(args.flatMap((arg) => (arg.symbol === symbol ? arg.args : [arg])));
  parts.delete(bank.negate(decisive));
  for (const part of parts) {
    if (part === decisive || (part.symbol.connective === "not" && parts.has(part.args[0])))
      return decisive;
  }
  return bank[connective]([...parts].sort((a, b) => a.id - b.id));
}

export function fold(bank: TermBank, formula: Term): Term {
  const isTruth = (term: Term): boolean => term === bank.true || term === bank.false;
  const { connective } = formula.symbol;
  const [left, right] = formula.args;
  switch (connective) {
    case "not":
      return bank.negate(left);
    case "and":
    case "or":
      return junction(bank, connective, formula);
    case "=":
      if (left === right) return bank.true;
      if (isTruth(left)) return left === bank.true ? right : bank.negate(right);
      if (isTruth(right)) return right === bank.true ? left : bank.negate(left);
      return formula;
    case "forall":
    case "exists": {
      const { body } = binderOf(formula);
      return isTruth(body) ? body : formula;
    }
    default:
      return formula;
  }
}
