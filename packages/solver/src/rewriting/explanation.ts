/**
 * Translates a conflict among facts into a clause over the problem's own constants. A class may
 * play several unrelated parts in a derivation, so its occurrences are linked only where they meet
 * in one inference, and each group of them is renamed to a member of its own. The clause then
 * needs just the equalities that the derivation used.
 * Mitchell, Keller and Kedar-Cabelli, "Explanation-based generalization", 1986.
 */
import { clauseFormula, derive, literalFormula, transform } from "@satura/kernel";
import type { Assumption, Clause, PlainLiteral, Step, Term, TermBank } from "@satura/kernel";
import type { Arrangement, Fact } from "./arrangement.js";
import type { Attempt } from "./attempt.js";
import { termsOf } from "./preparation.js";

/** Occurrences of a stand-in that must be renamed alike, as a union-find node. */
interface Group {
  link?: Group;
  member?: Term;
}

type Groups = Map<Term, Group>;

function isFact({ parents, assumptions }: Clause): boolean {
  return parents.length === 0 && assumptions.length > 0;
}

function find(group: Group): Group {
  let root = group;
  while (root.link !== undefined) root = root.link;
  if (root !== group) group.link = root;
  return root;
}

/** The ancestors of a clause that are `specific` to a case, each after its parents. */
function specificAncestors(root: Clause, specific: (clause: Clause) => boolean): Clause[] {
  const order: Clause[] = [];
  const seen = new Set([root]);
  const stack = [{ clause: root, next: 0 }];
  for (let top = stack.at(-1); top !== undefined; top = stack.at(-1)) {
    const parent = top.clause.parents.at(top.next++);
    if (parent === undefined) order.push(top.clause);
    if (parent === undefined) stack.pop();
    else if (!seen.has(parent) && specific(parent)) {
      seen.add(parent);
      stack.push({ clause: parent, next: 0 });
    }
  }
  return order;
}

export class Explanation {
  private readonly order: readonly Clause[];
  /** The groups of the stand-ins in each clause and fact, and in the premises of each inference. */
  private readonly groups = new Map<Clause | Assumption, Groups>();
  private readonly inferences = new Map<Clause, Groups>();
  private readonly facts = new Map<Assumption, Fact>();

  constructor(
    private readonly bank: TermBank,
    private readonly arrangement: Arrangement,
    private readonly attempt: Attempt,
    private readonly conflict: Clause,
  ) {
    for (const assumption of conflict.assumptions) {
      const literal = attempt.literalOf(assumption);
      const fact = arrangement.facts.get(literalFormula(bank, literal));
      this.facts.set(assumption, fact ?? { literal, members: [] });
      this.groups.set(assumption, new Map(this.standInsOf([literal]).map((k) => [k, {}])));
    }
    this.order = specificAncestors(
      conflict,
      (clause) => clause.assumptions.length > 0 || this.standInsOf(clause.literals).length > 0,
    );
    attempt.saturation.budget.spend(30 * this.order.length);
    for (const clause of this.order) this.groups.set(clause, this.link(clause));
    for (const [assumption, { members }] of this.facts) {
      for (const member of members) {
        const group = this.groupsOf(assumption).get(arrangement.classOf(member));
        const root = group && find(group);
        if (root !== undefined && member.id < (root.member?.id ?? Infinity)) root.member = member;
      }
    }
  }

  /** A clause that the current case violates. */
  lemma(withProof: boolean): Step {
    const { bank } = this;
    const disjuncts = new Set<Term>();
    for (const [assumption, { literal, members, condition }] of this.facts) {
      const image = (standIn: Term): Term => this.image(this.groupsOf(assumption), standIn);
      for (const member of members) {
        const chosen = image(this.arrangement.classOf(member));
        if (chosen !== member) disjuncts.add(bank.distinct([member, chosen]));
      }
      if (condition !== undefined) disjuncts.add(bank.negate(condition));
      else if (!literal.positive)
        disjuncts.add(bank.equal(image(literal.left), image(literal.right)));
    }
    const formula = bank.or([...disjuncts]);
    if (withProof) {
      const definitions = [...this.facts.values()].flatMap((fact) => fact.definition?.step ?? []);
      return derive(formula, "congruence", [this.renamedDerivation(), ...definitions]);
    }
    const parents = new Set(this.order.flatMap((clause) => clause.parents));
    const premises = [...parents].filter((clause) => !this.groups.has(clause));
    return derive(
      formula,
      "unrecorded",
      premises.map((c) => this.attempt.saturation.proofOf(c)),
    );
  }

  private standInsOf(literals: readonly PlainLiteral[]): Term[] {
    return [...termsOf([{ literals }])].filter((term) => this.arrangement.isStandIn(term));
  }

  private link(clause: Clause): Groups {
    if (isFact(clause)) return this.groupsOf(clause.assumptions[0]);
    const met: Groups = new Map();
    this.inferences.set(clause, met);
    for (const parent of clause.parents) {
      for (const [standIn, group] of this.groups.get(parent) ?? []) {
        const [own, other] = [find(group), find(met.get(standIn) ?? group)];
        if (own !== other) own.link = other;
        met.set(standIn, other);
      }
    }
    const own = this.standInsOf(clause.literals);
    // A theory's rule may bring in a lemma that is valid for any constants.
    for (const standIn of own) if (!met.has(standIn)) met.set(standIn, {});
    return new Map(own.map((standIn) => [standIn, met.get(standIn) as Group]));
  }

  private groupsOf(assumption: Assumption): Groups {
    return this.groups.get(assumption) as Groups;
  }

  private image(groups: Groups, term: Term): Term {
    const group = groups.get(term);
    return group === undefined ? term : (find(group).member ?? this.arrangement.firstMember(term));
  }

  private renamedDerivation(): Step {
    const { bank } = this;
    const renamed = (groups: Groups, term: Term): Term =>
      transform(bank, term, (part) => this.image(groups, part));
    const hypotheses = new Map<Assumption, Step>();
    for (const [assumption, { literal }] of this.facts) {
      const formula = renamed(this.groupsOf(assumption), literalFormula(bank, literal));
      hypotheses.set(assumption, derive(formula, "hypothesis"));
    }
    const steps = new Map<Clause, Step>();
    const stepOf = (clause: Clause): Step =>
      steps.get(clause) ?? this.attempt.saturation.proofOf(clause);
    for (const clause of this.order) {
      const groups = this.inferences.get(clause);
      if (groups === undefined) {
        steps.set(clause, hypotheses.get(clause.assumptions[0]) as Step);
        continue;
      }
      const source = clause.step ?? { ...clause, formula: clauseFormula(bank, clause.literals) };
      const parents = clause.parents.length > 0 ? clause.parents.map(stepOf) : clause.step?.parents;
      const formula = renamed(groups, source.formula);
      const certificate = source.certificate.map((term) => renamed(groups, term));
      steps.set(clause, derive(formula, source.rule, parents, source.theory, certificate));
    }
    const denials = [...hypotheses.values()].map(({ formula }) => bank.negate(formula));
    return derive(bank.or(denials), "discharge", [stepOf(this.conflict)]);
  }
}
