import type { CheckOptions, Term } from "@satura/kernel";
import { maximize, minimize, optimize, prefer, type Goal, type Optimum } from "satura";
import { lacking, lacks, Z3Error } from "../errors.js";
import type { CoercibleToArith } from "../expressions/arith.js";
import type { Expr } from "../expressions/ast.js";
import type { Bool } from "../expressions/bool.js";
import type { Literal } from "../expressions/literals.js";
import { fractionOf, numberText, type Fraction } from "../graph/from-term.js";
import { AssertionStack, type Outcome } from "./assertion-stack.js";

type Wish = { readonly depth: number } & (
  | { readonly kind: "minimize" | "maximize"; readonly expr: Expr }
  | { readonly kind: "soft"; readonly expr: Expr; readonly weight: Fraction; readonly id: string }
);

type Soft = Extract<Wish, { kind: "soft" }>;

function softText({ expr, weight, id }: Soft): string {
  const amount = numberText(weight, weight.denominator === 1n);
  return `(assert-soft ${expr.sexpr()} :weight ${amount}${id && ` :id ${id}`})`;
}

export class Optimize extends AssertionStack {
  private wishes: Wish[] = [];
  private optima: readonly Optimum<unknown>[] = [];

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
    if (priority !== "lex" && priority !== "box") lacks(`the priority ${String(priority)}`);
    const goals = this.leaders.map((wish) => this.goalOf(wish));
    const answer = await this.engine.solver.askAsync(optimize(goals, priority), options);
    this.optima = answer.status === "unsat" ? [] : (answer.optima ?? []);
    return answer;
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

  /** The bound on the far side of an objective, or else the value that a model has. */
  private limit(index: number, isFar: boolean): Expr {
    const [optimum, wish] = [this.optima.at(index), this.leaders.at(index)];
    if (optimum === undefined || wish === undefined) throw new Z3Error("index out of bounds");
    const { status, value, bound } = optimum;
    const number = (isFar || status !== "unproved" ? bound : value) as Literal | undefined;
    const { Int, Real } = this.ctx;
    const isUp = wish.kind === "maximize";
    if (number === undefined || status === "unbounded") {
      return isUp ? Int.const("oo") : Int.val(-1).mul(Int.const("oo"));
    }
    if (typeof number === "bigint") return Int.val(number);
    const near = Real.val(number);
    if (status === "approached")
      return near.add(Real.val(isUp ? -1 : 1).mul(Real.const("epsilon")));
    return near.value().denominator === 1n ? near.numerator() : near;
  }
}

const LACKING = "fromFile getLowerAsVector getUpperAsVector objectives translate setInitialValue";

Object.assign(Optimize.prototype, lacking(LACKING, "Optimize."));
