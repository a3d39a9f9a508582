/** The values that a local search tries for a variable. */
import { append, type Random, type Sort, type Term } from "@satura/kernel";
import { isVectorSort } from "@satura/theory-bitvectors";
import { bitsOfDouble } from "../ieee/doubles.js";
import { BINARY64, Mode, MODE_NAMES, type Format } from "../ieee/format.js";
import { add, convert, multiply } from "../ieee/operations.js";
import { isFloatSort, isModeSort } from "../language/floats.js";
import type { Program } from "./program.js";

export class Moves {
  /** By sort: the positions of all its terms, and of those that depend on no variable. */
  private readonly terms = new Map<Sort, number[]>();
  private readonly constants = new Map<Sort, number[]>();

  constructor(
    { instructions }: Program,
    private readonly values: readonly bigint[],
    private readonly random: Random,
  ) {
    const varies: boolean[] = [];
    instructions.forEach(({ term, inputs, run }, at) => {
      const isVariable = run === undefined && !isModeSort(term.sort);
      varies.push(isVariable || inputs.some((input) => varies[input]));
      append(this.terms, term.sort, at);
      if (!varies[at]) append(this.constants, term.sort, at);
    });
  }

  /** A value to start from. */
  fresh({ sort }: Term): bigint {
    const { random } = this;
    if (isModeSort(sort))
      return random.chance(0.7) ? Mode.RNE : BigInt(random.below(MODE_NAMES.length));
    if (!isFloatSort(sort))
      return this.bits(1 + random.below(isVectorSort(sort) ? (sort.data as number) : 1));
    const format = sort.data as Format;
    const scale = random.chance(0.5) ? this.known(this.constants, sort) : undefined;
    const factor = this.number(format, 4 * random.fraction() - 2);
    return multiply(
      format,
      Mode.RNE,
      scale !== undefined && format.isFinite(scale) ? scale : format.one,
      factor,
    );
  }

  /** A value that may have nothing to do with the current one. */
  jump(variable: Term, current: bigint): bigint {
    const { random } = this;
    const { sort } = variable;
    if (isModeSort(sort)) return BigInt(random.below(MODE_NAMES.length));
    if (!isFloatSort(sort) && !isVectorSort(sort)) return 1n - current;
    const kind = random.below(8);
    if (kind < 3) {
      const other = this.known(kind === 0 ? this.terms : this.constants, sort) ?? current;
      return this.step(variable, other, BigInt(random.below(3) - 1));
    }
    if (kind < 5) return this.fresh(variable);
    if (!isFloatSort(sort)) return current ^ (1n << BigInt(random.below(sort.data as number)));
    const format = sort.data as Format;
    const { infinity, minNormal, one, nan } = format;
    const special = random.pick([0n, 0n, 1n, minNormal, one, infinity - 1n, infinity, nan]);
    if (kind === 5) return random.chance(0.5) ? special : format.negate(special);
    if (kind === 6)
      return format.canonical(
        random.chance(0.3) ? format.negate(current) : this.bits(format.width),
      );
    const offset = multiply(
      format,
      Mode.RNE,
      this.fresh(variable),
      this.number(format, 2 ** -random.below(8)),
    );
    return add(format, Mode.RNE, current, offset);
  }

  /** A random count of places to move by, of any order of magnitude; 0 for an unordered sort. */
  stride({ sort }: Term): bigint {
    const { random } = this;
    if (!isFloatSort(sort) && !isVectorSort(sort)) return 0n;
    const { precision = sort.data as number } = sort.data as Partial<Format>;
    const places =
      1n + this.bits(Math.max(random.below(precision + 2), random.below(precision + 2)));
    return random.chance(0.5) ? places : -places;
  }

  step({ sort }: Term, current: bigint, places: bigint): bigint {
    if (!isFloatSort(sort)) return BigInt.asUintN(sort.data as number, current + places);
    const format = sort.data as Format;
    const rank = format.rank(current) + places;
    const isInRange = -format.infinity <= rank && rank <= format.infinity;
    return isInRange && places !== 0n ? format.atRank(rank) : current;
  }

  private known(positions: ReadonlyMap<Sort, readonly number[]>, sort: Sort): bigint | undefined {
    const choices = positions.get(sort);
    return choices && this.values[this.random.pick(choices)];
  }

  private number(format: Format, number: number): bigint {
    return convert(format, Mode.RNE, BINARY64, bitsOfDouble(number));
  }

  private bits(count: number): bigint {
    let bits = 0n;
    for (let i = 0; i < count; i += 30) bits = (bits << 30n) | BigInt(this.random.below(2 ** 30));
    return BigInt.asUintN(count, bits);
  }
}
