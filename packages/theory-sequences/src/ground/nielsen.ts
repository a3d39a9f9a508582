/**
 * Word equations on their normal forms, without lengths. By Levi's lemma, of two sides that start
 * differently one's first variable starts with what the other side does, or ends within it. Each
 * case is a substitution. If no variable occurs more than twice, finitely many systems arise.
 * Nielsen, "Die Isomorphismen der allgemeinen, unendlichen Gruppe mit zwei Erzeugenden", 1917;
 * Diekert and Robson, "Quadratic word equations", 1999.
 */
import type { Budget } from "@satura/kernel";

/** Letters, and variables as `~index`. */
export type Side = readonly number[];
export type Equation = readonly [Side, Side];

/** `variable` becomes `image`, which may hold it again. */
interface Substitution {
  readonly variable: number;
  readonly image: Side;
  readonly earlier: Substitution | undefined;
}

interface System {
  readonly equations: readonly Equation[];
  readonly history: Substitution | undefined;
  readonly depth: number;
}

/** The search stops growing at so many symbols in all. */
const MAX_STORED = 20_000_000;

function substitute(side: Side, { variable, image }: Substitution): Side {
  if (!side.includes(variable)) return side;
  const result: number[] = [];
  for (const symbol of side) {
    if (symbol !== variable) result.push(symbol);
    else for (const each of image) result.push(each);
  }
  return result;
}

/** Without the common ends; `undefined` if two letters clash there. */
function trim([left, right]: Equation): Equation | undefined {
  const shorter = Math.min(left.length, right.length);
  let [start, end] = [0, 0];
  while (start < shorter && left[start] === right[start]) start++;
  while (start + end < shorter && left[left.length - 1 - end] === right[right.length - 1 - end])
    end++;
  const [a, b] = [left.slice(start, left.length - end), right.slice(start, right.length - end)];
  const clashes = (a[0] >= 0 && b[0] >= 0) || (a[a.length - 1] >= 0 && b[b.length - 1] >= 0);
  return clashes ? undefined : [a, b];
}

/** A side that has every variable at least as often as the other cannot have more of a letter. */
function isBalanced([left, right]: Equation): boolean {
  const surplus = new Map<number, number>();
  for (const symbol of left) surplus.set(symbol, (surplus.get(symbol) ?? 0) + 1);
  for (const symbol of right) surplus.set(symbol, (surplus.get(symbol) ?? 0) - 1);
  let [variables, letters] = [0, 0];
  for (const [symbol, count] of surplus) {
    const sign = count > 0 ? 1 : count < 0 ? 2 : 0;
    if (symbol < 0) variables |= sign;
    else letters |= sign;
  }
  const opposite = ((variables & 1) << 1) | (variables >> 1);
  return (letters & ~opposite) === 0;
}

/** The substitutions for the first variable of one side, as `[variable, image]`. */
function casesOf([left, right]: Equation): [number, Side][] {
  if (left.length === 0 || right.length === 0) return [[left[0] ?? right[0], []]];
  const [own, other] = left[0] < 0 ? [left, right] : [right, left];
  const [x, y] = [own[0], other[0]];
  if (y < 0)
    return [
      [x, []],
      [y, []],
      [x, [y, x]],
      [y, [x, y]],
    ];
  const cases: [number, Side][] = [];
  let run = 0;
  for (; other[run] >= 0; run++)
    if (!(own[1] >= 0) || own[1] === other[run]) cases.push([x, other.slice(0, run)]);
  return [...cases, [x, [...other.slice(0, run), x]]];
}

function bestCases(equations: readonly Equation[]): [number, Side][] {
  let best: [number, Side][] | undefined;
  for (const [left, right] of equations) {
    for (const [alone, other] of [
      [left, right],
      [right, left],
    ]) {
      if (alone.length === 1 && alone[0] < 0 && !other.includes(alone[0]))
        return [[alone[0], other]];
    }
    const backward = casesOf([left.toReversed(), right.toReversed()]).map(
      ([x, image]): [number, Side] => [x, image.toReversed()],
    );
    for (const cases of [casesOf([left, right]), backward])
      if (cases.length < (best?.length ?? Infinity)) best = cases;
  }
  return best ?? [];
}

function lengthsOf(history: Substitution | undefined, count: number): number[] {
  const lengths = new Array<number>(count).fill(0);
  for (let step = history; step !== undefined; step = step.earlier) {
    lengths[~step.variable] = step.image.reduce(
      (sum, symbol) => sum + (symbol < 0 ? lengths[~symbol] : 1),
      0,
    );
  }
  return lengths;
}

export class NielsenSearch {
  /** The open systems by their size and depth: the least goes first. */
  private readonly queues: (System[] | undefined)[] = [];
  private least = 0;
  private readonly seen = new Set<string>();
  private stored = 0;
  private isSolvable = false;

  constructor(
    equations: readonly Equation[],
    private readonly variables: number,
    private readonly budget: Budget,
  ) {
    this.offer(equations, undefined, 0);
  }

  /** The variables' lengths in one more solution; `none` if there never was one. */
  next(effort: number): number[] | "none" | undefined {
    const { queues, budget } = this;
    for (const end = budget.steps + effort; budget.steps < end && this.stored < MAX_STORED;) {
      while (this.least < queues.length && !queues[this.least]?.length) this.least++;
      const system = queues[this.least]?.pop();
      if (system === undefined) return this.isSolvable ? undefined : "none";
      const { equations, history, depth } = system;
      this.isSolvable ||= equations.length === 0;
      if (equations.length === 0) return lengthsOf(history, this.variables);
      for (const [variable, image] of bestCases(equations)) {
        const step = { variable, image, earlier: history };
        this.offer(
          equations.map(([left, right]) => [substitute(left, step), substitute(right, step)]),
          step,
          depth + 1,
        );
      }
    }
    return undefined;
  }

  private offer(all: readonly Equation[], history: Substitution | undefined, depth: number): void {
    const equations: Equation[] = [];
    let size = 0;
    for (const whole of all) {
      this.budget.spend(10 + ((whole[0].length + whole[1].length) >> 1));
      const equation = trim(whole);
      if (equation === undefined || !isBalanced(equation)) return;
      const length = equation[0].length + equation[1].length;
      if (length > 0) equations.push(equation);
      size += length;
    }
    const key = equations.map(([left, right]) => `${left.join()}=${right.join()}`).join(";");
    this.budget.spend(size);
    if (size > 0 && this.seen.size === this.seen.add(key).size) return;
    this.stored += size + 20;
    const priority = size === 0 ? 0 : size + depth;
    (this.queues[priority] ??= []).push({ equations, history, depth });
    this.least = Math.min(this.least, priority);
  }
}
