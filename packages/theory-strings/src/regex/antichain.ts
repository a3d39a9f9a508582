/**
 * A state that forbids more than an earlier one, and asks for the same, has no word that the earlier
 * one lacks. Skipping it spares a search most of the subsets that a complement has for states.
 * De Wulf, Doyen, Henzinger and Raskin, "Antichains: a new algorithm for checking universality of
 * finite automata", 2006.
 */
import type { Budget } from "@satura/kernel";
import type { Regex } from "./regex.js";

/** Comparing with more states than this costs more than it saves. */
const MAX_KEPT = 32;

export class Antichain {
  private readonly kept = new Map<string, { forbidden: readonly Regex[]; depth: number }[]>();

  constructor(private readonly budget: Budget) {}

  /** Whether `state` is empty, or within one of its group that was reached as early. If not, it is kept. */
  covers(state: Regex, depth: number, group = 0): boolean {
    const parts = state.kind === "inter" ? state.parts : [state];
    const wanted = parts.filter(({ kind }) => kind !== "complement");
    if (wanted.length === parts.length) return false;
    const forbidden = new Set(
      parts.flatMap(({ kind, parts: [inner] }) =>
        kind !== "complement" ? [] : inner.kind === "union" ? inner.parts : [inner],
      ),
    );
    if (wanted.some((part) => forbidden.has(part))) return true;
    const key = `${group}:${wanted.map(({ id }) => id).join()}`;
    const rivals = this.kept.get(key) ?? [];
    this.budget.spend(5 + forbidden.size + rivals.length);
    if (
      rivals.some(
        (rival) => rival.depth <= depth && rival.forbidden.every((part) => forbidden.has(part)),
      )
    )
      return true;
    if (rivals.length < MAX_KEPT)
      this.kept.set(key, [...rivals, { forbidden: [...forbidden], depth }]);
    return false;
  }
}
