/**
 * One saturation under one strategy. It outlives a case: the facts that still hold in the next
 * case stay, with all that follows from them, and only the others are retracted.
 */
import { Saturation } from "@satura/kernel";
import type { Host, PlainClause, PlainLiteral } from "@satura/kernel";
import {
  Clause,
  type Assumption,
  type Rule,
  type SaturationOptions,
} from "@satura/kernel/calculus";
import type { Term } from "@satura/kernel";
import type { Fact } from "./arrangement.js";

function hypothesis(literal: PlainLiteral): Clause {
  return new Clause([literal], "hypothesis", []);
}

function isValue({ symbol }: Term): boolean {
  return symbol.kind === "value";
}

export class Attempt {
  readonly saturation: Saturation;
  /** The empty clauses that rest on facts of the current case. */
  conflicts: Clause[] = [];

  private readonly assumed = new Map<Term, Assumption>();
  private loaded = 0;

  /** The `standIns` of classes are taken to differ from each other and from every value. */
  constructor(
    host: Host,
    options: SaturationOptions,
    private readonly standIns: ReadonlySet<Term>,
    private readonly hasGoodOrdering: boolean,
  ) {
    this.saturation = new Saturation(host, {
      ...options,
      rules: (saturation) => [
        ...(options.rules?.(saturation) ?? []),
        ...(standIns.size > 0 ? [this.distinctness()] : []),
      ],
      splitter: () => ({
        wants: () => false,
        split: (clause) => clause.literals.length === 0 && this.conflicts.push(clause) > 0,
        settle: () => undefined,
      }),
    });
  }

  /** Catches up with a list of clauses that only grows, and with the facts of the current case. */
  load(clauses: readonly PlainClause[], facts: ReadonlyMap<Term, Fact>): void {
    const { saturation, assumed } = this;
    saturation.budget.spend(assumed.size + facts.size);
    while (this.loaded < clauses.length) saturation.add(clauses[this.loaded++]);
    for (const [formula, assumption] of assumed) {
      if (facts.has(formula)) continue;
      saturation.retract(assumption);
      assumed.delete(formula);
    }
    for (const [formula, { literal }] of facts) {
      if (assumed.has(formula)) continue;
      const clause = hypothesis(literal);
      // That two values differ looks trivial, but only this clause sets it against `x = y`.
      clause.protected = !literal.positive && [literal.left, literal.right].every(isValue);
      clause.assumptions = [saturation.assume()];
      assumed.set(formula, clause.assumptions[0]);
      saturation.add(clause);
    }
    this.conflicts = this.conflicts.filter((clause) => clause.isLive);
  }

  /**
   * Decides literals between different stand-ins, in place of quadratically many disequations. In
   * a good ordering only a variable-active clause could have made other use of those.
   * Schulz and Bonacina, "On handling distinct objects in the superposition calculus", 2005.
   */
  private distinctness(): Rule {
    const isRigid = (term: Term): boolean =>
      term.args.length === 0 && (term.symbol.kind === "value" || this.standIns.has(term));
    const isDecided = ({ left, right }: PlainLiteral): boolean =>
      left !== right && isRigid(left) && isRigid(right);
    return {
      kind: "forward",
      name: "distinct-classes",
      eager: true,
      simplify: (clause) => {
        const { literals } = clause;
        if (!literals.some(isDecided)) return undefined;
        const decided = literals.filter(isDecided);
        if (decided.some((literal) => !literal.positive)) {
          return literals.length > 1 && this.hasGoodOrdering ? [] : undefined;
        }
        const rest = literals.filter((literal) => !isDecided(literal));
        const reasons = decided.map((literal) => hypothesis({ ...literal, positive: false }));
        return new Clause(rest, "simplify-reflect", [clause, ...reasons]);
      },
    };
  }
}
