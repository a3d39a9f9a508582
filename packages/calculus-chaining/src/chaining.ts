/**
 * Ordered chaining resolves two literals of a law at once, and only through the largest term:
 *
 *   C ∨ R(s,t),  D ∨  R(u,v)  ⊢  (C ∨ D ∨  R(s,v))σ
 *   C ∨ R(t,s),  D ∨ ¬R(u,v)  ⊢  (C ∨ D ∨ ¬R(s,v))σ
 *   C ∨ R(s,t),  D ∨ ¬R(v,u)  ⊢  (C ∨ D ∨ ¬R(v,s))σ
 *
 * where σ unifies t and u, and neither sσ nor vσ exceeds tσ. These are the three ways to choose
 * two literals of transitivity. Every other law gives its rules in the same way.
 * Bachmair and Ganzinger, "Ordered chaining calculi for first-order theories of transitive
 * relations", 1998.
 */
import { FingerprintIndex, isGround, isVariable, Unifier } from "@satura/kernel";
import { Clause, GREATER, instanceUnder, type GeneratingRule } from "@satura/kernel/calculus";
import type { PlainClause, Saturation, Term } from "@satura/kernel";

/** Above the index of every variable of a law. */
const LAW_VARIABLES = 3;

/** An argument of an eligible literal, which the other argument does not exceed. */
interface End {
  readonly clause: Clause;
  readonly index: number;
  readonly side: number;
}

/** Two literals of a law, and the argument of each at which they meet. */
interface Joint {
  readonly law: Clause;
  readonly near: End;
  readonly far: End;
}

const termAt = ({ clause, index, side }: End): Term => clause.literals[index].left.args[side];

/** Names the predicate, sign and side of an end; if `opposite`, of the ends that resolve with it. */
function kindOf({ clause, index, side }: End, opposite = false): number {
  const { positive, left } = clause.literals[index];
  return 4 * left.symbol.id + 2 * side + Number(positive !== opposite);
}

export class Chaining implements GeneratingRule {
  readonly kind = "generate";
  readonly name = "chaining";
  private readonly unifier: Unifier;
  private readonly byKind = new Map<number, { joints: Joint[]; index: FingerprintIndex<End> }>();
  private readonly ends = new Map<Clause, End[]>();

  constructor(
    private readonly saturation: Saturation,
    laws: readonly PlainClause[],
  ) {
    this.unifier = new Unifier(saturation);
    for (const law of laws.map((plain) => Clause.from(plain))) {
      const ends = this.endsOf(law, [...law.literals.keys()]);
      for (const near of ends) {
        const kind = kindOf(near, true);
        const entry = this.byKind.get(kind) ?? {
          joints: [],
          index: new FingerprintIndex<End>(saturation.budget),
        };
        const far = ends.find((end) => end !== near && termAt(end) === termAt(near)) as End;
        entry.joints.push({ law, near, far });
        this.byKind.set(kind, entry);
      }
    }
  }

  activated(clause: Clause): void {
    const { ordering } = this.saturation;
    const ends = this.endsOf(clause, clause.eligible).filter((end) => {
      if (!this.byKind.has(kindOf(end))) return false;
      const other = termAt({ ...end, side: 1 - end.side });
      // A literal on two variables would chain with everything.
      return (
        !(isVariable(other) && isVariable(termAt(end))) && !ordering.greater(other, termAt(end))
      );
    });
    this.ends.set(clause, ends);
    for (const end of ends) this.byKind.get(kindOf(end))?.index.insert(end, termAt(end));
  }

  retired(clause: Clause): void {
    for (const end of this.ends.get(clause) ?? [])
      this.byKind.get(kindOf(end))?.index.remove(end, termAt(end));
    this.ends.delete(clause);
  }

  generate(given: Clause, conclude: (conclusion: Clause) => void): void {
    const offset = LAW_VARIABLES + given.variableCount;
    for (const end of this.ends.get(given) ?? []) {
      for (const { law, near, far } of this.byKind.get(kindOf(end))?.joints ?? []) {
        const buckets = this.byKind.get(kindOf(far, true))?.index.unifiable(termAt(end)) ?? [];
        for (const partner of buckets.flatMap(({ values }) => [...values])) {
          this.unifier.undo();
          this.saturation.budget.spend(5);
          if (!this.resolves(near, end, LAW_VARIABLES) || !this.resolves(far, partner, offset))
            continue;
          if (!this.staysLargest(end, LAW_VARIABLES) || !this.staysLargest(partner, offset))
            continue;
          const [first, second, instance] = [
            instanceUnder(this.unifier, given, LAW_VARIABLES),
            instanceUnder(this.unifier, partner.clause, offset),
            instanceUnder(this.unifier, law, 0),
          ];
          const [third] = instance.literals.filter((_, i) => i !== near.index && i !== far.index);
          // Equations between open terms would bring trichotomy back, which overlaps with everything.
          if (
            third.right !== this.saturation.bank.true &&
            !(isGround(third.left) && isGround(third.right))
          )
            continue;
          const literals = [
            ...first.literals.toSpliced(end.index, 1),
            ...second.literals.toSpliced(partner.index, 1),
            third,
          ];
          this.saturation.budget.spend(30);
          conclude(new Clause(literals, "propositional", [first, second, instance]));
        }
      }
    }
  }

  private endsOf(clause: Clause, indices: readonly number[]): End[] {
    const atoms = indices.filter(
      (index) => clause.literals[index].right === this.saturation.bank.true,
    );
    return atoms.flatMap((index) => [0, 1].map((side) => ({ clause, index, side })));
  }

  private resolves(ofLaw: End, { clause, index }: End, offset: number): boolean {
    return this.unifier.unify(
      ofLaw.clause.literals[ofLaw.index].left,
      0,
      clause.literals[index].left,
      offset,
    );
  }

  private staysLargest({ clause, index, side }: End, offset: number): boolean {
    const { ordering, literalOrder } = this.saturation;
    const literal = this.unifier.applyToLiteral(clause.literals[index], offset);
    const { args } = literal.left;
    const exceeds = (rival: number): boolean =>
      rival !== index &&
      literalOrder(this.unifier.applyToLiteral(clause.literals[rival], offset), literal) ===
        GREATER;
    return !ordering.greater(args[1 - side], args[side]) && !clause.eligible.some(exceeds);
  }
}
