import { byRules, type Term, type TermBank } from "@satura/kernel";
import { isConstantArray, isSelect, isStore, select, store } from "../terms.js";
import { areApart } from "./indices.js";

/** Skips the stores that cannot touch `index`. */
function skipStores(array: Term, index: Term): Term {
  while (isStore(array) && areApart(array.args[1], index)) array = array.args[0];
  return array;
}

/** The element of `array` at `index`, where a store or a constant array states it. */
function statedElement(array: Term, index: Term): Term | undefined {
  if (isConstantArray(array)) return array.args[0];
  return isStore(array) && array.args[1] === index ? array.args[2] : undefined;
}

/** Whether `element` is the simplified form of `array[index]`. */
function isReadOf(element: Term, array: Term, index: Term): boolean {
  const isPlainRead = isSelect(element) && element.args[1] === index;
  if (!isPlainRead && !isConstantArray(array) && !isStore(array)) return false;
  const source = skipStores(array, index);
  return statedElement(source, index) === element || (isPlainRead && element.args[0] === source);
}

function readOverWrite(term: Term, bank: TermBank): Term | undefined {
  if (!isSelect(term)) return undefined;
  const [array, index] = term.args;
  const source = skipStores(array, index);
  const element = statedElement(source, index);
  return element ?? (source === array ? undefined : select(bank, source, index));
}

function idleWrite(term: Term): Term | undefined {
  if (!isStore(term)) return undefined;
  const [array, index, element] = term.args;
  const isIdle = isSelect(element)
    ? element.args[1] === index && isReadOf(element, array, index)
    : statedElement(array, index) === element;
  return isIdle ? array : undefined;
}

function writeOverWrite(term: Term, bank: TermBank): Term | undefined {
  if (!isStore(term) || !isStore(term.args[0])) return undefined;
  const [array, index, element] = term.args;
  const [base, firstIndex, firstElement] = array.args;
  if (firstIndex === index) return store(bank, base, index, element);

  // The two writes of a swap agree if their indices do, so they can be put in a fixed order.
  if (firstIndex.id < index.id || !(isSelect(element) || isSelect(firstElement))) return undefined;
  if (!isReadOf(firstElement, base, index) || !isReadOf(element, base, firstIndex)) return;
  return store(bank, store(bank, base, index, element), firstIndex, firstElement);
}

function equalElements({ symbol, args }: Term, bank: TermBank): Term | undefined {
  if (symbol.connective !== "=") return undefined;
  const [left, right] = args;
  if (isConstantArray(left) && isConstantArray(right)) {
    return bank.equal(left.args[0], right.args[0]);
  }
  if (!isStore(left)) return undefined;
  const [base, index, element] = left.args;
  if (base === right) return bank.equal(select(bank, base, index), element);
  const isSibling = isStore(right) && right.args[0] === base && right.args[1] === index;
  return isSibling ? bank.equal(element, right.args[2]) : undefined;
}

export const simplify = byRules({
  "read-over-write": readOverWrite,
  "idle-write": idleWrite,
  "write-over-write": writeOverWrite,
  "equal-elements": equalElements,
});
