/**
 * Shortens learnt clauses: their literals are assumed false one by one, until propagation shows
 * that some of them suffice. Luo et al., "An effective learnt clause minimization approach for
 * CDCL SAT solvers", 2017.
 */
import type { Lit } from "@satura/kernel";
import type { Analysis } from "./analysis.js";
import { FLAGS, GARBAGE, HEADER, NO_CLAUSE, REDUNDANT, VIVIFIED, type ClauseRef } from "./arena.js";
import type { ProofLog } from "./proof-log.js";
import { learntFlags, MIDDLE_GLUE } from "./reduction.js";
import type { Trail } from "./trail.js";

/**
 * Works from the root until the trail's ticks reach `limit`. Returns the shorter clauses, which
 * are not watched; those that they replace are garbage.
 */
export function vivify<Origin>(
  trail: Trail,
  analysis: Analysis,
  log: ProofLog<Origin> | undefined,
  limit: number,
): ClauseRef[] {
  const { arena } = trail;
  const shorter: ClauseRef[] = [];
  for (const { ref, literals } of candidates(trail)) {
    if (trail.ticks >= limit) break;
    arena.words[ref + FLAGS] |= VIVIFIED;
    const { conflict, implied } = falsify(trail, literals);
    if (conflict === NO_CLAUSE && implied === undefined) continue;
    const reason = implied === undefined ? conflict : trail.reasons[implied >> 1];
    const causes = arena.literals(reason).filter((lit) => lit !== implied);
    const clause = analysis.decisionsBehind(causes).map((decision) => decision ^ 1);
    if (implied !== undefined) clause.push(implied);
    if (clause.length < arena.size(ref)) {
      const glue = Math.min(arena.glue(ref), clause.length - 1);
      const added = arena.add(clause, clause.length, learntFlags(glue, VIVIFIED));
      log?.set(added, log.derive(clause, reason));
      shorter.push(added);
      arena.discard(ref);
    }
    if (conflict !== NO_CLAUSE) retreat(trail, trail.level - 1);
  }
  retreat(trail, 0);
  return shorter;
}

/** Frequent literals come first, and the clauses are sorted so that neighbours share decisions. */
function candidates(trail: Trail): { ref: ClauseRef; literals: Lit[] }[] {
  const { arena } = trail;
  const counts = new Int32Array(2 * trail.variables);
  const found: { ref: ClauseRef; literals: Lit[] }[] = [];
  for (let ref = HEADER; ref < arena.end; ref = arena.next(ref)) {
    if (!arena.has(ref, REDUNDANT) || arena.has(ref, GARBAGE | VIVIFIED)) continue;
    if (arena.glue(ref) > MIDDLE_GLUE || arena.size(ref) < 3) continue;
    const literals = arena.literals(ref).filter((lit) => trail.values[lit] === 0);
    for (const lit of literals) counts[lit]++;
    if (literals.length > 1) found.push({ ref, literals });
    trail.ticks += 12 * literals.length;
  }
  const byCount = (a: Lit, b: Lit): number => counts[b] - counts[a] || a - b;
  for (const { literals } of found) literals.sort(byCount);
  return found.sort(
    ({ literals: a }, { literals: b }) => byCount(a[0], b[0]) || byCount(a[1], b[1]),
  );
}

/** Decides against the literals until there is a conflict or one of them is implied. */
function falsify(trail: Trail, literals: readonly Lit[]): { conflict: ClauseRef; implied?: Lit } {
  let level = 0;
  for (const lit of literals) {
    if (level < trail.level) {
      if (trail.literals[trail.starts.items[level]] === (lit ^ 1)) level++;
      else if (trail.values[lit] >= 0 || trail.levels[lit >> 1] > level) retreat(trail, level);
    }
    if (trail.values[lit] > 0) return { conflict: NO_CLAUSE, implied: lit };
    if (trail.values[lit] < 0) continue;
    trail.starts.push(trail.size);
    trail.assign(lit ^ 1, NO_CLAUSE);
    level++;
    const conflict = trail.propagate();
    if (conflict !== NO_CLAUSE) return { conflict };
  }
  return { conflict: NO_CLAUSE };
}

/** Backtracks behind the back of the strategy and of any extension, which saw none of this. */
function retreat(trail: Trail, level: number): void {
  if (level >= trail.level) return;
  const { literals, values } = trail;
  const start = trail.starts.items[level];
  for (let i = start; i < trail.size; i++) values[literals[i]] = values[literals[i] ^ 1] = 0;
  trail.size = trail.head = start;
  trail.starts.size = level;
}
