/**
 * The sizes of some sets as sums over the regions of their Venn diagram. The elements that have
 * names are counted one by one, and a region has a number for the others. Regions that equations
 * between the sets make empty are left out.
 * Kuncak, Nguyen and Rinard, "Deciding Boolean algebra with Presburger arithmetic", 2006.
 */
import type { Term } from "@satura/kernel";
import type { Sets } from "../language/sets.js";

const MAX_REGIONS = 300;
const MAX_VISITS = 100_000;

export interface Region {
  /** The term for its size. */
  readonly size: Term;
  /** The sets that it lies in. */
  readonly sets: ReadonlySet<Term>;
}

export interface Diagram {
  /** Operands come before their operations. */
  readonly sets: readonly Term[];
  /** Each equates a set with an earlier one. */
  readonly equations: readonly Term[];
  readonly named: readonly Term[];
}

/** All but the region outside every set; `undefined` if there are too many. */
export function regionsOf(c: Sets, { sets, equations, named }: Diagram): Region[] | undefined {
  const positions = new Map(sets.map((set, i) => [set, i]));
  const names = new Set(named);
  const positionOf = (set: Term): number => positions.get(set) ?? Infinity;
  const twins = new Map<number, number[]>();
  for (const { args } of equations) {
    const [early, late] = args.map(positionOf).sort((a, b) => a - b);
    if (early < late) twins.set(late, [...(twins.get(late) ?? []), early]);
  }
  /** How each set follows from earlier ones, for an element without a name. */
  const rules = sets.map((set, i): ((row: readonly bigint[]) => bigint) | undefined => {
    if (c.listedIn(set)?.every((element) => names.has(element)) === true) return () => 0n;
    const combine = c.operatorOf(set) === "complement" ? undefined : c.combination(set);
    const operands = set.args.map(positionOf);
    if (combine !== undefined && operands.every((at) => at < i))
      return (row) => combine(operands.map((at) => row[at]));
    const twin = twins.get(i)?.[0];
    return twin === undefined ? undefined : (row) => row[twin];
  });

  const rows: bigint[][] = [];
  let visits = 0;
  for (const pending: bigint[][] = [[]]; pending.length > 0;) {
    const row = pending.pop() as bigint[];
    let isPossible = true;
    for (let i = row.length; i < sets.length && isPossible; i++, visits++) {
      const rule = rules[i];
      if (rule === undefined) pending.push([...row, 1n]);
      row.push(rule?.(row) ?? 0n);
      isPossible = twins.get(i)?.every((at) => row[at] === row[i]) ?? true;
    }
    if (isPossible && row.includes(1n)) rows.push(row);
    if (rows.length > MAX_REGIONS || visits > MAX_VISITS) return undefined;
  }
  return rows.map((row) => {
    const free = (bit: bigint): Term[] =>
      sets.filter((_, i) => rules[i] === undefined && row[i] === bit);
    return {
      size: c.region(free(1n), free(0n), named),
      sets: new Set(sets.filter((_, i) => row[i] === 1n)),
    };
  });
}

/** That the regions add up, if the equations hold. */
export function vennFormula(c: Sets, diagram: Diagram, regions: readonly Region[]): Term {
  const { bank, arithmetic } = c;
  const { sets, equations, named } = diagram;
  const sums = sets.map((set) => {
    const unnamed = regions.filter((region) => region.sets.has(set)).map(({ size }) => size);
    const total = c.sumOverDistinct(named, (element) => c.weight(element, set));
    return bank.equal(c.card(set), c.sum([total, ...unnamed]));
  });
  const bounds = regions.map(({ size }) => arithmetic.le(c.number(0), size));
  return bank.and([...bounds, ...sums.map((sum) => bank.implies(bank.and(equations), sum))]);
}
