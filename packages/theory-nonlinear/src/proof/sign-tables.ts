/**
 * Decides sign conditions over the reals without roots or resultants. The signs of polynomials along
 * a line follow from those of one's derivative and its remainders by the rest. Where a coefficient's
 * sign matters, each case is tried. This is Cohen and Hörmander's method, as in Harrison, "Handbook
 * of Practical Logic and Automated Reasoning", section 5.9. It is slow, and short enough to trust.
 */
import { Q } from "@satura/numbers";
import { constant, degreeIn, valueOf, type Ring, type Sum } from "./ring.js";

/** The sign of `sum` is one of `signs`. */
export interface Condition {
  readonly sum: Sum;
  readonly signs: readonly number[];
}

/** A polynomial in the variable that is being eliminated, lowest power first. */
type Row = readonly Sum[];

/** For the intervals and the points between them, in turn from the left, each polynomial's sign. */
type Table = number[][];

const ALL_SIGNS = [-1, 0, 1];
const MAX_DEPTH = 400;

/** Thrown where a table depends on a sign that is still open. */
class OpenSign extends Error {
  constructor(readonly sum: Sum) {
    super();
  }
}

export class TooLarge extends Error {}

/** What is known about signs, by sums whose first coefficient is 1. */
class Knowledge {
  private readonly known = new Map<string, Condition>();
  isContradictory = false;

  constructor(
    private readonly ring: Ring,
    conditions: readonly Condition[],
  ) {
    for (const { sum, signs } of conditions) {
      const kept = this.signsOf(sum).filter((sign) => signs.includes(sign));
      const { key, unit, scaled } = this.normal(sum);
      this.isContradictory ||= kept.length === 0;
      if (valueOf(sum) === undefined)
        this.known.set(key, { sum: scaled, signs: kept.map((sign) => sign * unit + 0) });
    }
  }

  get conditions(): Condition[] {
    return [...this.known.values()];
  }

  signsOf(sum: Sum): readonly number[] {
    const value = valueOf(sum);
    if (value !== undefined) return [Q.sign(value)];
    const { key, unit } = this.normal(sum);
    return this.known.get(key)?.signs.map((sign) => sign * unit + 0) ?? ALL_SIGNS;
  }

  private normal(sum: Sum): { key: string; unit: number; scaled: Sum } {
    const monomials = [...sum.keys()].sort();
    const first = sum.get(monomials[0]) ?? 1;
    const scaled = this.ring.plus(constant(0), sum, Q.div(1, first));
    const key = monomials.map((m) => `${Q.show(scaled.get(m) ?? 0)} ${m}`).join();
    return { key, unit: Q.sign(first), scaled };
  }
}

class Tabulator {
  constructor(
    private readonly ring: Ring,
    private readonly knowledge: Knowledge,
  ) {}

  table(given: readonly Row[], depth = 0): Table {
    if (depth > MAX_DEPTH) throw new TooLarge();
    const rows = given.map((row) => this.trimmed(row));
    const keys = rows.map((row) => row.map((c) => [...c].map(([m, q]) => Q.show(q) + m)).join(";"));
    const order = [...new Set(keys)]
      .map((key) => keys.indexOf(key))
      .filter((i) => rows[i].length > 1);
    order.sort((i, j) => rows[j].length - rows[i].length);
    const inner =
      order.length === 0
        ? [[]]
        : this.tableOfCurves(
            order.map((i) => rows[i]),
            depth,
          );
    this.ring.spend(rows.length * (10 + inner.length));
    const columns = keys.map((key) => order.indexOf(keys.indexOf(key)));
    const fixed = rows.map((row) => (row.length === 1 ? this.sign(row[0]) : 0));
    return inner.map((signs) =>
      columns.map((column, i) => (column < 0 ? fixed[i] : signs[column])),
    );
  }

  /** For polynomials that are not constant, the first of the highest degree. */
  private tableOfCurves([p, ...others]: readonly Row[], depth: number): Table {
    const slope = p.slice(1).map((c, i) => this.ring.plus(constant(0), c, i + 1));
    const divisors = [slope, ...others];
    const count = divisors.length;
    const inner = this.table(
      [...divisors, ...divisors.map((q) => this.remainder(p, q))],
      depth + 1,
    );
    // At a root of a divisor, `p` has the sign of its remainder. Between such roots it is monotone.
    const cells = withoutIdlePoints(inner, count);
    const atPoint = (signs: number[]): number => signs[count + signs.indexOf(0)];
    const atInfinity = this.sign(p[p.length - 1]);
    const table = cells.flatMap((signs, i) => {
      const rest = signs.slice(1, count);
      if (i % 2 === 1) return [[atPoint(signs), ...rest]];
      const left = i > 0 ? atPoint(cells[i - 1]) : p.length % 2 === 1 ? atInfinity : -atInfinity;
      const right = i + 1 < cells.length ? atPoint(cells[i + 1]) : atInfinity;
      return (left * right < 0 ? [left, 0, right] : [left || right]).map((own) => [own, ...rest]);
    });
    return withoutIdlePoints(table, count);
  }

  private sign(sum: Sum): number {
    const signs = this.knowledge.signsOf(sum);
    if (signs.length > 1) throw new OpenSign(sum);
    return signs[0];
  }

  /** A positive multiple with the same signs, whose leading coefficient is not zero. */
  private trimmed(row: Row): Row {
    const kept = row.slice(0, row.findLastIndex((c) => this.sign(c) !== 0) + 1);
    const [size = 1] = kept.at(-1)?.values() ?? [];
    return kept.map((c) => this.ring.plus(constant(0), c, Q.div(1, Q.abs(size))));
  }

  /** A positive multiple of the remainder. */
  private remainder(p: Row, q: Row): Row {
    const { ring } = this;
    const unit = this.sign(q[q.length - 1]);
    const lead = ring.plus(constant(0), q[q.length - 1], unit);
    let rest = [...p];
    while (rest.length >= q.length) {
      const top = rest.pop() as Sum;
      const shift = rest.length - q.length + 1;
      rest = rest.map((c, i) =>
        ring.plus(
          ring.times(c, lead),
          i < shift ? constant(0) : ring.times(top, q[i - shift]),
          -unit,
        ),
      );
    }
    return rest;
  }
}

/** Drops the points at which none of the first `count` polynomials is zero. */
function withoutIdlePoints(table: Table, count: number): Table {
  return table.filter(
    (_, i) => i === 0 || table[i % 2 === 1 ? i : i - 1].slice(0, count).includes(0),
  );
}

/** The variable of the lowest degree, and then of the fewest occurrences. */
function cheapestVariable(conditions: readonly Condition[]): string | undefined {
  const monomials = conditions.flatMap(({ sum }) => [...sum.keys()]);
  const cost = (x: string): number =>
    monomials.reduce((sum, m) => sum + (m.includes(x) ? m.length * 8 ** degreeIn(m, x) : 0), 0);
  return [...new Set(monomials.join(""))].sort((x, y) => cost(x) - cost(y)).at(0);
}

/** The conditions without a variable that one of their equations defines, if there is one. */
function substituted(ring: Ring, conditions: readonly Condition[]): Condition[] | undefined {
  for (const { sum, signs } of conditions) {
    if (signs.length > 1 || signs[0] !== 0) continue;
    for (const [x, c] of sum) {
      if (x.length !== 1 || [...sum.keys()].some((m) => m !== x && m.includes(x))) continue;
      const image = ring.plus(new Map([[x, 1]]), sum, Q.div(-1, c));
      const horner = (result: Sum, part: Sum): Sum => ring.plus(ring.times(result, image), part);
      return conditions.map((other) => ({
        ...other,
        sum: ring.powersOf(other.sum, x).reduceRight(horner, constant(0)),
      }));
    }
  }
  return undefined;
}

export function isSatisfiable(ring: Ring, given: readonly Condition[], depth = 0): boolean {
  if (depth > MAX_DEPTH) throw new TooLarge();
  const { conditions, isContradictory } = new Knowledge(ring, given);
  const x = cheapestVariable(conditions);
  if (isContradictory || x === undefined) return !isContradictory;
  const smaller = substituted(ring, conditions);
  if (smaller !== undefined) return isSatisfiable(ring, smaller, depth + 1);
  const hasX = ({ sum }: Condition): boolean => [...sum.keys()].some((m) => m.includes(x));
  const own = conditions.filter(hasX);
  const rows = own.map(({ sum }) => ring.powersOf(sum, x));
  const cases = [conditions.filter((condition) => !hasX(condition))];
  for (let assumed = cases.pop(); assumed !== undefined; assumed = cases.pop()) {
    const knowledge = new Knowledge(ring, assumed);
    ring.spend(100);
    try {
      // If the assumptions cannot hold, the table is nonsense, but then the second test fails.
      const table = new Tabulator(ring, knowledge).table(rows);
      const fits = table.some((signs) => own.every((c, i) => c.signs.includes(signs[i])));
      if (fits && isSatisfiable(ring, assumed, depth + 1)) return true;
    } catch (error) {
      if (!(error instanceof OpenSign)) throw error;
      const { sum } = error;
      for (const sign of knowledge.signsOf(sum)) cases.push([...assumed, { sum, signs: [sign] }]);
    }
  }
  return false;
}
