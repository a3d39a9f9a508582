/**
 * What remains when every literal is assigned: each theory's own check, the checks that read other
 * theories' values, their agreement, and a last call.
 *
 * Shared terms that a solver gives one value are proposed as equal, for the search to confirm or
 * refute. Each solver picks values within its own sorts, so finite ones need no special care.
 * De Moura and Bjørner, "Model-based theory combination", 2007.
 */
import type { FinalCheck, GroundSolver, Search, Term } from "@satura/kernel";
import type { Core } from "./core.js";
import type { Member } from "./theories.js";

/** The reasons why the assignment may still have no model, or `undefined` if the search goes on. */
export function* finalCheck(core: Core): Search<string[] | undefined> {
  const obstacles: string[] = [];
  if (expandFalseDistincts(core)) return undefined;
  const { members } = core.theories;
  const count = members.length;
  const changed = (): boolean =>
    core.hasNews || core.isSteered || !core.sat.isAssigned || members.length > count;
  const outside = members.filter(({ solver }) => !solver.usesCongruence);
  const ordered = [...members.filter(({ solver }) => solver.usesCongruence), ...outside];

  function* passes(level: "finalCheck" | "checkValues" | "lastCall"): Search<boolean> {
    for (const { solver } of ordered) {
      if (level !== "lastCall") core.forgetValues();
      const check = solver[level]?.() ?? "consistent";
      const verdict = isSearch(check) ? yield* check : check;
      if (verdict === "progress" || changed()) return false;
      if (verdict !== "consistent") obstacles.push(verdict.incomplete);
    }
    return true;
  }

  if (!(yield* passes("finalCheck")) || !(yield* passes("checkValues"))) return undefined;
  for (const member of outside) {
    const agrees = proposeEquations(core, member);
    if (changed()) return undefined;
    if (!agrees) obstacles.push(`the solver of ${member.theory} gave different terms one value`);
  }
  core.forgetValues();
  if (!(yield* passes("lastCall"))) return undefined;
  for (const theory of core.encoder.opaqueTheories) {
    obstacles.push(`the operators of ${theory} were treated as uninterpreted`);
  }
  return obstacles;
}

function isSearch(check: ReturnType<GroundSolver["finalCheck"]>): check is Search<FinalCheck> {
  return typeof check === "object" && "next" in check;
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
  for (const [left, right] of pairs) {
    const lit = encoder.equation(left, right);
    sat.prefer(lit);
    sat.promote(lit);
  }
  return pairs.length === 0;
}
