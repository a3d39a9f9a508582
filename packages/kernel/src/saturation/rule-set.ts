/** The rules of one saturation, by kind, and forward simplification to a fixpoint. */
import { NONE } from "../terms/lists.js";
import { unite, type Assumption, type Clause } from "./clause.js";
import type { BackwardRule, DeletionRule, ForwardRule, GeneratingRule, Rule } from "./rule.js";
import type { Saturation } from "./saturation.js";

export class RuleSet {
  readonly generating: readonly GeneratingRule[];
  readonly backward: readonly BackwardRule[];
  /** Whether the terms of new clauses may be forgotten. */
  readonly forgetful: boolean;
  /** The assumptions of everything that the last `simplify` used, its clause included. */
  conditions: readonly Assumption[] = NONE;
  private readonly forward: readonly (ForwardRule | DeletionRule)[];
  private readonly eager: readonly (ForwardRule | DeletionRule)[];

  constructor(
    readonly all: readonly Rule[],
    private readonly saturation: Saturation,
  ) {
    this.generating = all.filter((rule) => rule.kind === "generate");
    this.backward = all.filter((rule) => rule.kind === "backward");
    this.forward = all.filter((rule) => rule.kind === "forward" || rule.kind === "delete");
    this.eager = this.forward.filter((rule) => rule.eager === true);
    this.forgetful = [...this.generating, ...this.eager].every((rule) => rule.forgetful === true);
  }

  /** What is left of a clause when no forward rule, or no eager one, applies any more. */
  simplify(clause: Clause, eagerOnly: boolean): readonly Clause[] {
    const rules = eagerOnly ? this.eager : this.forward;
    this.conditions = clause.assumptions;
    let survivors: Clause[] | undefined;
    let pending: Clause[] | undefined;
    for (let next: Clause | undefined = clause; next !== undefined;) {
      const result: readonly Clause[] | undefined = next.protected
        ? undefined
        : this.applyFirst(rules, next);
      if (result === undefined) {
        if (survivors === undefined) survivors = [next];
        else survivors.push(next);
      } else if (result.length === 1) {
        next = result[0];
        continue;
      } else for (const part of result) (pending ??= []).push(part);
      next = pending?.pop();
    }
    return survivors ?? NONE;
  }

  private applyFirst(
    rules: readonly (ForwardRule | DeletionRule)[],
    clause: Clause,
  ): readonly Clause[] | undefined {
    const { observer, mayRemove } = this.saturation.options;
    for (const rule of rules) {
      if (mayRemove?.(clause, rule.name) === false) continue;
      const result = rule.kind === "delete" ? rule.redundant(clause) : rule.simplify(clause);
      if (result === undefined) continue;
      const used = "literals" in result ? [result] : result;
      for (const other of used) this.conditions = unite(this.conditions, other.assumptions);
      if (rule.kind === "delete") {
        observer?.removed?.(clause, rule.name, NONE, used);
        return NONE;
      }
      observer?.removed?.(clause, rule.name, used, reasonsFor(clause, used));
      return used;
    }
    return undefined;
  }
}

function reasonsFor(clause: Clause, replacements: readonly Clause[]): Clause[] {
  const parents = new Set(replacements.flatMap((replacement) => replacement.parents));
  parents.delete(clause);
  return [...parents];
}
