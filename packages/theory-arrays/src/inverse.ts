import type { Term, TermBank } from "@satura/kernel";
import { isSelect, isStore, select, store } from "./terms.js";

/** For instantiation: the array or the element that gives a read or a write a wanted value. */
export function inverse(
  term: Term,
  position: number,
  target: Term,
  bank: TermBank,
): Term | undefined {
  const [array, index] = term.args;
  if (position === 1) return undefined;
  if (isSelect(term)) return store(bank, array, index, target);
  if (!isStore(term)) return undefined;
  return position === 0 ? target : select(bank, target, index);
}
