/**
 * Translates a conflict among facts into a clause over the problem's own constants. A class may
 * play several unrelated parts in a derivation, so its occurrences are linked only where they meet
 * in one inference, and each group of them is renamed to a member of its own. The clause then
 * needs just the equalities that the derivation used.
 * Mitchell, Keller and Kedar-Cabelli, "Explanation-based generalization", 1986.
 */
import { clauseFormula, derive, transform } from "@satura/kernel";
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

function find(group: Group): Group {
  let root = group;
  while (root.link !== undefined) root = root.link;
  if (root !== group) group.link = root;
  return root;
}

/** The ancestors of a clause that rest on facts, each after its parents. */
function conditionalAncestors(root: Clause): Clause[] {
  const order: Clause[] = [];
  const seen = new Set([root]);
  const stack = [{ clause: root, next: 0 }];
  for (let top = stack.at(-1); top !== undefined; top = stack.at(-1)) {
    const parent = top.clause.parents.at(top.next++);
    if (parent === undefined) order.push(top.clause);
    if (parent === undefined) stack.pop();
    else if (parent.assumptions.length > 0 && !seen.has(parent)) {
      seen.add(parent);
      stack.push({ clause: parent, next: 0 });
    }
  }
  return order;
}

export class Explanation {
  private readonly order: readonly Clause[];
  private readonly groups = new Map<Clause | Assumption, Groups>();
  private readonly facts = new Map<Assumption, Fact>();

  constructor(
    private readonly bank: TermBank,
    private readonly arrangement: Arrangement,
    private readonly attempt: Attempt,
    private readonly conflict: Clause,
  ) {
    for (const assumption of conflict.assumptions) {
      const literal = attempt.literalOf(assumption);
      this.facts.set(
        assumption,
        arrangement.facts.get(assumption.formula) ?? { literal, members: [] },
      );
      this.groups.set(assumption, new Map(this.standInsOf([literal]).map((k) => [k, {}])));
    }
    this.order = conditionalAncestors(conflict);
    attempt.saturation.budget.spend(30 * this.order.length);
    for (const clause of this.order) this.groups.set(clause, this.link(clause));
    for (const [assumption, { members }] of this.facts) {
      for (const member of members) {
        const group = this.groupOf(assumption, arrangement.classOf(member));
        if (group !== undefined && member.id < (group.member?.id ?? Infinity))
          group.member = member;
      }
    }
  }

  /** A clause that the current case violates. */
  lemma(withProof: boolean): Step {
    const { bank } = this;
    const disjuncts = new Set<Term>();
    for (const [assumption, { literal, members, condition }] of this.facts) {
      const image = (standIn: Term): Term => this.image(assumption, standIn);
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
    const premises = [...parents].filter((clause) => clause.assumptions.length === 0);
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
    if (clause.parents.length === 0) return this.groups.get(clause.assumptions[0]) as Groups;
    const met: Groups = new Map();
    for (const parent of clause.parents) {
      for (const [standIn, group] of this.groups.get(parent) ?? []) {
        const [own, other] = [find(group), find(met.get(standIn) ?? group)];
        if (own !== other) own.link = other;
        met.set(standIn, other);
      }
    }
    return new Map(this.standInsOf(clause.literals).map((k) => [k, met.get(k) ?? {}]));
  }

  private groupOf(owner: Clause | Assumption, standIn: Term): Group | undefined {
    const group = this.groups.get(owner)?.get(standIn);
    return group && find(group);
  }

  private image(owner: Clause | Assumption, term: Term): Term {
    const group = this.groupOf(owner, term);
    return group === undefined ? term : (group.member ?? this.arrangement.firstMember(term));
  }

  private renamedDerivation(): Step {
    const { bank } = this;
    const renamed = (owner: Clause | Assumption, term: Term): Term =>
      transform(bank, term, (part) => this.image(owner, part));
    const guards = new Map(
      this.conflict.assumptions.map((each) => [each, bank.negate(renamed(each, each.formula))]),
    );
    const steps = new Map<Clause, Step>();
    for (const clause of this.order) {
      const formula = bank.or([
        ...clause.literals.map((literal) => renamed(clause, clauseFormula(bank, [literal]))),
        ...clause.assumptions.map((assumption) => guards.get(assumption) as Term),
      ]);
      const parents = clause.parents.map((p) => steps.get(p) ?? this.attempt.saturation.proofOf(p));
      const certificate = clause.certificate.map((term) => renamed(clause, term));
      steps.set(clause, derive(formula, clause.rule, parents, clause.theory, certificate));
    }
    return steps.get(this.conflict) as Step;
  }
}
