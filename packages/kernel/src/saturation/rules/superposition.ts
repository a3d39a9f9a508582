/**
 * Superposition:  D ∨ l = r,  C[u]  ⊢  (D ∨ C[r])σ,  where σ unifies l and the non-variable u,
 * and both l and u lie in the greater side of an eligible literal. Bachmair and Ganzinger, 1994.
 *
 * All occurrences of u in C are replaced at once (Benanav, "Simultaneous paramodulation", 1990).
 * With an atom `P = true` for the equation, the rule is ordered resolution.
 */
import type { PlainLiteral } from "../../clausify/index.js";
import { FingerprintIndex, type Bucket } from "../../indexing/fingerprint-index.js";
import { subterms, type Term } from "../../terms/index.js";
import { Clause } from "../clause.js";
import type { GeneratingRule } from "../rule.js";
import type { Saturation } from "../saturation.js";
import { addOthers, eligibleSides, staysEligible, staysGreater, type Side } from "./conditions.js";

/** A subterm at which a clause can be overlapped, and the sides in which it occurs. */
interface Site {
  readonly clause: Clause;
  readonly term: Term;
  readonly sides: Side[];
  /** Whether it occurs only as a positive atom, which another atom could only make `true`. */
  assertedOnly: boolean;
}

interface Entries {
  readonly sources: readonly Side[];
  readonly sites: readonly Site[];
}

type Conclude = (conclusion: Clause) => void;

export class Superposition implements GeneratingRule {
  readonly kind = "generate";
  readonly name = "superposition";
  readonly forgetful = true;
  private readonly truth: Term;
  private readonly entries = new Map<Clause, Entries>();
  private readonly equations: FingerprintIndex<Side>;
  private readonly atoms: FingerprintIndex<Side>;
  private readonly sites: FingerprintIndex<Site>;
  /** The sites that are `assertedOnly`. Filled once an equation between formulas needs it. */
  private assertedSites: FingerprintIndex<Site> | undefined;

  constructor(private readonly saturation: Saturation) {
    this.truth = saturation.bank.true;
    this.equations = new FingerprintIndex(saturation.budget);
    this.atoms = new FingerprintIndex(saturation.budget);
    this.sites = new FingerprintIndex(saturation.budget);
  }

  activated(clause: Clause): void {
    const sides = eligibleSides(clause);
    const sources = sides.filter((side) => clause.literals[side.index].positive);
    const sites = this.sitesOf(clause, sides);
    this.entries.set(clause, { sources, sites });
    for (const source of sources) this.indexOfSource(source).insert(source, source.term);
    for (const site of sites) this.indexOfSite(site)?.insert(site, site.term);
  }

  retired(clause: Clause): void {
    const { sources, sites } = this.entries.get(clause) as Entries;
    this.entries.delete(clause);
    for (const source of sources) this.indexOfSource(source).remove(source, source.term);
    for (const site of sites) this.indexOfSite(site)?.remove(site, site.term);
  }

  generate(given: Clause, conclude: Conclude): void {
    const { sources, sites } = this.entries.get(given) as Entries;
    for (const source of sources) {
      this.overlapFrom(source, this.sites.unifiable(source.term), conclude);
      if (source.other !== this.truth && source.term.sort === this.truth.sort) {
        this.overlapFrom(source, this.needAssertedSites().unifiable(source.term), conclude);
      }
    }
    for (const site of sites) {
      this.overlapInto(site, this.equations.unifiable(site.term), conclude);
      if (!site.assertedOnly && site.term.sort === this.truth.sort) {
        this.overlapInto(site, this.atoms.unifiable(site.term), conclude);
      }
    }
  }

  partnerCount({ positive, left, right }: PlainLiteral): number {
    const total = <T>(buckets: readonly Bucket<T>[]): number =>
      buckets.reduce((sum, bucket) => sum + bucket.values.size, 0);
    const { ordering } = this.saturation;
    let count = !positive && right === this.truth ? total(this.atoms.unifiable(left)) : 0;
    for (const side of [left, right]) {
      if (side === this.truth || ordering.greater(side === left ? right : left, side)) continue;
      if (positive) count += total(this.sites.unifiable(side));
      for (const term of subterms([side])) {
        if (term.variable < 0) count += total(this.equations.unifiable(term));
      }
    }
    return count;
  }

  private indexOfSource(source: Side): FingerprintIndex<Side> {
    return source.other === this.truth ? this.atoms : this.equations;
  }

  private indexOfSite(site: Site): FingerprintIndex<Site> | undefined {
    return site.assertedOnly ? this.assertedSites : this.sites;
  }

  private needAssertedSites(): FingerprintIndex<Site> {
    if (this.assertedSites !== undefined) return this.assertedSites;
    const index = new FingerprintIndex<Site>(this.saturation.budget);
    for (const { sites } of this.entries.values()) {
      for (const site of sites) if (site.assertedOnly) index.insert(site, site.term);
    }
    return (this.assertedSites = index);
  }

  private sitesOf(clause: Clause, sides: readonly Side[]): Site[] {
    const sites = new Map<Term, Site>();
    for (const side of sides) {
      const asserts = side.other === this.truth && clause.literals[side.index].positive;
      for (const term of subterms([side.term])) {
        if (term.variable >= 0) continue;
        let site = sites.get(term);
        if (site === undefined)
          sites.set(term, (site = { clause, term, sides: [], assertedOnly: true }));
        site.sides.push(side);
        site.assertedOnly &&= asserts && term === side.term;
      }
    }
    return [...sites.values()];
  }

  private overlapFrom(source: Side, buckets: readonly Bucket<Site>[], conclude: Conclude): void {
    const { saturation } = this;
    const offset = source.clause.variableCount;
    for (const { term, values } of buckets) {
      saturation.ownUnifier.undo();
      if (!saturation.ownUnifier.unify(source.term, 0, term, offset)) continue;
      if (!this.qualifies(source, 0) || this.isComposite(source.term, 0)) continue;
      for (const site of values) {
        if (this.isOpen(site, offset)) conclude(this.conclusion(source, 0, site, offset));
      }
    }
  }

  private overlapInto(site: Site, buckets: readonly Bucket<Side>[], conclude: Conclude): void {
    const { saturation } = this;
    const { clause, sides } = site;
    const offset = clause.variableCount;
    // Two unit equations that overlap at the top have one conclusion, which `overlapFrom` draws.
    const isUnitSide =
      clause.literals.length === 1 &&
      clause.literals[0].positive &&
      sides.length === 1 &&
      sides[0].term === site.term &&
      sides[0].other !== this.truth;
    for (const { term, values } of buckets) {
      saturation.ownUnifier.undo();
      if (!saturation.ownUnifier.unify(site.term, 0, term, offset) || !this.isOpen(site, 0))
        continue;
      if (this.isComposite(site.term, 0)) continue;
      for (const source of values) {
        if (source.clause === clause) continue;
        if (isUnitSide && term.variable < 0 && source.clause.literals.length === 1) continue;
        if (this.qualifies(source, offset)) conclude(this.conclusion(source, offset, site, 0));
      }
    }
  }

  /**
   * An overlap whose unified term is reducible below the top is redundant. Kapur, Musser and
   * Narendran, "Only prime superpositions need be considered", 1988.
   */
  private isComposite(overlapped: Term, offset: number): boolean {
    const { saturation } = this;
    if (saturation.options.primeOnly !== true || overlapped.sort === this.truth.sort) return false;
    return saturation.ownUnifier
      .apply(overlapped, offset)
      .args.some((arg) => saturation.normalForm(arg) !== arg);
  }

  private qualifies(side: Side, offset: number): boolean {
    const { clause, index } = side;
    return (
      staysGreater(this.saturation, side, offset) &&
      staysEligible(this.saturation, clause, index, offset, clause.literals[index].positive)
    );
  }

  private isOpen({ sides }: Site, offset: number): boolean {
    for (let i = 0; i < sides.length; i++) if (this.qualifies(sides[i], offset)) return true;
    return false;
  }

  private conclusion(source: Side, sourceOffset: number, site: Site, offset: number): Clause {
    const { saturation, truth } = this;
    const { ownUnifier: unifier } = saturation;
    const { clause, term } = site;
    const literals: PlainLiteral[] = [];
    const resolves =
      source.other === truth &&
      site.sides.every((side) => side.term === term && side.other === truth);
    if (resolves) {
      const resolved = site.sides.find((side) => !clause.literals[side.index].positive) as Side;
      addOthers(saturation, clause, resolved.index, offset, literals);
    } else {
      const replacement = unifier.apply(source.other, sourceOffset);
      for (const { positive, left, right } of clause.literals) {
        literals.push({
          positive,
          left: unifier.applyReplacing(left, offset, term, replacement),
          right: unifier.applyReplacing(right, offset, term, replacement),
        });
      }
    }
    addOthers(saturation, source.clause, source.index, sourceOffset, literals);
    return new Clause(literals, resolves ? "resolution" : "superposition", [source.clause, clause]);
  }
}
