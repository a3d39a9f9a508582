/**
 * What a unit clause does to a literal that is an instance of it: with the same sign it subsumes
 * the clause, and with the other it removes the literal (simplify-reflect). A positive equation
 * also works below a context that both sides share. Schulz, "E: a brainiac theorem prover", 2002.
 */
import type { PlainLiteral } from "../../clausify/index.js";
import { DiscriminationTree } from "../../indexing/index.js";
import type { Term } from "../../terms/index.js";
import { Clause } from "../clause.js";
import type { Rule } from "../rule.js";
import type { Saturation } from "../saturation.js";

/** A unit clause, read in one direction. */
interface Unit {
  readonly clause: Clause;
  readonly left: Term;
  readonly right: Term;
}

/** The only argument in which two terms differ, or -1. */
function onlyDifference(s: Term, t: Term): number {
  if (s.symbol !== t.symbol || s.args.length !== t.args.length) return -1;
  let found = -1;
  for (let i = 0; i < s.args.length; i++) {
    if (s.args[i] === t.args[i]) continue;
    if (found >= 0) return -1;
    found = i;
  }
  return found;
}

class UnitIndex {
  private readonly positive: DiscriminationTree<Unit>;
  private readonly negative: DiscriminationTree<Unit>;
  private readonly units = new Map<Clause, readonly Unit[]>();

  constructor(private readonly saturation: Saturation) {
    this.positive = new DiscriminationTree(saturation.budget);
    this.negative = new DiscriminationTree(saturation.budget);
  }

  readonly insert = (clause: Clause): void => {
    if (clause.literals.length !== 1 || this.units.has(clause)) return;
    const { positive, left, right } = clause.literals[0];
    const units = [
      { clause, left, right },
      { clause, left: right, right: left },
    ];
    this.units.set(clause, units);
    for (const unit of units) this.tree(positive).insert(unit, unit.left, unit.right);
  };

  readonly remove = (clause: Clause): void => {
    for (const unit of this.units.get(clause) ?? []) {
      this.tree(clause.literals[0].positive).remove(unit, unit.left, unit.right);
    }
    this.units.delete(clause);
  };

  /** A unit clause that implies the atom of `literal`, or its negation. */
  implying({ left, right }: PlainLiteral, positive: boolean): Clause | undefined {
    const { matcher } = this.saturation;
    const tree = this.tree(positive);
    if (tree.size === 0) return undefined;
    for (;;) {
      let best: Clause | undefined;
      for (const unit of tree.generalisations(left, right)) {
        matcher.undo();
        if (!matcher.matchBoth(unit.left, left, unit.right, right)) continue;
        best = unit.clause;
        if (best.assumptions.length === 0) break;
      }
      const index = positive && best === undefined ? onlyDifference(left, right) : -1;
      if (index < 0) return best;
      left = left.args[index];
      right = right.args[index];
    }
  }

  private tree(positive: boolean): DiscriminationTree<Unit> {
    return positive ? this.positive : this.negative;
  }
}

export function unitRules(saturation: Saturation): Rule[] {
  const index = new UnitIndex(saturation);
  const common = { eager: true, forgetful: true, activated: index.insert, retired: index.remove };
  return [
    {
      kind: "delete",
      name: "subsumption",
      ...common,
      redundant({ literals }) {
        for (const literal of literals) {
          const unit = index.implying(literal, literal.positive);
          if (unit !== undefined) return [unit];
        }
        return undefined;
      },
    },
    {
      kind: "forward",
      name: "simplify-reflect",
      ...common,
      simplify(clause) {
        const { literals } = clause;
        let parents: Clause[] | undefined;
        let rest: PlainLiteral[] | undefined;
        for (let i = 0; i < literals.length; i++) {
          const unit = index.implying(literals[i], !literals[i].positive);
          if (unit === undefined) rest?.push(literals[i]);
          else {
            rest ??= literals.slice(0, i);
            (parents ??= [clause]).push(unit);
          }
        }
        return rest && parents && new Clause(rest, "simplify-reflect", parents);
      },
    },
  ];
}
