/**
 * What saturation is told about a case that the SAT solver has chosen. Each class of equal
 * constants becomes one new constant, different from all others, and each definition a fact over
 * those.
 * Nelson and Oppen, "Simplification by cooperating decision procedures", 1979.
 */
import type { GroundEngine } from "@satura/ground";
import type { PlainLiteral, Term, TermBank } from "@satura/kernel";
import { literalFormula, type Definition } from "@satura/kernel/calculus";

export interface Fact {
  readonly literal: PlainLiteral;
  /** The constants that it speaks of, through their classes. */
  readonly members: readonly Term[];
  /** A formula that is true in the case, and needed for the fact. */
  readonly condition?: Term;
  readonly definition?: Definition;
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
        this.standIns.set(constant, bank.standIn("k", constant));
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

  /** Whether a term stands for a class of the current case, and is not a value. */
  isStandIn(term: Term): boolean {
    return this.firstMembers.has(term) && term.symbol.kind !== "value";
  }

  firstMember(standIn: Term): Term {
    return this.firstMembers.get(standIn) as Term;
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
