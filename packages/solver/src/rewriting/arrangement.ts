/**
 * What saturation is told about a case that the SAT solver has chosen. Each class of equal
 * constants becomes one new constant, different from all others, and each definition a fact over
 * those. Conflicts among facts are translated back into clauses over the problem's own constants,
 * and mention only the members of a class that took part.
 * Nelson and Oppen, "Simplification by cooperating decision procedures", 1979.
 */
import type { GroundEngine } from "@satura/ground";
import { ancestors, derive, literalFormula, transform } from "@satura/kernel";
import type { Definition, PlainLiteral, Step, Term, TermBank } from "@satura/kernel";

export interface Fact {
  readonly literal: PlainLiteral;
  /** The constants that it speaks of, through their classes. */
  readonly members: readonly Term[];
  /** A formula that is true in the case, and needed for the fact. */
  readonly condition?: Term;
  readonly definition?: Definition;
}

/** Facts that contradict the axioms. `step` derives the clause of their negations. */
export interface Conflict {
  readonly literals: readonly PlainLiteral[];
  step(): Step;
}

export class Arrangement {
  /** The facts of the current case, by their formulas. */
  readonly facts = new Map<Term, Fact>();
  /** For each member, the constant of any class in which it comes first. */
  readonly standIns = new Map<Term, Term>();

  private readonly classes = new Map<Term, Term>();
  private readonly firstMembers = new Map<Term, Term>();

  /** `anchors` are the constants that the axioms mention. */
  constructor(
    private readonly bank: TermBank,
    private readonly engine: GroundEngine,
    private readonly definitions: readonly Definition[],
    private readonly anchors: ReadonlySet<Term>,
    others: readonly Term[],
  ) {
    const values = [...anchors].filter((anchor) => anchor.symbol.kind === "value");
    const defined = definitions.flatMap(({ term, name }) => [...term.args, name]);
    const constants = [...new Set([...anchors, ...defined, ...others])].sort((a, b) => a.id - b.id);
    for (const value of values) this.standIns.set(value, value);
    for (const constant of constants) {
      if (constant.sort !== bank.bool && !this.standIns.has(constant)) {
        this.standIns.set(constant, bank.freshConstant("k", constant.sort));
      }
      engine.add(constant);
    }
  }

  /** The constant of a member's class, or the truth value of a proposition. */
  classOf(constant: Term): Term {
    if (constant.sort !== this.bank.bool) return this.classes.get(constant) ?? constant;
    if (constant.symbol.kind === "value") return constant;
    return this.bank.truth(this.engine.value(constant) > 0);
  }

  /** One member of each class. */
  get representatives(): Term[] {
    return [...this.firstMembers.values()];
  }

  /** Reads the case that the engine has just found. */
  update(): void {
    const { bank } = this;
    this.readClasses();
    this.facts.clear();
    for (const anchor of this.anchors) {
      if (anchor.symbol.kind !== "value") this.state(anchor, anchor, [anchor]);
    }
    for (const definition of this.definitions) {
      const { term, name } = definition;
      const image = bank.apply(
        term.symbol,
        term.args.map((arg) => this.classOf(arg)),
      );
      this.state(image, name, [...term.args, name], definition);
    }
  }

  /** Makes it a fact that two members differ, if they do. */
  separate(left: Term, right: Term): void {
    const literal = { positive: false, left: this.classOf(left), right: this.classOf(right) };
    if (literal.left !== literal.right) this.add({ literal, members: [left, right] });
  }

  /** A clause that the current case violates. `premises` stand for its proof, if given. */
  lemma(conflict: Conflict, premises: readonly Step[] | undefined): Step {
    const { bank } = this;
    const facts = conflict.literals.map(
      (literal): Fact => this.facts.get(literalFormula(bank, literal)) ?? { literal, members: [] },
    );
    const chosen = new Map<Term, Term>();
    const disjuncts = new Set<Term>();
    const memberFor = (standIn: Term, preferred = this.firstMembers.get(standIn)): Term => {
      if (standIn.symbol.kind === "value" || preferred === undefined) return standIn;
      if (!chosen.has(standIn)) chosen.set(standIn, preferred);
      return chosen.get(standIn) as Term;
    };
    for (const { members, condition } of facts) {
      if (condition !== undefined) disjuncts.add(bank.negate(condition));
      for (const member of members) {
        const hub = memberFor(this.classOf(member), member);
        if (hub !== member) disjuncts.add(bank.distinct([member, hub]));
      }
    }
    for (const { literal, condition } of facts) {
      if (literal.positive || condition !== undefined) continue;
      disjuncts.add(bank.equal(memberFor(literal.left), memberFor(literal.right)));
    }
    const formula = bank.or([...disjuncts]);
    if (premises !== undefined) return derive(formula, "unrecorded", premises);
    const definitions = facts.flatMap(({ definition }) => definition?.step ?? []);
    const renamed = rename(bank, conflict.step(), (term) => memberFor(term));
    return derive(formula, "congruence", [renamed, ...definitions]);
  }

  private readClasses(): void {
    const { congruence } = this.engine;
    const byRoot = new Map<Term, Term>();
    this.firstMembers.clear();
    for (const [member, own] of this.standIns) {
      const root = congruence.find(member);
      if (!byRoot.has(root)) {
        byRoot.set(root, own);
        this.firstMembers.set(own, member);
      }
      this.classes.set(member, byRoot.get(root) as Term);
    }
  }

  /** States that `left` is what `name` is in this case. */
  private state(left: Term, name: Term, constants: readonly Term[], definition?: Definition): void {
    const { bank } = this;
    const right = this.classOf(name);
    const members = constants.filter((constant) => constant.sort !== bank.bool);
    if (name.sort !== bank.bool) {
      this.add({ literal: { positive: true, left, right }, members, definition });
    } else {
      const positive = right === bank.true;
      const condition = positive ? name : bank.not(name);
      this.add({ literal: { positive, left, right: bank.true }, members, condition, definition });
    }
  }

  private add(fact: Fact): void {
    const formula = literalFormula(this.bank, fact.literal);
    if (!this.facts.has(formula)) this.facts.set(formula, fact);
  }
}

/** A derivation with other constants. The steps that do not mention them are shared. */
function rename(bank: TermBank, root: Step, image: (term: Term) => Term): Step {
  const cache = new Map<Term, Term>();
  const renameTerm = (term: Term): Term => transform(bank, term, image, cache);
  const steps = new Map<Step, Step>();
  for (const step of ancestors(root)) {
    const formula = renameTerm(step.formula);
    const parents = step.parents.map((parent) => steps.get(parent) as Step);
    const same = formula === step.formula && parents.every((each, i) => each === step.parents[i]);
    const certificate = step.certificate.map(renameTerm);
    steps.set(step, same ? step : derive(formula, step.rule, parents, step.theory, certificate));
  }
  return steps.get(root) as Step;
}
