/** The marking half of a sweep: finds the terms and symbols that some objects hold. */
import type { FunctionSymbol, Term } from "./term.js";
import { isTermNode } from "./term-table.js";

function partsOf(holder: object): Iterable<unknown> {
  if (holder instanceof Map) return [...holder.keys(), ...holder.values()];
  if (holder instanceof Set || Array.isArray(holder)) return holder;
  return ArrayBuffer.isView(holder) ? [] : Object.values(holder);
}

/** Follows fields, arrays, maps and sets. It cannot look into a function or a weak collection. */
export class Reachable {
  /** False once a weak collection has been met, which may hold any term. */
  isComplete = true;
  private readonly seen: Set<object>;

  /** `boundary` is not looked into. */
  constructor(boundary: object) {
    this.seen = new Set([boundary]);
  }

  has(subject: Term | FunctionSymbol): boolean {
    return this.seen.has(subject);
  }

  /** Says whether it met a term. */
  add(root: unknown): boolean {
    const { seen } = this;
    let hasTerm = false;
    for (const stack = [root]; stack.length > 0;) {
      const holder = stack.pop();
      if (typeof holder !== "object" || holder === null) continue;
      const isTerm = isTermNode(holder);
      hasTerm ||= isTerm;
      if (seen.has(holder)) continue;
      seen.add(holder);
      if (holder instanceof WeakMap || holder instanceof WeakSet) this.isComplete = false;
      if (isTerm) stack.push(holder.symbol);
      for (const part of isTerm ? holder.args : partsOf(holder)) stack.push(part);
    }
    return hasTerm;
  }
}
