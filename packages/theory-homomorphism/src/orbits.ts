/**
 * Where iterating `h` leads. The known `h`-rules form a graph in which each class has at most one
 * successor, so each component runs into a cycle or climbs for ever past its last known class.
 * Armando, Ranise and Rusinowitch, "Uniform derivation of decision procedures by superposition",
 * 2001, section 8.
 */
import type { Term } from "@satura/kernel";

/** A place on an endless orbit. */
export interface Place {
  /** The last known class of the orbit. */
  readonly end: Term;
  /** Zero at the end, and one less for each step before it. */
  readonly height: number;
}

export class Orbits {
  /** `undefined` for a class that runs into a cycle. */
  private readonly places = new Map<Term, Place | undefined>();
  private readonly highestJoin = new Map<Term, number>();

  constructor(private readonly successors: ReadonlyMap<Term, Term>) {
    const entered = new Set<Term>();
    for (const successor of successors.values()) {
      const place = entered.has(successor) ? this.placeOf(successor) : undefined;
      entered.add(successor);
      if (place === undefined) continue;
      const sofar = this.highestJoin.get(place.end) ?? -Infinity;
      this.highestJoin.set(place.end, Math.max(sofar, place.height));
    }
  }

  placeOf(start: Term): Place | undefined {
    const path: Term[] = [];
    let at = start;
    while (!this.places.has(at)) {
      const next = this.successors.get(at);
      this.places.set(at, next === undefined ? { end: at, height: 0 } : undefined);
      if (next === undefined) break;
      path.push(at);
      at = next;
    }
    const reached = this.places.get(at);
    if (reached === undefined) return undefined;
    for (const [i, term] of path.entries()) {
      this.places.set(term, { end: reached.end, height: reached.height - path.length + i });
    }
    return this.places.get(start);
  }

  /** How many steps take a class to where `h` is injective: onto its cycle, or past all joins. */
  stepsToSettle(start: Term): number {
    const place = this.placeOf(start);
    if (place !== undefined) {
      return Math.max(0, (this.highestJoin.get(place.end) ?? -Infinity) - place.height);
    }
    const visits = new Map<Term, number>();
    let at = start;
    for (; !visits.has(at); at = this.successors.get(at) as Term) visits.set(at, visits.size);
    return visits.get(at) as number;
  }
}
