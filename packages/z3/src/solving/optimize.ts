import type { Term } from "@satura/kernel";
import type { Arguments, CheckOptions } from "@satura/kernel/query";
import { numberText, Q } from "@satura/numbers";
import { maximize, minimize, optimize, paretoFront, prefer } from "satura";
import type { Goal, Optimization, Optimum } from "satura";
import type { Context } from "../context/context.js";
import { lacking, Z3Error } from "../errors.js";
import type { Arith, CoercibleToArith } from "../expressions/arith.js";
import type { Expr } from "../expressions/ast.js";
import type { Bool } from "../expressions/bool.js";
import { AstVector } from "../expressions/collections.js";
import type { Literal } from "../expressions/literals.js";
import { fractionOf, type Fraction } from "../graph/from-term.js";
import { AssertionStack, type Outcome } from "./assertion-stack.js";

type Wish = { readonly depth: number } & (
  | { readonly kind: "minimize" | "maximize"; readonly expr: Expr }
  | { readonly kind: "soft"; readonly expr: Expr; readonly weight: Fraction; readonly id: string }
);

type Soft = Extract<Wish, { kind: "soft" }>;

function softText({ expr, weight, id }: Soft): string {
  const amount = numberText(Q.of(weight.numerator, weight.denominator));
  return `(assert-soft ${expr.sexpr()} :weight ${amount}${id && ` :id ${id}`})`;
}

export class Optimize extends AssertionStack {
  private wishes: Wish[] = [];
  private optima: readonly Optimum<unknown>[] = [];
  /** How many points of a Pareto front the checks of one problem have given. */
  private front: { readonly problem: string; readonly given: number } | undefined;

  override pop(count?: number): void {
    super.pop(count);
    this.wishes = this.wishes.filter(({ depth }) => depth <= this.numScopes());
  }

  addSoft(formula: Bool, weight: CoercibleToArith = 1, id: number | string = ""): void {
    const { factory } = this;
    const fraction = fractionOf(factory.cast(weight, factory.real).term) as Fraction;
    const expr = factory.wrap(factory.formula(formula));
    this.wishes.push({
      kind: "soft",
      expr,
      weight: fraction,
      id: `${id}`,
      depth: this.numScopes(),
    });
  }

  /** Returns the index for `getLower` and `getUpper`. */
  maximize(expr: Expr): number {
    return this.aim("maximize", expr);
  }

  minimize(expr: Expr): number {
    return this.aim("minimize", expr);
  }

  getLower(index: number): Expr {
    return this.limit(index, this.leaders[index]?.kind !== "maximize");
  }

  getUpper(index: number): Expr {
    return this.limit(index, this.leaders[index]?.kind === "maximize");
  }

  getLowerAsVector(index: number): AstVector<Expr> {
    return this.vector(index, this.leaders[index]?.kind !== "maximize");
  }

  getUpperAsVector(index: number): AstVector<Expr> {
    return this.vector(index, this.leaders[index]?.kind === "maximize");
  }

  /** Each as a term to minimise. */
  objectives(): AstVector<Expr> {
    const { If, Real, Sum, Neg } = this.ctx;
    const loss = ({ expr, weight }: Soft): Arith => If(expr as Bool, Real.val(0), Real.val(weight));
    const terms = this.leaders.map((wish) => {
      if (wish.kind !== "soft")
        return wish.kind === "maximize" ? Neg(wish.expr as Arith) : wish.expr;
      const [first, ...rest] = this.groupOf(wish).map(loss);
      return rest.length === 0 ? first : Sum(first, ...rest);
    });
    return new AstVector(terms);
  }

  translate(target: Context): Optimize {
    return this.copyInto(new target.Optimize());
  }

  override toString(): string {
    const commands = this.leaders.flatMap((leader) =>
      leader.kind === "soft"
        ? this.groupOf(leader).map(softText)
        : `(${leader.kind} ${leader.expr.sexpr()})`,
    );
    return `${super.toString()}${[...commands, "(check-sat)"].join("\n")}\n`;
  }

  protected override subjects(): readonly Term[] {
    return this.wishes.map(({ expr }) => expr.node.term);
  }

  protected async decide(options: CheckOptions): Promise<Outcome> {
    const priority =
      this.parameters.get("priority") ?? this.parameters.get("opt.priority") ?? "lex";
    const goals = this.leaders.map((wish) => this.goalOf(wish));
    const answer =
      priority === "pareto" && goals.length > 1
        ? await this.nextPoint(goals, options)
        : await this.engine.solver.askAsync(
            optimize(goals, priority === "box" ? "box" : "lex"),
            options,
          );
    this.optima = answer.status === "unsat" ? [] : (answer.optima ?? []);
    return answer;
  }

  protected override commands(): ReadonlyMap<string, (args: Arguments) => void> {
    const { factory } = this;
    const assertSoft = (args: Arguments): void => {
      const formula = factory.fromTerm<Bool>(args.formula());
      let [weight, id]: [CoercibleToArith, string] = [1, ""];
      for (let key = args.keyword(); key !== undefined; key = args.keyword()) {
        if (key === ":id") id = args.name();
        else weight = args.text();
      }
      this.addSoft(formula, weight, id);
    };
    return new Map([
      ["minimize", (args) => void this.minimize(factory.fromTerm(args.term()))],
      ["maximize", (args) => void this.maximize(factory.fromTerm(args.term()))],
      ["assert-soft", assertSoft],
    ]);
  }

  /** As in Z3, each check gives another point, and the end of the front is `unsat`. */
  private async nextPoint(
    goals: Goal<unknown>[],
    options: CheckOptions,
  ): Promise<Optimization<Goal<unknown>[]>> {
    const problem = `${this.toString()}${options.assumptions?.map(({ id }) => id).join()}`;
    const given = this.front?.problem === problem ? this.front.given : 0;
    const points = await this.engine.solver.askAsync(paretoFront(goals, given + 1), options);
    this.front = given < points.length ? { problem, given: given + 1 } : undefined;
    // An `unknown` ends the list early.
    const last = points.at(-1);
    return points.at(given) ?? (last?.status === "unknown" ? last : { status: "unsat", core: [] });
  }

  /** One wish for each objective: a group of soft constraints has its first. */
  private get leaders(): Wish[] {
    const groups = new Set<string>();
    return this.wishes.filter(
      (wish) => wish.kind !== "soft" || groups.size < groups.add(wish.id).size,
    );
  }

  private aim(kind: "minimize" | "maximize", expr: Expr): number {
    this.wishes.push({ kind, expr: this.ctx.from(expr), depth: this.numScopes() });
    return this.leaders.length - 1;
  }

  private goalOf(leader: Wish): Goal<unknown> {
    const termOf = ({ expr }: Wish): never => expr.node.term as never;
    if (leader.kind !== "soft") return { minimize, maximize }[leader.kind](termOf(leader));
    return prefer(this.groupOf(leader).map((wish) => [termOf(wish), wish.weight] as const));
  }

  private groupOf({ id }: Soft): Soft[] {
    return this.wishes.filter((wish): wish is Soft => wish.kind === "soft" && wish.id === id);
  }

  /**
   * The bound on the far side of an objective, or else the value that a model has: multiples of
   * infinity, of 1 and of an infinitesimal.
   */
  private parts(index: number, isFar: boolean): [number, Arith, number] {
    const [optimum, wish] = [this.optima.at(index), this.leaders.at(index)];
    if (optimum === undefined || wish === undefined) throw new Z3Error("index out of bounds");
    const { status, value, bound } = optimum;
    const number = (isFar || status !== "unproved" ? bound : value) as Literal | undefined;
    const { Int, Real } = this.ctx;
    const direction = wish.kind === "maximize" ? 1 : -1;
    if (number === undefined || status === "unbounded") return [direction, Int.val(0), 0];
    const near = Real.val(number);
    const plain = near.value().denominator === 1n ? near.numerator() : near;
    return [0, plain, status === "approached" ? -direction : 0];
  }

  private vector(index: number, isFar: boolean): AstVector<Expr> {
    return new AstVector(this.parts(index, isFar).map((part) => this.ctx.from(part)));
  }

  private limit(index: number, isFar: boolean): Expr {
    const { Int, Real } = this.ctx;
    const [infinite, finite, small] = this.parts(index, isFar);
    if (infinite !== 0) return infinite > 0 ? Int.const("oo") : Int.val(-1).mul(Int.const("oo"));
    if (small === 0) return finite;
    const epsilon = small > 0 ? Real.const("epsilon") : Real.val(-1).mul(Real.const("epsilon"));
    return Real.val(fractionOf(finite.node.term) as Fraction).add(epsilon);
  }
}

Object.assign(Optimize.prototype, lacking("fromFile", "Optimize."));
