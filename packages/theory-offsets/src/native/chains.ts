/**
 * Flat equations `c + k = d`, arranged in chains on which every constant has a position. This is
 * what injectivity and acyclicity of the successor come to, with exponents in binary: two
 * constants at one position are equal, and one constant at two positions is a contradiction.
 * Numerals lie on one chain, at their values.
 * Nicolini, Ringeissen and Rusinowitch, "Data structures with arithmetic constraints: a
 * non-disjoint combination", 2009, rules R1, R2 and C.
 */
import type { Budget, Term } from "@satura/kernel";
import { numberOf, Q, type Rational } from "@satura/theory-arithmetic";
import { asOffset, modulusOf } from "./links.js";

/** Facts that entail `equation`, or contradict each other if there is none. */
export interface Consequence<Fact> {
  readonly facts: readonly Fact[];
  readonly equation?: readonly [Term, Term];
}

interface Point<Fact> {
  readonly term: Term;
  chain: Chain<Fact>;
  position: Rational;
  /** The edges of a spanning tree of the chain. Numerals need no fact between them. */
  readonly neighbours: { readonly point: Point<Fact>; readonly fact: Fact | undefined }[];
}

/** `point` is congruent to `remainder`. */
interface Residue<Fact> {
  readonly point: Point<Fact>;
  readonly modulus: number;
  readonly remainder: Rational;
  readonly fact: Fact;
}

interface Chain<Fact> {
  readonly points: Point<Fact>[];
  readonly occupants: Map<string, Point<Fact>>;
  /** One for each modulus. */
  readonly residues: Map<number, Residue<Fact>>;
  /** Set on the chain of the numerals, where positions are values. */
  readonly zero?: Point<Fact>;
}

function divides(modulus: number, value: Rational): boolean {
  return Q.isInteger(Q.div(value, modulus));
}

/** The chains of one numeric sort. */
export class Chains<Fact> {
  private readonly points = new Map<Term, Point<Fact>>();
  private readonly zero: Point<Fact>;
  private found: Consequence<Fact>[] = [];

  constructor(
    private readonly budget: Budget,
    zero: Term,
    numerals: Iterable<Term>,
  ) {
    // The origin takes no position, since the problem may not mention the numeral 0.
    this.zero = this.newChain(zero);
    this.zero.chain = { ...this.zero.chain, occupants: new Map(), zero: this.zero };
    for (const numeral of numerals) this.pointOf(numeral);
  }

  /** Takes in `term = name`, with constants for `name` and the arguments. */
  add(term: Term, name: Term, fact: Fact): Consequence<Fact>[] {
    this.found = [];
    this.budget.spend(10);
    const [offset, modulus, remainder] = [asOffset(term), modulusOf(term), numberOf(name)];
    if (offset !== undefined) {
      const base = offset.base === undefined ? this.zero : this.pointOf(offset.base);
      this.link(base, offset.distance, this.pointOf(name), fact);
    } else if (modulus !== undefined && remainder !== undefined) {
      this.restrict({ point: this.pointOf(term.args[0]), modulus, remainder, fact });
    }
    return this.found;
  }

  /** Different numbers for `terms`, which respect every link: the chains are laid end to end. */
  layOut(terms: readonly Term[]): Rational[] {
    const points = terms.map((term) => this.pointOf(term));
    const origins = new Map<Chain<Fact>, Rational>();
    let free: Rational = 0;
    for (const chain of new Set([this.zero, ...points].map((point) => point.chain))) {
      const positions = chain.points.map((point) => point.position).sort(Q.compare);
      let origin = chain.zero ? 0 : Q.ceil(Q.sub(free, positions[0]));
      for (const { point, modulus, remainder } of chain.zero ? [] : chain.residues.values()) {
        const gap = Q.sub(remainder, Q.add(origin, point.position));
        origin = Q.floor(Q.add(origin, Q.sub(gap, Q.mul(modulus, Q.floor(Q.div(gap, modulus))))));
      }
      origins.set(chain, origin);
      free = Q.add(Q.add(origin, positions[positions.length - 1]), 1);
    }
    return points.map(({ chain, position }) => Q.add(origins.get(chain) ?? 0, position));
  }

  private newChain(term: Term): Point<Fact> {
    const chain: Chain<Fact> = { points: [], occupants: new Map(), residues: new Map() };
    const point = { term, chain, position: 0, neighbours: [] };
    chain.points.push(point);
    chain.occupants.set(Q.show(0), point);
    return point;
  }

  private pointOf(term: Term): Point<Fact> {
    const known = this.points.get(term);
    if (known !== undefined) return known;
    const point = this.newChain(term);
    this.points.set(term, point);
    const value = numberOf(term);
    if (value !== undefined) this.link(this.zero, value, point, undefined);
    return point;
  }

  private link(
    from: Point<Fact>,
    distance: Rational,
    to: Point<Fact>,
    fact: Fact | undefined,
  ): void {
    const shift = Q.sub(Q.add(from.position, distance), to.position);
    if (from.chain === to.chain) {
      if (shift !== 0) this.conclude(from, to, [fact]);
      return;
    }
    from.neighbours.push({ point: to, fact });
    to.neighbours.push({ point: from, fact });
    const weight = ({ chain }: Point<Fact>): number =>
      chain.zero ? Infinity : chain.points.length;
    if (weight(to) <= weight(from)) this.absorb(from.chain, to.chain, shift);
    else this.absorb(to.chain, from.chain, Q.neg(shift));
  }

  private absorb(chain: Chain<Fact>, absorbed: Chain<Fact>, shift: Rational): void {
    this.budget.spend(5 * absorbed.points.length);
    for (const point of absorbed.points) {
      point.chain = chain;
      point.position = Q.add(point.position, shift);
      chain.points.push(point);
      const occupant = chain.occupants.get(Q.show(point.position));
      if (occupant === undefined) chain.occupants.set(Q.show(point.position), point);
      else this.conclude(point, occupant, [], [point.term, occupant.term]);
    }
    for (const residue of absorbed.residues.values()) this.restrict(residue);
  }

  private restrict(residue: Residue<Fact>): void {
    const { point, modulus, fact } = residue;
    const { zero, residues } = point.chain;
    const excess = (of: Residue<Fact>): Rational => Q.sub(of.point.position, of.remainder);
    const rival = residues.get(modulus);
    if (zero !== undefined) {
      if (!divides(modulus, excess(residue))) this.conclude(point, zero, [fact]);
    } else if (rival === undefined) residues.set(modulus, residue);
    else if (!divides(modulus, Q.sub(excess(residue), excess(rival)))) {
      this.conclude(point, rival.point, [fact, rival.fact]);
    }
  }

  /** Records a consequence of `more` and the links between two points of one chain. */
  private conclude(
    start: Point<Fact>,
    goal: Point<Fact>,
    more: readonly (Fact | undefined)[],
    equation?: readonly [Term, Term],
  ): void {
    const arrivals = new Map([[start, { point: start, fact: undefined as Fact | undefined }]]);
    for (const point of arrivals.keys()) {
      if (arrivals.has(goal)) break;
      this.budget.spend(point.neighbours.length);
      for (const { point: next, fact } of point.neighbours) {
        if (!arrivals.has(next)) arrivals.set(next, { point, fact });
      }
    }
    const facts = [...more];
    for (let at = goal; at !== start; at = arrivals.get(at)?.point ?? start) {
      facts.push(arrivals.get(at)?.fact);
    }
    this.found.push({ facts: facts.filter((fact) => fact !== undefined), equation });
  }
}
