/**
 * Subsumption:             D deletes C              if Dσ ⊆ C as multisets.
 * Subsumption resolution:  D ∨ L shortens C ∨ ¬Lσ to C,  if Dσ ⊆ C.
 * Forward, unit clauses have an index and rules of their own.
 */
import { FeatureIndex, Features } from "../../indexing/feature-index.js";
import { ClauseMatcher } from "../../unification/index.js";
import { Clause } from "../clause.js";
import type { Rule } from "../rule.js";
import type { Saturation } from "../saturation.js";

export function subsumptionRules({ budget, matcher, options }: Saturation): Rule[] {
  const index = new FeatureIndex<Clause>(budget);
  const clauseMatcher = new ClauseMatcher(budget, matcher);
  const eager = options.eagerSubsumption === true;
  let last: { readonly clause: Clause; readonly features: Features } | undefined;

  const featuresOf = (clause: Clause): Features => {
    if (last?.clause !== clause) {
      last = { clause, features: new Features(clause.literals) };
      budget.spend(4 + 2 * last.features.keys.size);
    }
    return last.features;
  };

  const resolve = (target: Clause, side: Clause): Clause | undefined => {
    const resolved = clauseMatcher.resolves(side.literals, target.literals);
    if (resolved < 0) return undefined;
    const rest = target.literals.filter((_, i) => i !== resolved);
    return new Clause(rest, "subsumption-resolution", [target, side]);
  };

  const common = {
    forgetful: true,
    activated(clause: Clause): void {
      if (!index.has(clause)) index.insert(clause, featuresOf(clause));
    },
    retired: (clause: Clause): void => index.remove(clause),
  };
  return [
    {
      kind: "delete",
      name: "subsumption",
      eager,
      ...common,
      redundant(clause) {
        if (clause.literals.length < 2) return undefined;
        const subsumer = index
          .generalisations(featuresOf(clause), true)
          .find(
            (d) => d.literals.length > 1 && clauseMatcher.subsumes(d.literals, clause.literals),
          );
        return subsumer && [subsumer];
      },
    },
    {
      kind: "forward",
      name: "subsumption-resolution",
      eager,
      ...common,
      simplify(clause) {
        if (clause.literals.length < 2) return undefined;
        for (const side of index.generalisations(featuresOf(clause), false)) {
          const shorter = side.literals.length > 1 ? resolve(clause, side) : undefined;
          if (shorter !== undefined) return shorter;
        }
        return undefined;
      },
    },
    {
      kind: "backward",
      name: "backward-subsumption",
      ...common,
      simplify(given, replace) {
        for (const victim of index.instances(featuresOf(given), true)) {
          if (victim !== given && clauseMatcher.subsumes(given.literals, victim.literals)) {
            replace(victim, []);
          }
        }
      },
    },
    {
      kind: "backward",
      name: "backward-subsumption-resolution",
      ...common,
      simplify(given, replace) {
        for (const victim of index.instances(featuresOf(given), false)) {
          const shorter = victim === given ? undefined : resolve(victim, given);
          if (shorter !== undefined) replace(victim, [shorter]);
        }
      },
    },
  ];
}
