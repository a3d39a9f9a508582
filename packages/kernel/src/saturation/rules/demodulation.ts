/**
 * Demodulation:  l = r,  C[lσ]  ⊢  C[rσ]  in place of C[lσ],  if lσ ≻ rσ.
 */
import type { PlainLiteral } from "../../clausify/index.js";
import { FingerprintIndex } from "../../indexing/index.js";
import { subterms, transform, type Term } from "../../terms/index.js";
import { Clause } from "../clause.js";
import type { BackwardRule, ForwardRule } from "../rule.js";
import type { Saturation } from "../saturation.js";
import type { Rewriter } from "./rewriter.js";

function isUnitEquation({ literals }: Clause): boolean {
  return literals.length === 1 && literals[0].positive;
}

export function demodulation(rewriter: Rewriter): ForwardRule {
  return {
    kind: "forward",
    name: "demodulation",
    eager: true,
    forgetful: true,
    simplify(clause) {
      if (rewriter.isEmpty) return undefined;
      const parents = [clause];
      const redexes: Term[] = [];
      rewriter.begin(rewriter.mustRecord ? parents : undefined, redexes);
      const restricted = isUnitEquation(clause);
      let literals: PlainLiteral[] | undefined;
      for (let i = 0; i < clause.literals.length; i++) {
        const { positive, left, right } = clause.literals[i];
        const s = restricted ? rewriter.normaliseSide(left, right) : rewriter.normalise(left);
        const t = restricted ? rewriter.normaliseSide(right, left) : rewriter.normalise(right);
        if (s === left && t === right) continue;
        (literals ??= clause.literals.slice())[i] = { positive, left: s, right: t };
      }
      return literals === undefined
        ? undefined
        : new Clause(literals, "demodulation", parents, "", redexes);
    },
  };
}

/** Takes one step in each clause that a new equation rewrites; the forward rule does the rest. */
export function backwardDemodulation(saturation: Saturation, rewriter: Rewriter): BackwardRule {
  const { bank, budget } = saturation;
  const index = new FingerprintIndex<Clause>(budget);
  const targets = ({ literals }: Clause): Term[] =>
    [...subterms(literals.flatMap(({ left, right }) => [left, right]))].filter(
      (term) => term.variable < 0 && term !== bank.true,
    );

  const replaced = ({ literals }: Clause, term: Term, reduct: Term): PlainLiteral[] => {
    const cache = new Map([[term, reduct]]);
    const image = (side: Term): Term => transform(bank, side, (rebuilt) => rebuilt, cache);
    const result = literals.map((l) => ({
      positive: l.positive,
      left: image(l.left),
      right: image(l.right),
    }));
    budget.spend(4 * cache.size);
    return result;
  };

  const otherSide = (clause: Clause, term: Term): Term | undefined => {
    if (!isUnitEquation(clause)) return undefined;
    const { left, right } = clause.literals[0];
    if (term === left) return right;
    return term === right ? left : undefined;
  };

  return {
    kind: "backward",
    name: "backward-demodulation",
    activated: (clause) => targets(clause).forEach((term) => index.insert(clause, term)),
    retired: (clause) => targets(clause).forEach((term) => index.remove(clause, term)),
    simplify(given, replace) {
      for (const rule of rewriter.rulesOf(given)) {
        for (const { term, values } of index.instances(rule.left)) {
          const reduct = values.size === 0 ? undefined : rewriter.applyRule(rule, term, undefined);
          if (reduct === undefined) continue;
          for (const victim of values) {
            if (victim === given || victim.protected) continue;
            const other = otherSide(victim, term);
            if (other !== undefined && rewriter.applyRule(rule, term, other) === undefined)
              continue;
            const literals = replaced(victim, term, reduct);
            replace(victim, [
              new Clause(literals, "demodulation", [victim, given], "", [term, reduct]),
            ]);
          }
        }
      }
    },
  };
}
