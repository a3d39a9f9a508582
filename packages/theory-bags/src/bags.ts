/** The terms of bags, and what their operators mean. */
import { Collections, commonLaws, type Laws } from "@satura/collections";
import type { Term, TermBank } from "@satura/kernel";
import { setsOf, type Sets } from "@satura/theory-sets";

export const THEORY = "bags";

const COMBINATIONS = new Map<unknown, (weights: readonly bigint[]) => bigint>([
  ["union_disjoint", ([a, b]) => a + b],
  ["union_max", ([a, b]) => (a > b ? a : b)],
  ["inter_min", ([a, b]) => (a < b ? a : b)],
  ["difference_subtract", ([a, b]) => (a > b ? a - b : 0n)],
  ["difference_remove", ([a, b]) => (b > 0n ? 0n : a)],
  ["setof", ([a]) => (a > 0n ? 1n : 0n)],
]);

export class Bags extends Collections {
  readonly isIdempotent = false;
  readonly symmetricOperators = ["union_disjoint", "union_max", "inter_min"];
  readonly sets: Sets;

  constructor(bank: TermBank) {
    super(bank, THEORY, "Bag", "bag");
    this.sets = setsOf(bank);
  }

  at(element: Term, bag: Term): Term {
    return this.apply("at", [element, bag], this.arithmetic.int, "bag.count");
  }

  weight(element: Term, bag: Term): Term {
    return this.at(element, bag);
  }

  has(element: Term, bag: Term): Term {
    return this.arithmetic.le(this.number(1), this.at(element, bag));
  }

  /** It is empty unless `count` is positive. */
  copies(element: Term, count: Term): Term {
    return this.apply("unit", [element, count], this.sort(element.sort), "bag");
  }

  unit(element: Term, weight: bigint): Term {
    return this.copies(element, this.number(weight));
  }

  join(left: Term, right: Term): Term {
    return this.apply("union_disjoint", [left, right]);
  }

  difference(left: Term, right: Term): Term {
    return this.apply("difference_subtract", [left, right]);
  }

  /** Each element once. */
  distinct(bag: Term): Term {
    return this.apply("setof", [bag]);
  }

  /** Of two bags of tuples. */
  product(left: Term, right: Term): Term {
    const sort = this.sort(this.sets.tuples.joinedSort(left.sort.args[0], right.sort.args[0]));
    return this.apply("product", [left, right], sort, "table.product");
  }

  fromSet(set: Term): Term {
    return this.apply("from_set", [set], this.sort(set.sort.args[0]));
  }

  toSet(bag: Term): Term {
    return this.apply("to_set", [bag], this.sets.sort(bag.sort.args[0]));
  }

  combination(bag: Term): ((weights: readonly bigint[]) => bigint) | undefined {
    return COMBINATIONS.get(this.operatorOf(bag));
  }

  definition(element: Term, bag: Term): Term | undefined {
    const { bank, arithmetic } = this;
    const operator = this.operatorOf(bag);
    const zero = this.number(0);
    if (operator === "empty") return zero;
    if (operator === "unit")
      return bank.ite(bank.equal(element, bag.args[0]), this.natural(bag.args[1]), zero);
    if (operator === "from_set") return this.sets.weight(element, bag.args[0]);
    if (operator === "product") {
      const { tuples } = this.sets;
      const components = tuples.componentsOf(element);
      const cut = bag.args[0].sort.args[0].args.length;
      const halves = [components.slice(0, cut), components.slice(cut)];
      return arithmetic.apply(
        "*",
        halves.map((half, i) => this.at(tuples.make(half), bag.args[i])),
      );
    }
    if (this.combination(bag) === undefined) return undefined;
    const [a, b] = bag.args.map((operand) => this.at(element, operand));
    switch (operator) {
      case "union_disjoint":
        return this.sum([a, b]);
      case "union_max":
        return bank.ite(arithmetic.le(a, b), b, a);
      case "inter_min":
        return bank.ite(arithmetic.le(a, b), a, b);
      case "difference_subtract":
        return bank.ite(arithmetic.le(a, b), zero, arithmetic.apply("-", [a, b]));
      case "difference_remove":
        return bank.ite(arithmetic.le(b, zero), a, zero);
      default:
        return bank.ite(arithmetic.le(a, zero), zero, this.number(1));
    }
  }

  sizeLaws(bag: Term): Term[] {
    const { bank, arithmetic } = this;
    const operator = this.operatorOf(bag);
    const size = this.card(bag);
    if (operator === "empty") return [bank.equal(size, this.number(0))];
    if (operator === "unit") return [bank.equal(size, this.natural(bag.args[1]))];
    if (operator === "from_set") return [bank.equal(size, this.sets.card(bag.args[0]))];
    if (operator === "product")
      return [
        bank.equal(
          size,
          arithmetic.apply(
            "*",
            bag.args.map((it) => this.card(it)),
          ),
        ),
      ];
    if (this.combination(bag) === undefined) return [];
    const [a, b] = bag.args.map((operand) => this.card(operand));
    const withCommon = (): Term => this.sum([size, this.card(this.apply("inter_min", bag.args))]);
    switch (operator) {
      case "union_disjoint":
        return [bank.equal(size, this.sum([a, b]))];
      case "union_max":
        return [bank.equal(withCommon(), this.sum([a, b]))];
      case "inter_min":
        return [arithmetic.le(size, a), arithmetic.le(size, b)];
      case "difference_subtract":
        return [bank.equal(withCommon(), a)];
      case "difference_remove":
        return [arithmetic.le(withCommon(), a)];
      default:
        return [arithmetic.le(size, a)];
    }
  }

  private natural(integer: Term): Term {
    return this.bank.ite(this.arithmetic.le(integer, this.number(0)), this.number(0), integer);
  }
}

const makeBags = (bank: TermBank): Bags => new Bags(bank);

export function bagsOf(bank: TermBank): Bags {
  return bank.memo(makeBags);
}

export const laws: Laws<Bags> = {
  ...commonLaws,
  natural: (c, count) =>
    c.operatorOf(count) === "at" ? c.arithmetic.le(c.number(0), count) : undefined,

  /** The set of a bag has the same elements. */
  support: (c, set) =>
    c.operatorOf(set) === "to_set"
      ? c.bank.equal(c.fromSet(set), c.distinct(set.args[0]))
      : undefined,
};
