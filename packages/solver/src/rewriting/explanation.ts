/**
 * Translates a conflict among facts into a clause over the problem's own constants. A class may
 * play several unrelated parts in a derivation, so its occurrences are linked only where they meet
 * in one inference, and each group of them is renamed to a member of its own. The clause then
 * needs just the equalities that the derivation used.
 * Mitchell, Keller and Kedar-Cabelli, "Explanation-based generalization", 1986.
 */
import { clauseFormula, derive, transform } from "@satura/kernel";
import type { Saturation, Step, Term } from "@satura/kernel";
import { literalFormula, termsOf, type Clause } from "@satura/kernel/calculus";
import type { Arrangement, Fact } from "./arrangement.js";

/** Occurrences of a stand-in that must be renamed alike, as a union-find node. */
interface Group {
  link?: Group;
  member?: Term;
}

/** A clause that is specific to the case, with the inference that made it. */
interface Inference {
  /** The stand-ins of the clause itself. */
  readonly own: readonly Term[];
  /** The groups of those, and of the stand-ins of its premises. */
  readonly groups: Map<Term, Group>;
  readonly fact: Fact | undefined;
}

function find(group: Group): Group {
  let root = group;
  while (root.link !== undefined) root = root.link;
  if (root !== group) group.link = root;
  return root;
}

export class Explanation {
  /** Each after those of its premises. */
  private readonly inferences = new Map<Clause, Inference>();
  /** The premises that hold in every case. */
  private readonly general = new Set<Clause>();

  constructor(
    private readonly arrangement: Arrangement,
    private readonly saturation: Saturation,
    private readonly conflict: Clause,
  ) {
    const stack = [{ clause: conflict, own: [] as Term[], next: 0 }];
    for (let top = stack.at(-1); top !== undefined; top = stack.at(-1)) {
      const parent = top.clause.parents.at(top.next++);
      if (parent === undefined) {
        this.inferences.set(top.clause, this.link(top.clause, top.own));
        stack.pop();
      } else if (!this.inferences.has(parent) && !this.general.has(parent)) {
        const own = this.standInsOf(parent);
        if (own.length + parent.assumptions.length === 0) this.general.add(parent);
        else stack.push({ clause: parent, own, next: 0 });
      }
    }
    saturation.budget.spend(30 * this.inferences.size);
    for (const { fact, groups } of this.inferences.values()) {
      for (const member of fact?.members ?? []) {
        const group = groups.get(arrangement.classOf(member));
        const root = group && find(group);
        if (root !== undefined && member.id < (root.member?.id ?? Infinity)) root.member = member;
      }
    }
  }

  /** A clause that the current case violates. */
  lemma(withProof: boolean): Step {
    const { arrangement, saturation } = this;
    const { bank } = saturation;
    const disjuncts = new Set<Term>();
    const definitions = new Set<Step>();
    for (const inference of this.inferences.values()) {
      if (inference.fact === undefined) continue;
      const { literal, members, condition, definition } = inference.fact;
      const image = (standIn: Term): Term => this.image(inference, standIn);
      for (const member of members) {
        const chosen = image(arrangement.classOf(member));
        if (chosen !== member) disjuncts.add(bank.distinct([member, chosen]));
      }
      if (condition !== undefined) disjuncts.add(bank.negate(condition));
      else if (!literal.positive)
        disjuncts.add(bank.equal(image(literal.left), image(literal.right)));
      if (definition !== undefined) definitions.add(definition.step);
    }
    const formula = bank.or([...disjuncts]);
    return withProof
      ? derive(formula, "congruence", [this.renamedDerivation(), ...definitions])
      : derive(
          formula,
          "unrecorded",
          [...this.general].map((clause) => saturation.proofOf(clause)),
        );
  }

  private standInsOf(clause: Clause): Term[] {
    return [...termsOf([clause])].filter((term) => this.arrangement.isStandIn(term));
  }

  private link(clause: Clause, own: readonly Term[]): Inference {
    const groups = new Map<Term, Group>();
    for (const parent of clause.parents) {
      const premise = this.inferences.get(parent);
      if (premise === undefined) continue;
      for (const standIn of premise.own) {
        const group = find(premise.groups.get(standIn) as Group);
        const other = find(groups.get(standIn) ?? group);
        if (group !== other) group.link = other;
        groups.set(standIn, other);
      }
    }
    for (const standIn of own) if (!groups.has(standIn)) groups.set(standIn, {});
    return { own, groups, fact: this.factOf(clause) };
  }

  /** A hypothesis without an assumption says that two classes differ, whatever their members. */
  private factOf({ rule, literals: [literal], assumptions }: Clause): Fact | undefined {
    if (rule !== "hypothesis") return undefined;
    if (assumptions.length === 0) return { literal, members: [] };
    const fact = this.arrangement.facts.get(literalFormula(this.saturation.bank, literal));
    if (fact === undefined) throw new Error("a conflict rests on a fact of an earlier case");
    return fact;
  }

  private image({ groups }: Inference, term: Term): Term {
    const group = groups.get(term);
    return group === undefined ? term : (find(group).member ?? this.arrangement.firstMember(term));
  }

  private renamedDerivation(): Step {
    const { bank } = this.saturation;
    const steps = new Map<Clause, Step>();
    const stepOf = (clause: Clause): Step => steps.get(clause) ?? this.saturation.proofOf(clause);
    const denials = new Set<Term>();
    for (const [clause, inference] of this.inferences) {
      const renamed = (term: Term): Term => transform(bank, term, (t) => this.image(inference, t));
      // A theory's rule may bring in a ready-made lemma, which is valid for any constants.
      const { rule, theory, certificate } = clause.step ?? clause;
      const parents = clause.parents.length > 0 ? clause.parents.map(stepOf) : clause.step?.parents;
      const formula = renamed(clause.step?.formula ?? clauseFormula(bank, clause.literals));
      steps.set(clause, derive(formula, rule, parents, theory, certificate.map(renamed)));
      if (inference.fact !== undefined) denials.add(bank.negate(formula));
    }
    return derive(bank.or([...denials]), "discharge", [stepOf(this.conflict)]);
  }
}
