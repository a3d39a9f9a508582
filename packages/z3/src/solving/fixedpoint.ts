/** Horn clauses, and queries about what they derive. */
import type { FunctionSymbol, Term } from "@satura/kernel";
import { derivation, type Derivation } from "@satura/calculus-horn";
import { lacking, Z3Error } from "../errors.js";
import type { Expr, FuncDecl } from "../expressions/ast.js";
import type { Bool } from "../expressions/bool.js";
import { AstVector } from "../expressions/collections.js";
import type { Factory } from "../expressions/factory.js";
import { Owned } from "../expressions/owned.js";
import type { CheckSatResult } from "./assertion-stack.js";
import { parameterName, type Engine } from "./engine.js";

export class Fixedpoint extends Owned {
  private readonly parameters = new Map<string, unknown>();
  private readonly relations = new Set<FuncDecl>();
  /** By name, or by themselves if they have none. */
  private readonly rules = new Map<string | Bool, Bool>();
  private readonly constraints: Bool[] = [];
  private last: Derivation | undefined;

  constructor(
    factory: Factory,
    private readonly engine: Engine,
  ) {
    super(factory);
  }

  set(name: string, value: unknown): void {
    this.parameters.set(parameterName(name), value);
  }

  add(...constraints: Bool[]): void {
    this.constraints.push(...constraints.map((one) => this.accept(one)));
  }

  registerRelation(relation: FuncDecl): void {
    this.relations.add(this.factory.owned(relation));
  }

  /** The kinds are Z3's data structures, and have no effect. */
  setPredicateRepresentation(...[relation]: [FuncDecl, kinds: string[]]): void {
    this.registerRelation(relation);
  }

  addRule(rule: Bool, name = ""): void {
    this.rules.set(name === "" || this.rules.has(name) ? rule : name, this.accept(rule));
  }

  addFact(relation: FuncDecl, ...args: number[]): void {
    this.registerRelation(relation);
    this.addRule(relation.call(...args) as Bool);
  }

  updateRule(rule: Bool, name: string): void {
    if (!this.rules.has(name)) throw new Z3Error(`there is no rule named ${name}`);
    this.rules.set(name, this.accept(rule));
  }

  /** `sat` if the rules derive the formula. */
  async query(formula: Bool): Promise<CheckSatResult> {
    const { engine } = this;
    const termsOf = (formulas: Iterable<Bool>): Term[] =>
      [...formulas].map(({ node }) => node.term);
    const relations = [...this.relations].map(({ head }) => head.symbol as FunctionSymbol);
    const query = derivation(
      { relations, rules: termsOf(this.rules.values()) },
      this.accept(formula).node.term,
    );
    this.last = await engine.run([termsOf(this.constraints)], this.parameters, (options) =>
      engine.solver.askAsync(query, options),
    );
    return this.last.status;
  }

  queryRelations(...relations: FuncDecl[]): Promise<CheckSatResult> {
    const { ctx } = this;
    const instances = relations.map((relation) => {
      const args = Array.from({ length: relation.arity() }, (_, i) =>
        ctx.FreshConst(relation.domain(i)),
      );
      const atom = relation.call(...args) as Bool;
      return args.length === 0 ? atom : ctx.Exists(args, atom);
    });
    return this.query(ctx.Or(...instances));
  }

  /** After `sat` the facts that lead to the query, and after `unsat` invariants that exclude it. */
  getAnswer(): Expr | null {
    const { factory, last } = this;
    if (last === undefined || last.status === "unknown") return null;
    return factory.fromTerm(factory.graph.bank.and(last.evidence));
  }

  getReasonUnknown(): string {
    return this.last?.status === "unknown" ? "incomplete" : "ok";
  }

  getRules(): AstVector<Bool> {
    return new AstVector([...this.rules.values()]);
  }

  getAssertions(): AstVector<Bool> {
    return new AstVector([...this.constraints]);
  }

  release(): void {
    this.rules.clear();
  }

  override toString(): string {
    const relations = [...this.relations].map((relation) => {
      const domain = Array.from({ length: relation.arity() }, (_, i) => relation.domain(i));
      return `(declare-rel ${relation.head.text} (${domain.join(" ")}))\n`;
    });
    const constraints = this.constraints.map((constraint) => `(assert ${constraint.sexpr()})\n`);
    const rules = [...this.rules.values()].map((rule) => `(rule ${rule.sexpr()})\n`);
    return [...relations, ...constraints, ...rules].join("");
  }

  private accept(formula: Bool): Bool {
    return this.factory.wrap(this.factory.formula(formula));
  }
}

const LACKING = "help getNumLevels getCoverDelta addCover fromString fromFile statistics";

Object.assign(Fixedpoint.prototype, lacking(LACKING, "Fixedpoint."));
