/**
 * Word-level rewriting, one step at the top of a term whose arguments are in normal form.
 * Ganesh and Dill, "A decision procedure for bit-vectors and arrays", 2007.
 */
import type { Term, TermBank } from "@satura/kernel";
import { evaluate } from "../language/evaluate.js";
import { simplifyConversion } from "../language/integers.js";
import { isValue, operatorOf, vectorsOf, type Vectors } from "../language/vectors.js";
import { simplifyDivision, simplifyProduct, simplifyShift, simplifySum } from "./arithmetic.js";
import { simplifyComparison, simplifyEquation } from "./atoms.js";
import * as bitwise from "./bitwise.js";

/** An operator on values and one choice between values is itself a choice between values. */
function liftChoice(bank: TermBank, term: Term): Term | undefined {
  const position = term.args.findIndex((arg) => !isValue(arg));
  const choice = term.args[position];
  if (!bitwise.isChoiceOfValues(choice)) return undefined;
  if (!term.args.every((arg, i) => i === position || isValue(arg))) return undefined;
  const branch = (value: Term): Term => evaluate(bank, term, term.args.with(position, value));
  return bank.ite(choice.args[0], branch(choice.args[1]), branch(choice.args[2]));
}

function rewrite(v: Vectors, term: Term): Term | undefined {
  const operator = operatorOf(term);
  switch (operator) {
    case "bvnot":
      return bitwise.simplifyNot(v, term.args[0]);
    case "bvand":
    case "bvor":
      return bitwise.simplifyJunction(v, term, operator);
    case "bvxor":
      return bitwise.simplifyXor(v, term);
    case "concat":
      return bitwise.simplifyConcat(v, term);
    case "extract":
      return bitwise.simplifyExtract(v, term);
    case "sign_extend":
      return bitwise.simplifySignExtend(v, term);
    case "bvadd":
      return simplifySum(v, term);
    case "bvneg":
    case "bvmul":
      return simplifyProduct(v, term);
    case "bvudiv":
    case "bvurem":
      return simplifyDivision(v, term);
    case "bvshl":
    case "bvlshr":
    case "bvashr":
      return simplifyShift(v, term);
    case "bvult":
    case "bvslt":
      return simplifyComparison(v, term);
    default:
      return simplifyConversion(v, term);
  }
}

export function simplify(bank: TermBank, term: Term): Term | undefined {
  const v = vectorsOf(bank);
  let result: Term | undefined;
  if (term.symbol.connective === "=") result = simplifyEquation(v, term.args[0], term.args[1]);
  else if (operatorOf(term) === undefined) return undefined;
  else if (term.args.every(isValue)) return evaluate(bank, term, term.args);
  else result = liftChoice(bank, term) ?? rewrite(v, term);
  return result === term ? undefined : result;
}
