/** The sorts, values and core operators. Every other operator is defined by these. */
import type { FunctionSymbol, Sort, Term, TermBank } from "@satura/kernel";

export const THEORY = "bitvectors";

export type Variadic = "bvand" | "bvor" | "bvxor" | "bvadd" | "bvmul";
export type Binary = "bvudiv" | "bvurem" | "bvshl" | "bvlshr" | "bvashr";
type Unary = "bvnot" | "bvneg";
type Comparison = "bvult" | "bvslt";
type Reshaping = "concat" | "extract" | "sign_extend";
export type Operator = Variadic | Binary | Unary | Comparison | Reshaping | "bv2nat" | "int2bv";

export function isVectorSort(sort: Sort): boolean {
  return sort.theory === THEORY;
}

export function widthOf(term: Term): number {
  return term.sort.data as number;
}

export function operatorOf({ symbol }: Term): Operator | undefined {
  const isOurs = symbol.theory === THEORY && symbol.kind === "interpreted";
  return isOurs ? (symbol.operator as Operator) : undefined;
}

/** The unsigned number that a vector value stands for; `undefined` for any other term. */
export function numberOf({ symbol }: Term): bigint | undefined {
  return symbol.kind === "value" && symbol.theory === THEORY ? (symbol.data as bigint) : undefined;
}

export function isValue(term: Term): boolean {
  return term.symbol.kind === "value";
}

/** The lowest position that an `extract` keeps. */
export function lowOf(extract: Term): number {
  return extract.symbol.data as number;
}

export function allOnes(width: number): bigint {
  return (1n << BigInt(width)) - 1n;
}

/** Builds terms as asked, without checks or simplification. */
export class Vectors {
  private readonly sorts = new Map<number, Sort>();
  private readonly symbols = new Map<string, FunctionSymbol>();

  constructor(readonly bank: TermBank) {}

  sort(width: number): Sort {
    let sort = this.sorts.get(width);
    if (sort === undefined) {
      sort = this.bank.sort({ theory: THEORY, name: "BitVec", indices: [`${width}`], data: width });
      this.sorts.set(width, sort);
    }
    return sort;
  }

  /** `number` is taken modulo two to the `width`. */
  value(number: bigint, width: number): Term {
    const unsigned = BigInt.asUintN(width, number);
    const name =
      width % 4 === 0
        ? `#x${unsigned.toString(16).padStart(width / 4, "0")}`
        : `#b${unsigned.toString(2).padStart(width, "0")}`;
    return this.bank.value(THEORY, name, this.sort(width), unsigned);
  }

  zero(width: number): Term {
    return this.value(0n, width);
  }

  not(term: Term): Term {
    return this.uniform("bvnot", [term], term.sort, false);
  }

  negate(term: Term): Term {
    return this.uniform("bvneg", [term], term.sort, false);
  }

  /** The term itself when there is only one. */
  variadic(operator: Variadic, args: readonly Term[]): Term {
    return args.length === 1 ? args[0] : this.uniform(operator, args, args[0].sort, true);
  }

  binary(operator: Binary, left: Term, right: Term): Term {
    return this.uniform(operator, [left, right], left.sort, false);
  }

  less(operator: Comparison, left: Term, right: Term): Term {
    return this.uniform(operator, [left, right], this.bank.bool, false);
  }

  /** The most significant part comes first. */
  concat(parts: readonly Term[]): Term {
    if (parts.length === 1) return parts[0];
    const width = parts.reduce((sum, part) => sum + widthOf(part), 0);
    return this.apply("concat", parts, this.sort(width));
  }

  /** The `width` bits from position `low` upwards. */
  slice(term: Term, low: number, width: number): Term {
    if (width === widthOf(term)) return term;
    return this.apply("extract", [term], this.sort(width), [low + width - 1, low], low);
  }

  zeroExtend(term: Term, extra: number): Term {
    return extra === 0 ? term : this.concat([this.zero(extra), term]);
  }

  signExtend(term: Term, extra: number): Term {
    if (extra === 0) return term;
    return this.apply("sign_extend", [term], this.sort(widthOf(term) + extra), [extra]);
  }

  /** The formula that says that a bit is 1. */
  isSet(term: Term, position: number): Term {
    return this.bank.equal(this.slice(term, position, 1), this.value(1n, 1));
  }

  /** The bit that is 1 when a formula holds. */
  bitOf(formula: Term): Term {
    return this.bank.ite(formula, this.value(1n, 1), this.zero(1));
  }

  apply(
    operator: Operator,
    args: readonly Term[],
    range: Sort,
    indices: readonly number[] = [],
    data?: number,
  ): Term {
    const domain = args.map((arg) => arg.sort);
    const spec = { theory: THEORY, operator, indices: indices.map(String), domain, range, data };
    return this.bank.apply(this.bank.operator(spec), args);
  }

  private uniform(operator: Operator, args: readonly Term[], range: Sort, variadic: boolean): Term {
    const { sort } = args[0];
    const key = operator + sort.id;
    let symbol = this.symbols.get(key);
    if (symbol === undefined) {
      const domain = variadic ? [sort, sort] : args.map(() => sort);
      symbol = this.bank.operator({ theory: THEORY, operator, domain, range, variadic });
      this.symbols.set(key, symbol);
    }
    return this.bank.apply(symbol, args);
  }
}

const makeVectors = (bank: TermBank): Vectors => new Vectors(bank);

export function vectorsOf(bank: TermBank): Vectors {
  return bank.memo(makeVectors);
}
