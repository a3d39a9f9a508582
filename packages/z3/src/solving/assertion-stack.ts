/** What `Solver` and `Optimize` share: assertions in scopes, and the last result. */
import { assertion } from "@satura/kernel";
import type { Term } from "@satura/kernel";
import type {
  Arguments,
  CheckOptions,
  CheckResult,
  SatResult,
  UnknownResult,
  UnsatResult,
} from "@satura/kernel/query";
import { fromSmtlib, toSmtlib } from "@satura/smtlib";
import { lacks, Z3Error } from "../errors.js";
import type { Expr } from "../expressions/ast.js";
import type { Bool } from "../expressions/bool.js";
import { AstVector, flattened } from "../expressions/collections.js";
import type { Factory } from "../expressions/factory.js";
import { Owned } from "../expressions/owned.js";
import type { Node } from "../graph/node.js";
import { textOf } from "../graph/text.js";
import { parameterName, type Engine } from "./engine.js";
import { Model } from "./model.js";
import { Statistics } from "./statistics.js";

export type CheckSatResult = "sat" | "unsat" | "unknown";
export type Formulas = (Bool | boolean | AstVector<Bool>)[];

interface Entry {
  readonly formula: Bool;
  /** Assumed in every check, and reported in a core. */
  readonly tracker?: Bool;
}

/** As much of a check's result as Z3 shows. */
export type Outcome = { readonly stats?: CheckResult["stats"] } & (
  | Pick<SatResult, "status" | "model">
  | Pick<UnsatResult, "status" | "core">
  | (Pick<UnknownResult, "status" | "reasons" | "limit"> & Partial<Pick<SatResult, "model">>)
);

interface LastCheck {
  readonly result: Outcome;
  readonly assumptions: readonly Bool[];
  readonly formulas: readonly Node[];
  model?: Model;
}

export abstract class AssertionStack extends Owned {
  protected readonly parameters = new Map<string, unknown>();
  private scopes: Entry[][] = [[]];
  private last: LastCheck | undefined;

  constructor(
    factory: Factory,
    protected readonly engine: Engine,
  ) {
    super(factory);
  }

  /** `timeout`, `rlimit` and seeds have an effect. Z3's tuning options have none. */
  set(name: string, value: unknown): void {
    this.parameters.set(parameterName(name), value);
  }

  push(): void {
    this.scopes.push([]);
  }

  pop(count = 1): void {
    if (!(count >= 0 && count <= this.numScopes())) throw new Z3Error("index out of bounds");
    this.scopes.length -= count;
  }

  numScopes(): number {
    return this.scopes.length - 1;
  }

  reset(): void {
    this.scopes = [[]];
    this.last = undefined;
  }

  add(...formulas: Formulas): void {
    for (const formula of this.accept(formulas)) this.innermost.push({ formula });
  }

  addAndTrack(formula: Bool, constant: Bool | string): void {
    const tracker = typeof constant === "string" ? this.ctx.Bool.const(constant) : constant;
    this.innermost.push({ formula: tracker.implies(formula), tracker });
  }

  assertions(): AstVector<Bool> {
    return new AstVector(this.scopes.flat().map(({ formula }) => formula));
  }

  fromString(text: string): void {
    const { factory } = this;
    const assert = (term: Term): void => this.add(factory.fromTerm<Bool>(term));
    fromSmtlib({ registry: factory.graph.registry, assert }, text, this.commands());
  }

  async check(...given: Formulas): Promise<CheckSatResult> {
    const trackers = this.scopes.flat().flatMap(({ tracker }) => tracker ?? []);
    const assumptions = [...trackers, ...this.accept(given)];
    const terms = assumptions.map(({ node }) => node.term);
    const scopes = this.scopes.map((scope) => scope.map(({ formula }) => formula.node.term));
    const formulas = [...this.assertions(), ...assumptions].map(({ node }) => node);
    const result = await this.engine.run(scopes, this.parameters, (options) =>
      this.decide({ ...options, assumptions: terms, core: terms.length > 0 }),
    );
    this.last = { result, assumptions, formulas };
    return result.status;
  }

  model(): Model {
    const { last } = this;
    const values = last?.result.status === "unsat" ? undefined : last?.result.model;
    if (last === undefined || values === undefined) throw new Z3Error("there is no current model");
    return (last.model ??= new Model(this.factory, values, last.formulas, this.subjects()));
  }

  unsatCore(): AstVector<Bool> {
    const { result, assumptions = [] } = this.last ?? {};
    const core = result?.status === "unsat" ? result.core : [];
    const used = new Set(
      core.flatMap(({ role, formula }) => (role === "assumption" ? formula : [])),
    );
    return new AstVector(assumptions.filter(({ node }) => used.delete(node.term)));
  }

  reasonUnknown(): string {
    const result = this.last?.result;
    if (result?.status !== "unknown") return result === undefined ? "unknown" : "";
    if (result.limit === undefined) return `(incomplete: ${result.reasons.join("; ")})`;
    return result.limit === "timeout" ? "timeout" : "canceled";
  }

  statistics(): Statistics {
    return new Statistics(this.last?.result.stats ?? {});
  }

  /** A hint for Z3's search, which changes no verdict. It has no effect. */
  setInitialValue(variable: Expr, value: Expr): void {
    this.factory.unify([variable, value]);
  }

  release(): void {
    this.reset();
  }

  override toString(): string {
    return this.script(" ");
  }

  /** The declarations, and the assertions with `gap` after each `assert`. */
  protected script(gap: string): string {
    const { graph } = this.factory;
    const formulas = [...this.assertions()].map(({ node }) => node);
    const terms = [...formulas.map(({ term }) => term), ...this.subjects()];
    const script = toSmtlib({ ...graph, assertions: terms.map((term) => assertion(term)) });
    const sorts = script.split("\n").filter((line) => /^\(declare-(?:sort|datatype)/.test(line));
    const functions = this.declarations([
      ...formulas,
      ...this.subjects().map((term) => this.factory.fromTerm(term).node),
    ]);
    const assertions = formulas.map((node) => `(assert${gap}${textOf(graph, node)})`);
    return [...sorts, ...functions, ...assertions].map((line) => `${line}\n`).join("");
  }

  /** Gives a solver of another context the same assertions. */
  protected copyInto<Copy extends AssertionStack>(copy: Copy): Copy {
    if (this.numScopes() > 0)
      throw new Z3Error("translation of contexts is only supported at base level");
    if (this.factory.graph.context.definitions.size > 0) lacks("translating recursive functions");
    copy.fromString(this.toString());
    for (const { tracker } of this.innermost)
      if (tracker) copy.addAndTrack(copy.ctx.Bool.val(true), tracker.name());
    return copy;
  }

  /** How `fromString` reads commands other than declarations and assertions. */
  protected commands(): ReadonlyMap<string, (args: Arguments) => void> {
    return new Map();
  }

  protected abstract decide(options: CheckOptions): Promise<Outcome>;

  /** Terms outside the assertions, of which a model must speak too. */
  protected subjects(): readonly Term[] {
    return [];
  }

  /** Z3 meets the last argument first. */
  private declarations(formulas: readonly Node[]): Set<string> {
    const [declarations, seen] = [new Set<string>(), new Set<Node>()];
    for (const pending = formulas.toReversed(); pending.length > 0;) {
      const node = pending.pop() as Node;
      if (seen.size === seen.add(node).size) continue;
      if (node.head.kind === "free") declarations.add(this.factory.wrap(node).decl().sexpr());
      for (const arg of node.args) pending.push(arg);
    }
    return declarations;
  }

  private get innermost(): Entry[] {
    return this.scopes[this.scopes.length - 1];
  }

  private accept(formulas: Formulas): Bool[] {
    const { factory } = this;
    return flattened<Bool | boolean>(formulas).map((one) => factory.wrap(factory.formula(one)));
  }
}
