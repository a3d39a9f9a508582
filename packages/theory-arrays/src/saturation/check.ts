/** Checks the axioms that saturation starts from. */
import { binderOf, freeVariables, type Step, type Term, type TermBank } from "@satura/kernel";
import { isConstantArray, isSelect, isStore, select } from "../terms.js";

/** The equation that reading gives, or for a write elsewhere the disjunction. */
function consequencesOfRead(bank: TermBank, read: Term): Term[] {
  if (!isSelect(read)) return [];
  const [array, index] = read.args;
  if (isConstantArray(array)) return [bank.equal(read, array.args[0])];
  if (!isStore(array)) return [];
  const [before, written, element] = array.args;
  if (written === index) return [bank.equal(read, element)];
  return [bank.or([bank.equal(written, index), bank.equal(read, select(bank, before, index))])];
}

function isReadAxiom(bank: TermBank, formula: Term): boolean {
  if (formula.symbol.connective !== "forall") return false;
  const { body } = binderOf(formula);
  const equation = body.symbol.connective === "or" ? body.args[1] : body;
  return equation.args.some((side) => consequencesOfRead(bank, side).includes(body));
}

function isExtensionality(bank: TermBank, formula: Term): boolean {
  if (formula.symbol.connective !== "or" || formula.args.length !== 2) return false;
  const [equation, difference] = formula.args;
  if (equation.symbol.connective !== "=" || difference.symbol.connective !== "exists") return false;
  const { variables, body } = binderOf(difference);
  const [index] = variables;
  if (variables.length > 1 || freeVariables(equation).includes(index)) return false;
  const reads = body.args.at(0)?.args ?? [];
  const expected = equation.args.map((array) =>
    reads.find((read) => isSelect(read) && read.args[0] === array && read.args[1] === index),
  );
  const [left, right] = expected;
  return left !== undefined && right !== undefined && body === bank.not(bank.equal(left, right));
}

export function checkAxiom({ rule, formula }: Step, bank: TermBank): boolean | undefined {
  if (rule === "read-axiom") return isReadAxiom(bank, formula);
  return rule === "extensionality-axiom" ? isExtensionality(bank, formula) : undefined;
}
