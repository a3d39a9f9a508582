/**
 * Solves linear constraints by elimination: equations after Gauss, or after Euclid where all their
 * unknowns are whole, and inequalities after Fourier and Motzkin. It shares nothing with the
 * simplex, so each checks the other. Nicolini, Ringeissen and Rusinowitch, "Data structures with
 * arithmetic constraints", 2009, section 4; Pugh, "The Omega test", 1991, for whole numbers.
 */
import { InputError, type Budget, type Random } from "@satura/kernel";
import { LinearForm, Q, type Rational, type Relation } from "@satura/numbers";

const MAX_ROWS = 20_000;

/** `form relation 0`, over unknowns that are numbered. */
export interface Constraint {
  readonly form: LinearForm<number>;
  readonly relation: Relation;
}

/** A constraint, and the multiples of the given ones that add up to it. */
interface Row extends Constraint {
  readonly origin: LinearForm<number>;
}

export type Obstruction =
  /** These multiples of the constraints add up to a false one. */
  | { readonly kind: "conflict"; readonly multiples: LinearForm<number> }
  /** The form is whole, but lies strictly between 0 and 1 in the solution that was found. */
  | { readonly kind: "split"; readonly form: LinearForm<number> };

/** How an unknown gets its value from those that were eliminated after it. */
type Stage =
  | { readonly unknown: number; readonly equals: LinearForm<number> }
  | { readonly unknown: number; readonly bounds: readonly Row[] };

function combine(row: Row, other: Row, unknown: number): Row {
  const factor = Q.neg(Q.div(row.form.coefficient(unknown), other.form.coefficient(unknown)));
  return {
    form: row.form.clone().addForm(other.form, factor),
    relation: other.relation === "<" ? "<" : row.relation,
    origin: row.origin.clone().addForm(other.origin, factor),
  };
}

function isFalse({ form, relation }: Constraint): boolean {
  const sign = Q.sign(form.constant);
  return (
    form.isConstant &&
    (relation === "=" ? sign !== 0 : sign > 0 || (sign === 0 && relation === "<"))
  );
}

/** The form divided into coprime whole coefficients. */
function primitive(form: LinearForm<number>): LinearForm<number> {
  return form.clone().scale(Q.div(1, form.content()));
}

export class Elimination {
  private rows: Row[];
  private readonly stages: Stage[] = [];
  /** What each unknown that Euclid's algorithm made stands for. */
  private readonly meanings = new Map<number, LinearForm<number>>();
  private readonly whole: boolean[];

  /** `whole` tells for each unknown whether it is an integer. */
  constructor(
    constraints: readonly Constraint[],
    whole: readonly boolean[],
    private readonly budget: Budget,
  ) {
    this.whole = [...whole];
    this.rows = constraints.map(({ form, relation }, i) => ({
      form: form.clone(),
      relation,
      origin: new LinearForm<number>().add(i),
    }));
  }

  /** Eliminates every unknown. Without an obstruction, `solution` may be asked. */
  run(): Obstruction | undefined {
    for (;;) {
      this.budget.spend(5 * this.rows.length);
      const clash = this.rows.find(isFalse);
      if (clash !== undefined)
        return {
          kind: "conflict",
          multiples: clash.origin.scale(Q.sign(clash.form.constant) || 1),
        };
      this.rows = this.rows.filter(({ form }) => !form.isConstant);
      if (this.rows.length === 0) return undefined;
      const equations = this.rows.filter(({ relation }) => relation === "=");
      const equation = equations.find(({ form }) => !this.isWhole(form)) ?? equations.at(0);
      if (equation === undefined) this.project();
      else if (this.isWhole(equation.form) && !Q.isInteger(primitive(equation.form).constant)) {
        // Once a split has been made, a bound on either side of the equation refutes it.
        return this.refuteOverReals() ?? this.split(primitive(equation.form), () => undefined);
      } else this.solve(equation);
    }
  }

  /** Values that obey the constraints, drawn from about `spread` many where there is a choice. */
  solution(random: Random, spread: number): Rational[] | Obstruction {
    const values: Rational[] = this.whole.map(() => random.below(spread));
    const valueOf = (unknown: number): Rational => values[unknown];
    for (const stage of this.stages.toReversed()) {
      const { unknown } = stage;
      if ("equals" in stage) {
        values[unknown] = stage.equals.evaluate(valueOf);
        continue;
      }
      values[unknown] = this.choose(unknown, stage.bounds, valueOf, random, spread);
      if (!this.whole[unknown] || Q.isInteger(values[unknown])) continue;
      // A bound that rounding makes tighter cuts off more than a split of the unknown would.
      const loose = stage.bounds
        .filter(({ form }) => this.isWhole(form))
        .map(({ form }) => primitive(form))
        .find(
          (form) =>
            Q.sign(Q.add(Q.sub(form.evaluate(valueOf), form.constant), Q.ceil(form.constant))) > 0,
        );
      return this.split(loose ?? new LinearForm<number>().add(unknown), valueOf);
    }
    return values;
  }

  private isWhole(form: LinearForm<number>): boolean {
    return [...form.coefficients.keys()].every((unknown) => this.whole[unknown]);
  }

  private refuteOverReals(): Obstruction | undefined {
    const relaxed = new Elimination(
      [],
      this.whole.map(() => false),
      this.budget,
    );
    relaxed.rows = this.rows;
    return relaxed.run();
  }

  /** Without values, `form` is taken to be zero. */
  private split(
    form: LinearForm<number>,
    valueOf: (unknown: number) => Rational | undefined,
  ): Obstruction {
    const part = form.clone().addConstant(Q.neg(form.constant));
    const isKnown = [...part.coefficients.keys()].every(
      (unknown) => valueOf(unknown) !== undefined,
    );
    const value = isKnown
      ? part.evaluate((unknown) => valueOf(unknown) as Rational)
      : Q.neg(form.constant);
    for (const [unknown, meaning] of [...this.meanings].reverse())
      part.substitute(unknown, meaning);
    return { kind: "split", form: part.addConstant(Q.neg(Q.floor(value))) };
  }

  private solve(equation: Row): void {
    const form = primitive(equation.form);
    const size = (unknown: number): Rational =>
      this.whole[unknown] ? Q.abs(form.coefficient(unknown)) : 0;
    const unknown = [...form.coefficients.keys()].reduce((best, next) =>
      Q.compare(size(next), size(best)) < 0 ? next : best,
    );
    if (Q.compare(size(unknown), 1) <= 0) {
      this.stages.push({ unknown, equals: form.solvedFor(unknown) });
      this.rows = this.rows.flatMap((row) => {
        if (row === equation) return [];
        return row.form.coefficient(unknown) === 0 ? row : combine(row, equation, unknown);
      });
      return;
    }
    const meaning = new LinearForm<number>();
    for (const [other, c] of form.coefficients)
      meaning.add(other, Q.round(Q.div(c, form.coefficient(unknown))));
    const parameter = this.whole.push(true) - 1;
    const equals = meaning.clone().add(parameter, -1).solvedFor(unknown);
    this.meanings.set(parameter, meaning);
    this.stages.push({ unknown, equals });
    for (const row of this.rows) row.form.substitute(unknown, equals);
  }

  /** Eliminates the unknown that adds the fewest rows; a whole one only when no other is left. */
  private project(): void {
    const counts = new Map<number, [number, number]>();
    for (const { form } of this.rows) {
      for (const [unknown, c] of form.coefficients) {
        const count = counts.get(unknown) ?? [0, 0];
        count[Q.sign(c) > 0 ? 0 : 1]++;
        counts.set(unknown, count);
      }
    }
    const costs = [...counts].map(([unknown, [up, down]]) => ({
      unknown,
      cost: up * down - up - down + (this.whole[unknown] ? 2 ** 40 : 0),
    }));
    const { unknown } = costs.reduce((best, next) => (next.cost < best.cost ? next : best));
    const side = (sign: number): Row[] =>
      this.rows.filter(({ form }) => Q.sign(form.coefficient(unknown)) === sign);
    const [upper, lower, rest] = [side(1), side(-1), side(0)];
    if (rest.length + upper.length * lower.length > MAX_ROWS)
      throw new InputError(
        "arithmetic: too many inequalities to eliminate; use the auto or cdcl engine",
        "unsupported",
      );
    this.budget.spend(60 * upper.length * lower.length);
    this.stages.push({ unknown, bounds: [...upper, ...lower] });
    this.rows = tightest([
      ...rest,
      ...upper.flatMap((above) => lower.map((below) => combine(above, below, unknown))),
    ]);
  }

  private choose(
    unknown: number,
    bounds: readonly Row[],
    valueOf: (unknown: number) => Rational,
    random: Random,
    spread: number,
  ): Rational {
    const limits = (sign: number): { at: Rational; strict: boolean }[] =>
      bounds
        .filter(({ form }) => Q.sign(form.coefficient(unknown)) === sign)
        .map(({ form, relation }) => ({
          at: form.solvedFor(unknown).evaluate(valueOf),
          strict: relation === "<",
        }))
        .sort((a, b) => sign * Q.compare(a.at, b.at) || Number(b.strict) - Number(a.strict));
    const [upper, lower] = [limits(1).at(0), limits(-1).at(0)];
    const least = lower && (lower.strict ? Q.add(Q.floor(lower.at), 1) : Q.ceil(lower.at));
    const greatest = upper && (upper.strict ? Q.sub(Q.ceil(upper.at), 1) : Q.floor(upper.at));
    const step = random.below(spread);
    if (least === undefined || lower === undefined) return Q.sub(greatest ?? 0, step);
    if (greatest === undefined || upper === undefined) return Q.add(least, step);
    const share = (from: Rational, to: Rational): Rational =>
      Q.add(from, Q.mul(Q.sub(to, from), Q.of(step + 1, spread + 1)));
    const fits = this.whole[unknown] && Q.compare(least, greatest) <= 0;
    return fits ? Q.floor(share(least, Q.add(greatest, 1))) : share(lower.at, upper.at);
  }
}

/** Of the rows that bound one form, only the tightest. */
function tightest(rows: readonly Row[]): Row[] {
  const best = new Map<string, { row: Row; constant: Rational }>();
  for (const row of rows) {
    const { coefficients, constant } = primitive(row.form);
    const key = [...coefficients]
      .sort(([a], [b]) => a - b)
      .map(([unknown, c]) => `${unknown}:${Q.show(c)}`)
      .join();
    const rival = best.get(key);
    const order = rival === undefined ? 1 : Q.compare(constant, rival.constant);
    if (order > 0 || (order === 0 && row.relation === "<")) best.set(key, { row, constant });
  }
  return [...best.values()].map(({ row }) => row);
}
