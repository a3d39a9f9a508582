/**
 * Clash resolution:  C₁ ∨ L₁, …, Cₙ ∨ Lₙ,  D ∨ ¬L₁′ ∨ … ∨ ¬Lₙ′  ⊢  (C₁ ∨ … ∨ Cₙ ∨ D)σ,  where σ
 * unifies each Lᵢ with Lᵢ′. The first premises are the electrons and the last is the nucleus.
 * A refinement says which literals may play which part. Electrons are also factored.
 * Robinson, "Automatic deduction with hyper-resolution", 1965; Slagle, "Automatic theorem proving
 * with renamable and semantic resolution", 1967.
 */
import { FingerprintIndex, Unifier, unwind } from "@satura/kernel";
import {
  Clause,
  EQUAL,
  GREATER,
  instanceUnder,
  type GeneratingRule,
} from "@satura/kernel/calculus";
import type { Recursion, Saturation } from "@satura/kernel";

/** Literals, by their index in the clause. */
export interface Parts {
  /** If there are several, they are the maximal literals, and one must stay so when it is used. */
  readonly electrons: readonly number[];
  /** The literals of each group are resolved away together. */
  readonly nuclei: readonly (readonly number[])[];
}

export type Refinement = (clause: Clause) => Parts;

interface Site {
  readonly clause: Clause;
  readonly index: number;
  /** The group of a nucleus, or the rivals of an electron. */
  readonly group: readonly number[];
}

type Conclude = (conclusion: Clause) => void;

export class Clash implements GeneratingRule {
  readonly kind = "generate";
  readonly name = "clash";
  private readonly unifier: Unifier;
  private readonly sites = new Map<Clause, Record<keyof Parts, Site[]>>();
  /** By sign, negative first. */
  private readonly indexes: Record<keyof Parts, FingerprintIndex<Site>[]>;

  constructor(
    private readonly saturation: Saturation,
    private readonly refinement: Refinement,
  ) {
    const pair = (): FingerprintIndex<Site>[] =>
      [0, 1].map(() => new FingerprintIndex(saturation.budget));
    this.unifier = new Unifier(saturation);
    this.indexes = { electrons: pair(), nuclei: pair() };
  }

  activated(clause: Clause): void {
    const { electrons, nuclei } = this.refinement(clause);
    const sitesOf = (group: readonly number[]): Site[] =>
      group.map((index) => ({ clause, index, group }));
    this.sites.set(clause, { electrons: sitesOf(electrons), nuclei: nuclei.flatMap(sitesOf) });
    this.update(clause, "insert");
  }

  retired(clause: Clause): void {
    this.update(clause, "remove");
    this.sites.delete(clause);
  }

  generate(given: Clause, conclude: Conclude): void {
    const { electrons, nuclei } = this.sites.get(given) as Record<keyof Parts, Site[]>;
    this.unifier.undo();
    for (const site of nuclei) {
      if (site.index === site.group[0]) unwind(this.extend(site, [], conclude));
    }
    for (const electron of electrons) {
      this.factor(electron, conclude);
      for (const site of this.partners("nuclei", electron)) {
        if (site.clause !== given) unwind(this.extend(site, [], conclude, electron));
      }
    }
  }

  private update(clause: Clause, change: "insert" | "remove"): void {
    for (const part of ["electrons", "nuclei"] as const) {
      for (const site of this.sites.get(clause)?.[part] ?? []) {
        const { positive, left } = clause.literals[site.index];
        this.indexes[part][Number(positive)][change](site, left);
      }
    }
  }

  private partners(part: keyof Parts, { clause, index }: Site): Site[] {
    const { positive, left } = clause.literals[index];
    const buckets = this.indexes[part][Number(!positive)].unifiable(this.unifier.apply(left, 0));
    return buckets.flatMap(({ values }) => [...values]);
  }

  private factor({ clause, index }: Site, conclude: Conclude): void {
    const { unifier } = this;
    const { positive, left } = clause.literals[index];
    for (const [i, other] of clause.literals.entries()) {
      this.saturation.budget.spend(1);
      if (i === index || other.positive !== positive || !unifier.unify(left, 0, other.left, 0))
        continue;
      const rest = clause.literals.toSpliced(i, 1).map((l) => unifier.applyToLiteral(l, 0));
      conclude(new Clause(rest, "factoring", [clause]));
      unifier.undo();
    }
  }

  /**
   * Finds an electron for the next literal of the nucleus. The `given` one, if any, goes to the
   * nucleus's own site, which is filled first, and is its clause's first use in the clash.
   */
  private *extend(
    nucleus: Site,
    chosen: [Site, number][],
    conclude: Conclude,
    given?: Site,
  ): Recursion<void> {
    const { unifier } = this;
    const { clause, group } = nucleus;
    if (chosen.length === group.length) return conclude(this.conclusion(nucleus, chosen));
    const own = group.indexOf(nucleus.index);
    const position = (own + chosen.length) % group.length;
    const index = group[position];
    const last = chosen.at(-1);
    const offset =
      last === undefined ? clause.variableCount : last[1] + last[0].clause.variableCount;
    const candidates =
      given && position === own ? [given] : this.partners("electrons", { clause, index, group });
    for (const electron of candidates) {
      this.saturation.budget.spend(4);
      if (position < own && electron.clause === given?.clause) continue;
      const mark = unifier.mark;
      const atom = electron.clause.literals[electron.index].left;
      if (
        unifier.unify(clause.literals[index].left, 0, atom, offset) &&
        this.staysMaximal(electron, offset)
      ) {
        chosen.push([electron, offset]);
        yield this.extend(nucleus, chosen, conclude, given);
        chosen.pop();
      }
      unifier.undo(mark);
    }
  }

  private staysMaximal({ clause, index, group }: Site, offset: number): boolean {
    const at = (i: number): Clause["literals"][number] =>
      this.unifier.applyToLiteral(clause.literals[i], offset);
    return group.every((rival) => {
      const comparison =
        rival === index ? undefined : this.saturation.literalOrder(at(rival), at(index));
      return comparison !== GREATER && comparison !== EQUAL;
    });
  }

  private conclusion({ clause, group }: Site, chosen: readonly [Site, number][]): Clause {
    const parents = [instanceUnder(this.unifier, clause, 0)];
    const literals = parents[0].literals.filter((_, i) => !group.includes(i));
    for (const [electron, offset] of chosen) {
      const instance = instanceUnder(this.unifier, electron.clause, offset);
      parents.push(instance);
      for (const literal of instance.literals.toSpliced(electron.index, 1)) literals.push(literal);
    }
    this.saturation.budget.spend(10 * parents.length);
    return new Clause(literals, "propositional", parents);
  }
}
