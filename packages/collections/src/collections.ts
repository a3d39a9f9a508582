/**
 * A collection is a function from elements to weights: 0 or 1 in a set, any natural number in a
 * bag. Its operators work on each element by itself, so one solver serves both theories.
 */
import type { Sort, Term, TermBank } from "@satura/kernel";
import { arithmeticOf, numberOf, Q, type Arithmetic } from "@satura/numbers";

/** The elements of a value, each with its positive weight. */
export type Weights = ReadonlyMap<Term, bigint>;

/** A large value is often read at one element after another. */
const decodedValues = (): Map<Term, Weights> => new Map();
const MAX_DECODED = 64;

/** Numbers by size, and other values by age. */
function compareValues(a: Term, b: Term): number {
  const [x, y] = [numberOf(a), numberOf(b)];
  if (x !== undefined && y !== undefined) return Q.compare(x, y);
  return Number(x === undefined) - Number(y === undefined) || a.id - b.id;
}

/** Builds a theory's terms as asked, and says what its operators mean. */
export abstract class Collections {
  readonly arithmetic: Arithmetic;

  /** Operators are known here without their `prefix`: `card` is `set.card` or `bag.card`. */
  constructor(
    readonly bank: TermBank,
    readonly theory: string,
    readonly sortName: string,
    readonly prefix: string,
  ) {
    this.arithmetic = arithmeticOf(bank);
  }

  /** Whether an element that comes twice counts once. */
  abstract readonly isIdempotent: boolean;
  /** Its operators that are associative and commutative. */
  abstract readonly symmetricOperators: readonly string[];

  /** The term that reads a collection at an element. Its operator is `at`. */
  abstract at(element: Term, collection: Term): Term;
  /** The weight of an element, as an integer. */
  abstract weight(element: Term, collection: Term): Term;
  abstract has(element: Term, collection: Term): Term;
  /** The collection of one element. Its operator is `unit`, and the element comes first. */
  abstract unit(element: Term, weight: bigint): Term;
  /** Adds two collections. */
  abstract join(left: Term, right: Term): Term;
  abstract difference(left: Term, right: Term): Term;
  /** What `at(element, collection)` equals by the collection's operator, if that says. */
  abstract definition(element: Term, collection: Term): Term | undefined;
  /** For an operator on collections that works element by element: the weight from its operands'. */
  abstract combination(collection: Term): ((weights: readonly bigint[]) => bigint) | undefined;
  /** How the size of a collection follows from those of its operands. */
  abstract sizeLaws(collection: Term): Term[];

  sort(element: Sort): Sort {
    return this.bank.sort({
      theory: this.theory,
      name: this.sortName,
      args: [element],
    });
  }

  isSort(sort: Sort): boolean {
    return sort.theory === this.theory;
  }

  operatorOf({ symbol }: Term): string | undefined {
    if (symbol.theory !== this.theory) return undefined;
    return symbol.kind === "value" ? "empty" : symbol.operator;
  }

  apply(
    operator: string,
    args: readonly Term[],
    range: Sort = args[0].sort,
    name: string = `${this.prefix}.${operator}`,
    indices: readonly number[] = [],
  ): Term {
    const domain = args.map((arg) => arg.sort);
    const spec = { theory: this.theory, operator, name, domain, range };
    return this.bank.apply(this.bank.operator({ ...spec, indices: indices.map(String) }), args);
  }

  empty(sort: Sort): Term {
    return this.bank.value(this.theory, `${this.prefix}.empty`, sort);
  }

  card(collection: Term): Term {
    return this.apply("card", [collection], this.arithmetic.int);
  }

  isEmpty(collection: Term): Term {
    return this.bank.equal(collection, this.empty(collection.sort));
  }

  /** Joins any number of collections. A weight moves up one join in a round, so the tree is shallow. */
  joinAll(sort: Sort, collections: readonly Term[]): Term {
    const parts = [...collections];
    for (let i = 0; i + 1 < parts.length; i += 2) parts.push(this.join(parts[i], parts[i + 1]));
    return parts.at(-1) ?? this.empty(sort);
  }

  /** An element, if there is one. */
  choose(collection: Term): Term {
    return this.apply("choose", [collection], collection.sort.args[0]);
  }

  /** An element on which two collections differ, if there is one. */
  witness(left: Term, right: Term): Term {
    return this.apply("witness", [left, right], left.sort.args[0]);
  }

  /** An element of the collection that is none of `known`, if there is one. */
  another(collection: Term, known: readonly Term[]): Term {
    return this.apply("another", [collection, ...known], collection.sort.args[0]);
  }

  number(value: bigint | number): Term {
    return this.arithmetic.numeral(Q.of(value));
  }

  integerOf(value: Term): bigint {
    return BigInt(Q.numerator(numberOf(value) ?? 0));
  }

  sum(terms: readonly Term[]): Term {
    return terms.length > 1 ? this.arithmetic.apply("+", terms) : (terms.at(0) ?? this.number(0));
  }

  /** The sum of `weigh` over the different ones among `elements`. */
  sumOverDistinct(elements: readonly Term[], weigh: (element: Term) => Term): Term {
    const { bank } = this;
    const isValue = (term: Term): boolean => term.symbol.kind === "value";
    const unknowns = [...new Set(elements.filter((it) => !isValue(it)))];
    const values = [...new Set(elements.filter(isValue))];
    const weights = unknowns.map((element, i) => {
      const repeats = [...values, ...unknowns.slice(0, i)].map((it) => bank.equal(it, element));
      return repeats.length === 0
        ? weigh(element)
        : bank.ite(bank.or(repeats), this.number(0), weigh(element));
    });
    return this.sum([...values.map(weigh), ...weights]);
  }

  /** A value is its elements in order, joined from the right. */
  value(sort: Sort, weights: Weights): Term {
    const units = [...weights]
      .filter(([, weight]) => weight > 0n)
      .sort(([a], [b]) => compareValues(a, b))
      .map(([element, weight]) => this.unit(element, weight));
    return units.length === 0
      ? this.empty(sort)
      : units.reduceRight((rest, unit) => this.join(unit, rest));
  }

  /** Whether joining two values gives a value as it stands, as happens all the way up a value. */
  isInOrder(left: Term, right: Term): boolean {
    const first =
      right.args.length > 0 && this.operatorOf(right) !== "unit" ? right.args[0] : right;
    const areUnits = [left, first].every((it) => this.operatorOf(it) === "unit");
    return areUnits && compareValues(left.args[0], first.args[0]) < 0;
  }

  weightsOf(value: Term): Weights {
    const known = this.bank.cache(decodedValues);
    let weights = known.get(value);
    if (weights === undefined) {
      if (known.size >= MAX_DECODED) known.clear();
      known.set(value, (weights = this.decode(value)));
    }
    return weights;
  }

  private decode(value: Term): Weights {
    const weights = new Map<Term, bigint>();
    for (let rest = value; rest.args.length > 0; rest = rest.args[1]) {
      const isLast = this.operatorOf(rest) === "unit";
      const { args } = isLast ? rest : rest.args[0];
      weights.set(args[0], args.length > 1 ? this.integerOf(args[1]) : 1n);
      if (isLast) break;
    }
    return weights;
  }
}
