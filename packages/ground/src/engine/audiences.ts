import type { GroundSolver } from "@satura/kernel";

/**
 * Numbers the sets of solvers that watch a variable. Few sets occur, so a variable needs one word
 * however many solvers there are. Number 0 is the empty set.
 */
export class Audiences {
  readonly solvers: (readonly GroundSolver[])[] = [[]];
  private readonly successors = [new Map<GroundSolver, number>()];

  /** The number of `audience` with one more solver; the same number if it is in there. */
  with(audience: number, solver: GroundSolver): number {
    const { solvers, successors } = this;
    if (solvers[audience].includes(solver)) return audience;
    let next = successors[audience].get(solver);
    if (next === undefined) {
      next = solvers.push([...solvers[audience], solver]) - 1;
      successors.push(new Map());
      successors[audience].set(solver, next);
    }
    return next;
  }
}
