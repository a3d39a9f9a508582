/**
 * Superposition with Evans equality. Variables range over defined values, so no unifier or matcher
 * may bind one to a term with a partial symbol. An equation is used only from a side that has no
 * partial symbol below its root, and `t ≠ t` is false only for a total `t`. Partial symbols are
 * the greatest, so clauses of modules that share only total symbols never meet in an inference.
 * Of the usual simplifications, subsumption and the deletion of tautologies remain.
 * Ganzinger, Sofronie-Stokkermans and Waldmann, "Modular proof systems for partial functions with
 * Evans equality", 2006, System 15 with equality factoring, and Theorems 27 and 29.
 */
import { createOrdering, isVariable, postorder, Saturation } from "@satura/kernel";
import { subterms, symbolsByArity } from "@satura/kernel";
import type { FunctionSymbol, Host, PlainClause, PlainLiteral, Term } from "@satura/kernel";
import { Clause } from "@satura/kernel/calculus";

export const THEORY = "partial-functions";

/** Two premises give a conclusion for each set of literals, and a step cannot pause among them. */
const MAX_TOP_CONCLUSIONS = 256;

/** A literal of a clause, read from one of its sides. */
interface Side extends PlainLiteral {
  readonly index: number;
}

type Conclude = (conclusion: Clause) => void;

function sidesOf({ literals }: Clause, indices: Iterable<number> = literals.keys()): Side[] {
  return [...indices].flatMap((index) => {
    const { positive, left, right } = literals[index];
    const side = { index, positive, left, right };
    return left === right ? [side] : [side, { ...side, left: right, right: left }];
  });
}

class Inferences {
  private topConclusions = 0;

  constructor(
    private readonly saturation: Saturation,
    private readonly isTotal: (term: Term) => boolean,
    private readonly conclude: Conclude,
  ) {}

  draw(given: Clause): void {
    this.resolveAndFactor(given);
    for (const other of [...this.saturation.active]) {
      this.superpose(given, other);
      if (other !== given) this.superpose(other, given);
    }
  }

  /** `C ∨ s ≠ s' ⊢ Cσ` for a total `s`, and the two factoring rules. */
  private resolveAndFactor(clause: Clause): void {
    const { unifier, bank } = this.saturation;
    for (const side of sidesOf(clause, clause.eligible)) {
      const rest = (): PlainLiteral[] => this.others(clause, 0, [side.index]);
      if (!side.positive) {
        if (!this.isTotal(side.left) || !this.unify(side.left, side.right, 0)) continue;
        this.emit(rest(), "equality-resolution", [clause]);
        continue;
      }
      for (const twin of sidesOf(clause)) {
        if (!twin.positive || twin.index === side.index) continue;
        if (!this.unify(side.left, twin.left, 0) || this.isSmaller(side, 0)) continue;
        if (side.right !== bank.true && side.left !== bank.true) {
          const unequal = { positive: false, left: side.right, right: twin.right };
          this.emit([...rest(), unifier.applyToLiteral(unequal, 0)], "equality-factoring", [
            clause,
          ]);
        }
        if (unifier.unify(side.right, 0, twin.right, 0)) this.emit(rest(), "factoring", [clause]);
      }
    }
  }

  /** `D ∨ t = t', C ∨ s[u] ⋈ s' ⊢ (D ∨ C ∨ s[t'] ⋈ s')σ`, where `t` is plain. */
  private superpose(from: Clause, into: Clause): void {
    const { unifier, budget } = this.saturation;
    const offset = from.variableCount;
    for (const rule of sidesOf(from, from.eligible)) {
      if (!rule.positive || !rule.left.args.every(this.isTotal)) continue;
      for (const target of sidesOf(into, into.eligible)) {
        budget.spend(4 * target.left.size);
        for (const overlap of subterms([target.left])) {
          if (isVariable(overlap) || !this.unify(rule.left, overlap, offset)) continue;
          if (this.isSmaller(rule, 0) || this.isSmaller(target, offset)) continue;
          const left = unifier.applyReplacing(
            target.left,
            offset,
            overlap,
            unifier.apply(rule.right, 0),
          );
          const rewritten = {
            positive: target.positive,
            left,
            right: unifier.apply(target.right, offset),
          };
          const rest = [
            ...this.others(from, 0, [rule.index]),
            ...this.others(into, offset, [target.index]),
          ];
          this.emit([...rest, rewritten], "superposition", [from, into]);
          if (overlap === target.left && target.positive && !this.isTotal(rule.right)) {
            this.topConclusions = 0;
            this.superposeAtTop(from, [rule], into, target);
          }
        }
      }
    }
  }

  /** `D ∨ ⋁ ti = ti', C ∨ s = s' ⊢ (D ∨ C ∨ ⋁ s' = ti')σ`, where each `ti'` may be undefined. */
  private superposeAtTop(from: Clause, rules: readonly Side[], into: Clause, target: Side): void {
    const { unifier, budget, ledger } = this.saturation;
    const offset = from.variableCount;
    const last = rules.length > 1 ? rules[rules.length - 1].index : -1;
    for (const next of sidesOf(from)) {
      if (!next.positive || next.index <= last || next.index === rules[0].index) continue;
      const { mark } = unifier;
      budget.spend(10);
      if (this.isTotal(next.right) || !unifier.unify(next.left, 0, target.left, offset)) continue;
      if (++this.topConclusions > MAX_TOP_CONCLUSIONS) {
        return ledger.record("a clause equates one term with too many that may be undefined");
      }
      const used = [...rules, next];
      const left = unifier.apply(target.right, offset);
      const literals = [
        ...this.others(
          from,
          0,
          used.map(({ index }) => index),
        ),
        ...this.others(into, offset, [target.index]),
        ...used.map(({ right }) => ({ positive: true, left, right: unifier.apply(right, 0) })),
      ];
      this.emit(literals, "top-superposition", [from, into]);
      this.superposeAtTop(from, used, into, target);
      unifier.undo(mark);
    }
  }

  private unify(first: Term, second: Term, offset: number): boolean {
    this.saturation.unifier.undo();
    return this.saturation.unifier.unify(first, 0, second, offset);
  }

  private isSmaller({ left, right }: Side, offset: number): boolean {
    const { unifier, ordering } = this.saturation;
    return ordering.greater(unifier.apply(right, offset), unifier.apply(left, offset));
  }

  private others({ literals }: Clause, offset: number, used: readonly number[]): PlainLiteral[] {
    return literals
      .filter((_, index) => !used.includes(index))
      .map((literal) => this.saturation.unifier.applyToLiteral(literal, offset));
  }

  private emit(literals: readonly PlainLiteral[], rule: string, parents: readonly Clause[]): void {
    const { bank } = this.saturation;
    const kept = new Map<string, PlainLiteral>();
    for (const { positive, left, right } of literals) {
      if (!positive && left === right && this.isTotal(left)) continue;
      const literal =
        left === bank.true ? { positive, left: right, right: left } : { positive, left, right };
      kept.set(`${positive}${bank.equal(left, right).id}`, literal);
    }
    this.conclude(new Clause([...kept.values()], `evans-${rule}`, parents, THEORY));
  }
}

export function evansSaturation(
  host: Host,
  clauses: readonly PlainClause[],
  partial: readonly FunctionSymbol[],
): Saturation {
  const totality = new Map<Term, boolean>();
  const isTotal = (root: Term): boolean => {
    postorder(
      root,
      (term) => totality.has(term),
      (term) =>
        totality.set(
          term,
          !partial.includes(term.symbol) && term.args.every((arg) => totality.get(arg)),
        ),
    );
    return totality.get(root) === true;
  };
  const total = symbolsByArity(clauses).filter((symbol) => !partial.includes(symbol));
  const { ordering, clash } = createOrdering(host, {
    symbols: [...total, ...partial],
    kind: "lpo",
  });
  if (ordering === undefined) throw new Error(clash);
  const saturation = new Saturation(host, {
    ordering,
    admits: (_, term) => isTotal(term),
    without: [
      ...(["superposition", "equality-resolution", "equality-factoring"] as const),
      ...(["trivial-literals", "variable-elimination", "simplify-reflect"] as const),
      ...(["demodulation", "backward-demodulation", "orphan-deletion"] as const),
      ...(["subsumption-resolution", "backward-subsumption-resolution"] as const),
    ],
    rules: (own) => [
      {
        kind: "generate",
        name: "evans-superposition",
        generate(given, conclude) {
          // Conclusions wait, because handing one over may use the unifier.
          const conclusions: Clause[] = [];
          new Inferences(own, isTotal, (clause) => conclusions.push(clause)).draw(given);
          own.unifier.undo();
          conclusions.forEach(conclude);
        },
      },
    ],
  });
  for (const clause of clauses) saturation.add(clause);
  return saturation;
}
