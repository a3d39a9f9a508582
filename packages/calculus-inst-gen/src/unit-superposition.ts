/**
 * Finds the contradictions among the selected literals.
 *
 *   l = r,  L[u]  ⊢  L[r]σ   where σ unifies l and the non-variable u, and neither l nor the side
 *                            that holds u is the smaller one
 *   s ≠ t  ⊢  □              where s and t unify
 *   A,  ¬B  ⊢  □             where A and B unify; without equations this alone is Inst-Gen
 *
 * Ganzinger and Korovin, "Integrating equational reasoning into instantiation-based theorem
 * proving", 2004.
 */
import { isVariable, subterms } from "@satura/kernel";
import type { Host, Ordering, Term } from "@satura/kernel";
import { PathIndex } from "./path-index.js";
import type { Unit, Units } from "./units.js";

/** A subterm of one side of a unit. */
interface Place {
  readonly unit: Unit;
  readonly term: Term;
  readonly side: Term;
  readonly other: Term;
}

/** Places that go into one index, and find their partners in another. */
interface Role {
  readonly places: readonly Place[];
  readonly own: PathIndex<Place>;
  readonly partners: PathIndex<Place>;
}

export class UnitSuperposition {
  private readonly asserted: PathIndex<Place>;
  private readonly denied: PathIndex<Place>;
  private readonly sources: PathIndex<Place>;
  private readonly sites: PathIndex<Place>;
  private readonly active = new Map<Unit, readonly Role[]>();
  private clock = 0;

  /** Without an `ordering`, there must be no positive equation. */
  constructor(
    private readonly host: Host,
    private readonly units: Units,
    private readonly ordering: Ordering | undefined,
  ) {
    [this.asserted, this.denied, this.sources, this.sites] = Array.from(
      { length: 4 },
      () => new PathIndex<Place>(host.budget),
    );
  }

  /** Does one task; `false` if there is none left. */
  step(): boolean {
    const task = this.units.agenda.pop();
    if (task === undefined) return false;
    const { unit, demand } = task;
    if (demand !== undefined) this.units.pass(unit, demand);
    else if (unit.alive) this.activate(unit);
    else unit.state = "idle";
    return true;
  }

  /** Sets aside the units that no longer follow from the selection. */
  review(): void {
    this.units.review();
    for (const [unit, roles] of this.active) {
      if (unit.alive) continue;
      this.active.delete(unit);
      unit.state = "idle";
      unit.departed = ++this.clock;
      for (const { places, own } of roles) for (const p of places) own.remove(p, p.term);
    }
  }

  private activate(unit: Unit): void {
    const { unifier } = this.units;
    this.host.budget.spend(40);
    unit.state = "active";
    unit.entered = ++this.clock;
    unifier.undo();
    if (unit.right !== this.host.bank.true && unifier.unify(unit.left, 0, unit.right, 0)) {
      if (!unit.positive) this.units.refute([unit]);
      else if (unit.left === unit.right) return;
    }
    const roles = this.rolesOf(unit);
    this.active.set(unit, roles);
    for (const { places, own, partners } of roles) {
      for (const place of places) own.insert(place, place.term);
      for (const place of places) {
        for (const partner of partners.unifiable(place.term)) {
          // A partner that has been here since before the unit left has met it already.
          if (partner.unit.entered < unit.departed) continue;
          if (own === this.sources) this.overlap(place, partner);
          else if (own === this.sites) this.overlap(partner, place);
          else if (this.unify(place, partner)) this.units.refute([unit, partner.unit]);
        }
      }
    }
  }

  private rolesOf(unit: Unit): Role[] {
    const { asserted, denied, sources, sites, ordering } = this;
    const { positive, left, right } = unit;
    const roles: Role[] = [];
    const isAtom = right === this.host.bank.true;
    let sides: Place[] = [{ unit, term: left, side: left, other: right }];
    if (isAtom) {
      const [own, partners] = positive ? [asserted, denied] : [denied, asserted];
      roles.push({ places: sides, own, partners });
    }
    if (ordering === undefined) return roles;
    if (!isAtom) {
      sides.push({ unit, term: right, side: right, other: left });
      sides = sides.filter(({ side, other }) => !ordering.greater(other, side));
      if (positive) roles.push({ places: sides, own: sources, partners: sites });
    }
    const places = sides.flatMap((place) =>
      [...subterms(isAtom ? left.args : [place.side])]
        .filter((term) => !isVariable(term))
        .map((term) => ({ ...place, term })),
    );
    this.host.budget.spend(10 * places.length);
    return [...roles, { places, own: sites, partners: sources }];
  }

  private unify(first: Place, second: Place): boolean {
    const { unifier } = this.units;
    this.host.budget.spend(3);
    unifier.undo();
    return unifier.unify(first.term, 0, second.term, first.unit.variables.args.length);
  }

  /** Replaces all occurrences in one side at once. */
  private overlap(source: Place, site: Place): void {
    if (!this.unify(source, site)) return;
    const { unifier } = this.units;
    const offset = source.unit.variables.args.length;
    const [l, r] = [unifier.apply(source.side, 0), unifier.apply(source.other, 0)];
    if (l === r || this.ordering?.greater(r, l) === true) return;
    const [side, other] = [unifier.apply(site.side, offset), unifier.apply(site.other, offset)];
    if (this.ordering?.greater(other, side) === true) return;
    const left = unifier.applyReplacing(site.side, offset, site.term, r);
    this.units.infer({ positive: site.unit.positive, left, right: other }, [
      source.unit,
      site.unit,
    ]);
  }
}
