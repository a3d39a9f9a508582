/** What `Solver` and `Optimize` share: assertions in scopes, and the last result. */
import { assertion, type CheckOptions, type CheckResult, type Term } from "@satura/kernel";
import type { SatResult, UnknownResult, UnsatResult } from "@satura/kernel";
import { fromSmtlib, toSmtlib } from "@satura/smtlib";
import type { Context } from "../context/context.js";
import { Z3Error } from "../errors.js";
import type { Bool } from "../expressions/bool.js";
import { AstVector, flattened } from "../expressions/collections.js";
import type { Factory } from "../expressions/factory.js";
import { textOf } from "../graph/text.js";
import type { Engine } from "./engine.js";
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
  readonly formulas: readonly Term[];
  model?: Model;
}

export abstract class AssertionStack {
  protected readonly parameters = new Map<string, unknown>();
  private scopes: Entry[][] = [[]];
  private last: LastCheck | undefined;

  constructor(
    protected readonly factory: Factory,
    protected readonly engine: Engine,
  ) {}

  get ctx(): Context {
    return this.factory.context;
  }

  /** `timeout`, `rlimit` and seeds have an effect. Z3's tuning options have none. */
  set(name: string, value: unknown): void {
    this.parameters.set(name.toLowerCase().replace(/^:/, "").replaceAll("-", "_"), value);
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
    fromSmtlib({ registry: factory.graph.registry, assert }, text);
  }

  async check(...given: Formulas): Promise<CheckSatResult> {
    const trackers = this.scopes.flat().flatMap(({ tracker }) => tracker ?? []);
    const assumptions = [...trackers, ...this.accept(given)];
    const terms = assumptions.map(({ node }) => node.term);
    const scopes = this.scopes.map((scope) => scope.map(({ formula }) => formula.node.term));
    const formulas = [...scopes.flat(), ...terms, ...this.subjects()];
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
    const steps = last.formulas.map((formula) => assertion(formula));
    return (last.model ??= new Model(this.factory, values, steps));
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
    if (result?.status !== "unknown") return "";
    if (result.limit === undefined) return `(incomplete: ${result.reasons.join("; ")})`;
    return result.limit === "timeout" ? "timeout" : "canceled";
  }

  statistics(): Statistics {
    return new Statistics(this.last?.result.stats ?? {});
  }

  release(): void {
    this.reset();
  }

  toString(): string {
    const { graph } = this.factory;
    const formulas = [...this.assertions()].map(({ node }) => node);
    const terms = [...formulas.map(({ term }) => term), ...this.subjects()];
    const script = toSmtlib({ ...graph, assertions: terms.map((term) => assertion(term)) });
    const declarations = script.split("\n").filter((line) => line.startsWith("(declare-"));
    const assertions = formulas.map((node) => `(assert ${textOf(graph, node, "(assert ".length)})`);
    return [...declarations, ...assertions].map((line) => `${line}\n`).join("");
  }

  protected abstract decide(options: CheckOptions): Promise<Outcome>;

  /** Terms outside the assertions, of which a model must speak too. */
  protected subjects(): readonly Term[] {
    return [];
  }

  private get innermost(): Entry[] {
    return this.scopes[this.scopes.length - 1];
  }

  private accept(formulas: Formulas): Bool[] {
    const { factory } = this;
    return flattened<Bool | boolean>(formulas).map((one) => factory.wrap(factory.formula(one)));
  }
}
