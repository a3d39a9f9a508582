/**
 * Non-clausal resolution:  F[A],  G[A]  ⊢  F[A/⊥] ∨ G[A/⊤],  where A is maximal in both. A clause
 * here is a list of quantifier-free formulas. All atoms that become A are replaced, so a premise
 * takes part once for each set of its atoms that unify.
 * Bachmair and Ganzinger, "A theory of resolution", 1997, §6.2, §7.5 and §9.2.
 */
import { clauseFormula, FingerprintIndex, transform, Unifier } from "@satura/kernel";
import { Clause, instanceUnder, type GeneratingRule } from "@satura/kernel/calculus";
import type { Saturation, Term } from "@satura/kernel";
import { atomsOf, operandsOf, type NormalForm } from "./normal-forms.js";

/** An instance of an active clause, and the atom on which it is resolved. */
interface Pivot {
  readonly clause: Clause;
  readonly atom: Term;
}

export class NonClausalResolution implements GeneratingRule {
  readonly kind = "generate";
  readonly name = "non-clausal-resolution";
  private readonly unifier: Unifier;
  private readonly index: FingerprintIndex<Pivot>;
  private readonly pivots = new Map<Clause, Pivot[]>();

  constructor(
    private readonly saturation: Saturation,
    private readonly normalForm: NormalForm,
  ) {
    this.unifier = new Unifier(saturation);
    this.index = new FingerprintIndex(saturation.budget);
  }

  /** The clauses for a Boolean consequence of `parents`. */
  clausesOf(formula: Term, parents: readonly Clause[]): Clause[] {
    const { bank } = this.saturation;
    return this.normalForm(this.saturation, formula).map((part) => {
      const literals = (part === bank.false ? [] : operandsOf("or", part)).map((disjunct) => {
        const positive = disjunct.symbol.connective !== "not";
        return { positive, left: positive ? disjunct : disjunct.args[0], right: bank.true };
      });
      return new Clause(literals, "boolean", parents, "resolution");
    });
  }

  activated(clause: Clause): void {
    const { unifier } = this;
    const { bank, budget, ordering } = this.saturation;
    const pivots: Pivot[] = [];
    const instances = new Map([[clauseFormula(bank, clause.literals), clause]]);
    for (const [formula, instance] of instances) {
      const atoms = atomsOf(formula);
      for (const atom of atoms) {
        budget.spend(atoms.length);
        if (atoms.some((other) => ordering.greater(other, atom))) continue;
        pivots.push({ clause: instance, atom });
        for (const other of atoms) {
          unifier.undo();
          if (other === atom || !unifier.unify(atom, 0, other, 0)) continue;
          const factor = instanceUnder(unifier, instance, 0);
          factor.variableCount = clause.variableCount;
          instances.set(clauseFormula(bank, factor.literals), factor);
        }
      }
    }
    this.pivots.set(clause, pivots);
    for (const pivot of pivots) this.index.insert(pivot, pivot.atom);
  }

  retired(clause: Clause): void {
    for (const pivot of this.pivots.get(clause) ?? []) this.index.remove(pivot, pivot.atom);
    this.pivots.delete(clause);
  }

  generate(given: Clause, conclude: (conclusion: Clause) => void): void {
    const { unifier } = this;
    const { bank, budget, ordering } = this.saturation;
    const offset = given.variableCount;
    for (const pivot of this.pivots.get(given) ?? []) {
      for (const partner of this.index.unifiable(pivot.atom).flatMap(({ values }) => [...values])) {
        unifier.undo();
        if (!unifier.unify(pivot.atom, 0, partner.atom, offset)) continue;
        const parents = [
          instanceUnder(unifier, pivot.clause, 0),
          instanceUnder(unifier, partner.clause, offset),
        ];
        const formulas = parents.map(({ literals }) => clauseFormula(bank, literals));
        const atom = unifier.apply(pivot.atom, 0);
        if (formulas.flatMap(atomsOf).some((other) => ordering.greater(other, atom))) continue;
        for (const value of [false, true]) {
          const cases = formulas.map((formula, i) => {
            const cache = new Map([[atom, bank.truth(value === (i === 0))]]);
            const replaced = transform(bank, formula, (term) => term, cache);
            budget.spend(10 * cache.size);
            return replaced;
          });
          this.clausesOf(bank.or(cases), parents).forEach(conclude);
        }
      }
    }
  }
}
