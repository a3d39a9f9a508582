/**
 * Turns formulas over numbers in known ranges into formulas over bit-vectors. Each term gets as many
 * bits as its range needs, so nothing overflows. Fuhs, Giesl, Middeldorp, Schneider-Kamp, Thiemann
 * and Zankl, "SAT solving for termination analysis with polynomial interpretations", 2007.
 */
import { postorder, withArgs, type Budget, type Term, type TermBank } from "@satura/kernel";
import { isLinearOperation, isNumeric, linearize, numberOf, operatorOf, Q } from "@satura/numbers";
import type { Rational } from "@satura/numbers";
import { vectorsOf } from "@satura/theory-bitvectors";
import { abs } from "../algebra/bigints.js";
import { partsOf } from "../reals/algebraic.js";

/** The multiples of `1 / bottom` whose numerators lie from `low` to `high`. */
export interface Range {
  readonly low: bigint;
  readonly high: bigint;
  readonly bottom: bigint;
}

/** The numerator as a vector, which is in two's complement only if `low` is negative. */
interface Encoded extends Range {
  readonly vector: Term;
}

const MAX_WIDTH = 600;

const least = (numbers: readonly bigint[]): bigint => numbers.reduce((a, b) => (a < b ? a : b));
const most = (numbers: readonly bigint[]): bigint => numbers.reduce((a, b) => (a > b ? a : b));
const length = (n: bigint): number => (n <= 0n ? 0 : n.toString(2).length);

function widthFor({ low, high }: Omit<Range, "bottom">): number {
  return low < 0n ? 1 + Math.max(length(high), length(-low - 1n)) : Math.max(1, length(high));
}

/** Whether the translation knows the head of a term. */
export function isTranslatable(term: Term, bank: TermBank): boolean {
  const { symbol, sort, args } = term;
  if (sort !== bank.bool && !isNumeric(sort)) return false;
  if (symbol.kind === "value") return sort === bank.bool || numberOf(term) !== undefined;
  if (symbol.kind === "free") return args.length === 0;
  const operator = operatorOf(term);
  if (operator === "/") return isLinearOperation(term);
  return symbol.kind === "logical" || (operator !== undefined && operator !== "unspecified");
}

export class Translation {
  /** What the fresh quotients and remainders must satisfy. */
  readonly conditions: Term[] = [];
  /** Whether solutions inside the ranges may have been lost, such as those that divide by zero. */
  isPartial = false;
  isTooWide = false;

  private readonly vectors: ReturnType<typeof vectorsOf>;
  private readonly numbers = new Map<Term, Encoded>();
  private readonly formulas = new Map<Term, Term>();

  constructor(
    private readonly bank: TermBank,
    private readonly budget: Budget,
    private readonly rangeOf: (constant: Term) => Range,
  ) {
    this.vectors = vectorsOf(bank);
  }

  formula(root: Term): Term {
    const { numbers, formulas } = this;
    const visit = (term: Term): void => {
      this.budget.spend(100 + 50 * term.args.length);
      if (isNumeric(term.sort)) numbers.set(term, this.number(term));
      else formulas.set(term, this.atom(term));
    };
    postorder(root, (term) => numbers.has(term) || formulas.has(term), visit);
    return formulas.get(root) as Term;
  }

  /** The value of a numeric term, given the unsigned values of vectors. */
  valueOf(term: Term, read: (vector: Term) => bigint): Rational {
    const { vector, low, high, bottom } = this.encoded(term);
    const bits = read(vector);
    return Q.of(low < 0n ? BigInt.asIntN(widthFor({ low, high }), bits) : bits, bottom);
  }

  private encoded(term: Term): Encoded {
    return this.numbers.get(term) as Encoded;
  }

  private atom(term: Term): Term {
    const { bank } = this;
    if (term.args.length === 0 || !isNumeric(term.args[0].sort))
      return withArgs(
        bank,
        term,
        term.args.map((arg) => this.formulas.get(arg) as Term),
      );
    const args = term.args.map((arg) => this.encoded(arg));
    const operator = operatorOf(term);
    if (operator === "<") return this.less(args[0], args[1]);
    if (operator === "<=") return bank.not(this.less(args[1], args[0]));
    if (operator === "is_int") return this.equal(this.floor(args[0]), args[0]);
    const { vectors } = this.aligned(args);
    return term.symbol.connective === "="
      ? bank.equal(vectors[0], vectors[1])
      : bank.distinct(vectors);
  }

  private number(term: Term): Encoded {
    const value = numberOf(term);
    if (value !== undefined) return this.constant(value);
    if (term.args.length === 0) return this.fresh(this.rangeOf(term));
    if (isLinearOperation(term)) {
      const { coefficients, constant } = linearize(term);
      const parts = [...coefficients].map(([x, c]) =>
        this.product(this.constant(c), this.encoded(x)),
      );
      return this.sum([...parts, this.constant(constant)]);
    }
    const args = term.args.map((arg) => this.encoded(arg));
    const [a, b, c] = args;
    switch (operatorOf(term)) {
      case "*":
        return args.reduce((x, y) => this.product(x, y));
      case "div":
        return this.divide(a, b)[0];
      case "mod":
        return this.divide(a, b)[1];
      case "abs":
        return this.size(a);
      case "to_int":
        return this.floor(a);
      default:
        return this.choice(this.formulas.get(term.args[0]) as Term, b, c);
    }
  }

  private constant(value: Rational): Encoded {
    const [top, bottom] = partsOf(value);
    return this.make({ low: top, high: top, bottom }, (width) => this.vectors.value(top, width));
  }

  private fresh({ low, high, bottom }: Range): Encoded {
    if (low === high) return this.constant(Q.of(low, bottom));
    const width = length(high - low);
    const vector = this.bank.freshConstant("bits", this.vectors.sort(width));
    const offset = { vector, low: 0n, high: (1n << BigInt(width)) - 1n, bottom: 1n };
    return { ...this.sum([offset, this.constant(Q.of(low))]), bottom };
  }

  /** Past the widest vector the translation is given up, and goes on with zeros. */
  private make(range: Range, build: (width: number) => Term): Encoded {
    const width = widthFor(range);
    this.isTooWide ||= width > MAX_WIDTH;
    if (width > MAX_WIDTH) return { low: 0n, high: 0n, bottom: 1n, vector: this.vectors.zero(1) };
    return { ...range, vector: build(width) };
  }

  /** Cutting bits off is right wherever the result is only needed modulo `2^width`. */
  private resized(x: Encoded, width: number): Term {
    const { vectors } = this;
    const extra = width - widthFor(x);
    if (extra < 0) return vectors.slice(x.vector, 0, width);
    return x.low < 0n ? vectors.signExtend(x.vector, extra) : vectors.zeroExtend(x.vector, extra);
  }

  private product(a: Encoded, b: Encoded): Encoded {
    const corners = [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high];
    const isSquare = a === b && a.low < 0n;
    const range = {
      low: isSquare ? 0n : least(corners),
      high: most(corners),
      bottom: a.bottom * b.bottom,
    };
    return this.make(range, (width) =>
      this.vectors.variadic("bvmul", [this.resized(a, width), this.resized(b, width)]),
    );
  }

  private overOneDenominator(numbers: readonly Encoded[]): Encoded[] {
    const bottom = numbers.reduce((lcm, x) => lcm * partsOf(Q.of(lcm, x.bottom))[1], 1n);
    return numbers.map((x) =>
      x.bottom === bottom
        ? x
        : { ...this.product(this.constant(Q.of(bottom / x.bottom)), x), bottom },
    );
  }

  private sum(numbers: readonly Encoded[]): Encoded {
    return this.overOneDenominator(numbers).reduce((a, b) =>
      this.make({ low: a.low + b.low, high: a.high + b.high, bottom: a.bottom }, (width) =>
        this.vectors.variadic("bvadd", [this.resized(a, width), this.resized(b, width)]),
      ),
    );
  }

  /** The numbers as vectors of one width, and the range that holds them all. */
  private aligned(numbers: readonly Encoded[]): { range: Range; vectors: Term[] } {
    const all = this.overOneDenominator(numbers);
    const [low, high] = [least(all.map((x) => x.low)), most(all.map((x) => x.high))];
    const range = { low, high, bottom: all[0].bottom };
    return { range, vectors: all.map((x) => this.resized(x, widthFor(range))) };
  }

  private equal(a: Encoded, b: Encoded): Term {
    const [left, right] = this.aligned([a, b]).vectors;
    return this.bank.equal(left, right);
  }

  private less(a: Encoded, b: Encoded): Term {
    const { range, vectors } = this.aligned([a, b]);
    return this.vectors.less(range.low < 0n ? "bvslt" : "bvult", vectors[0], vectors[1]);
  }

  private choice(condition: Term, a: Encoded, b: Encoded): Encoded {
    const { range, vectors } = this.aligned([a, b]);
    return { ...range, vector: this.bank.ite(condition, vectors[0], vectors[1]) };
  }

  private size(x: Encoded): Encoded {
    return this.choice(this.less(x, this.constant(0)), this.product(this.constant(-1), x), x);
  }

  private floor(x: Encoded): Encoded {
    return this.divide({ ...x, bottom: 1n }, this.constant(Q.of(x.bottom)))[0];
  }

  private divide(a: Encoded, b: Encoded): [quotient: Encoded, rest: Encoded] {
    const reach = most([abs(a.low), abs(a.high)]) / most([1n, b.low, -b.high]) + 1n;
    const quotient = this.fresh({
      low: a.low < 0n || b.low < 0n ? -reach : 0n,
      high: reach,
      bottom: 1n,
    });
    const rest = this.fresh({
      low: 0n,
      high: most([1n, abs(b.low), abs(b.high)]) - 1n,
      bottom: 1n,
    });
    this.isPartial ||= b.low <= 0n && b.high >= 0n;
    const isExact = this.equal(a, this.sum([this.product(b, quotient), rest]));
    this.conditions.push(isExact, this.less(rest, this.size(b)));
    return [quotient, rest];
  }
}
