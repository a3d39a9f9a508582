/**
 * What remains when every literal is assigned: each theory's own check, and then their agreement.
 * Shared terms that a solver gives one value are proposed as equal, for the search to confirm or
 * refute. Each solver picks values within its own sorts, so finite ones need no special care.
 * De Moura and Bjørner, "Model-based theory combination", 2007.
 */
import type { Term } from "@satura/kernel";
import type { Core } from "./core.js";
import type { Member } from "./theories.js";

/** The reasons why the assignment may still have no model, or `undefined` if the search goes on. */
export function finalCheck(core: Core): string[] | undefined {
  const gaps: string[] = [];
  const changed = (): boolean => core.hasNews || !core.sat.isAssigned;
  if (expandFalseDistincts(core)) return undefined;
  const inside = core.theories.members.filter(({ solver }) => solver.usesCongruence);
  const outside = core.theories.members.filter(({ solver }) => !solver.usesCongruence);
  for (const { solver } of [...inside, ...outside]) {
    const verdict = solver.finalCheck();
    if (verdict === "progress" || changed()) return undefined;
    if (verdict !== "consistent") gaps.push(verdict.incomplete);
  }
  for (const member of outside) {
    const agrees = proposeEquations(core, member);
    if (changed()) return undefined;
    if (!agrees) gaps.push(`the solver of ${member.theory} gave different terms one value`);
  }
  for (const theory of core.encoder.opaqueTheories) {
    gaps.push(`the operators of ${theory} were treated as uninterpreted`);
  }
  return gaps;
}

function expandFalseDistincts({ encoder, classes, trail }: Core): boolean {
  const unfounded = new Set(
    encoder.longDistincts.filter(
      (distinct) =>
        trail.values[encoder.literal(distinct)] < 0 &&
        new Set(distinct.args.map((arg) => classes.find(arg))).size === distinct.args.length,
    ),
  );
  encoder.longDistincts = encoder.longDistincts.filter((distinct) => !unfounded.has(distinct));
  for (const distinct of unfounded) encoder.expandNegation(distinct);
  return unfounded.size > 0;
}

/** Whether the solver's values tell the classes of its shared terms apart. */
function proposeEquations({ classes, encoder, sat, budget }: Core, member: Member): boolean {
  const seen = new Set<Term>();
  const holders = new Map<Term, Term>();
  const pairs: [Term, Term][] = [];
  budget.spend(2 * member.shared.size);
  for (const term of member.shared) {
    const root = classes.find(term);
    if (seen.has(root)) continue;
    seen.add(root);
    const value = member.solver.currentValue?.(term) ?? root;
    const holder = holders.get(value);
    if (holder === undefined) holders.set(value, term);
    else pairs.push([holder, term]);
  }
  for (const [left, right] of pairs) sat.prefer(encoder.equation(left, right));
  return pairs.length === 0;
}
