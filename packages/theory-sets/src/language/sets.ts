/** The terms of sets, and what their operators mean. */
import { Collections } from "@satura/collections";
import { InputError, type Sort, type Term, type TermBank } from "@satura/kernel";
import { select } from "@satura/theory-arrays";
import { Tuples } from "./tuples.js";

export const THEORY = "sets";

/** cvc5's sets are finite. Z3's are arrays to Bool, and may hold all but a few elements. */
export type Meaning = "finite" | "arrays";

/** The `data` of the sorts of one script. The first operator that is read chooses their meaning. */
interface Dialect {
  readonly key: number;
  chosen: { readonly meaning: Meaning; readonly by: string } | undefined;
}

const MEANINGS: Readonly<Record<Meaning, string>> = {
  finite: "cvc5's finite sets",
  arrays: "Z3's sets, which may be infinite",
};

export function meaningOf(sort: Sort): Meaning | undefined {
  return sort.theory === THEORY ? (sort.data as Dialect).chosen?.meaning : undefined;
}

const COMBINATIONS = new Map<unknown, (weights: readonly bigint[]) => bigint>([
  ["union", (weights) => BigInt(weights.includes(1n))],
  ["inter", ([a, b]) => a & b],
  ["minus", ([a, b]) => a & (1n - b)],
  ["complement", ([a]) => 1n - a],
]);

export class Sets extends Collections {
  readonly isIdempotent = true;
  readonly symmetricOperators = ["union", "inter"];
  readonly tuples: Tuples;
  private dialect: Dialect = { key: 0, chosen: undefined };

  constructor(bank: TermBank) {
    super(bank, THEORY, "Set", "set");
    this.tuples = new Tuples(bank);
  }

  override sort(element: Sort): Sort {
    const data = this.dialect;
    return this.bank.sort({
      theory: THEORY,
      name: "Set",
      args: [element],
      key: `${data.key}`,
      data,
    });
  }

  /** Records the first choice. An operator that `needs` its meaning refuses the other one. */
  settle(meaning: Meaning, by: string, needs: boolean): void {
    const chosen = (this.dialect.chosen ??= { meaning, by });
    if (!needs || chosen.meaning === meaning) return;
    const earlier = `${chosen.by} has chosen ${MEANINGS[chosen.meaning]}`;
    throw new InputError(`${by} is for ${MEANINGS[meaning]}, but ${earlier}`);
  }

  /** The sorts made from now on are new ones, so nothing that is known of the old ones carries over. */
  reset(): void {
    this.dialect = { key: this.dialect.key + 1, chosen: undefined };
  }

  at(element: Term, set: Term): Term {
    return this.apply("at", [element, set], this.bank.bool, "set.member");
  }

  has(element: Term, set: Term): Term {
    return this.at(element, set);
  }

  weight(element: Term, set: Term): Term {
    return this.bank.ite(this.at(element, set), this.number(1), this.number(0));
  }

  unit(element: Term): Term {
    return this.apply("unit", [element], this.sort(element.sort), "set.singleton");
  }

  /** Of two or more sets. */
  union(sets: readonly Term[]): Term {
    return this.apply("union", sets);
  }

  /** The set of some elements. */
  enumeration(sort: Sort, elements: Iterable<Term>): Term {
    return this.joinAll(
      sort,
      [...elements].map((element) => this.unit(element)),
    );
  }

  override joinAll(sort: Sort, sets: readonly Term[]): Term {
    return sets.length > 1 ? this.union(sets) : (sets.at(0) ?? this.empty(sort));
  }

  /** The elements of what `enumeration` makes; `undefined` for any other term. */
  listedIn(set: Term): Term[] | undefined {
    const operator = this.operatorOf(set);
    const units = operator === "union" || operator === "empty" ? set.args : [set];
    return units.every((it) => this.operatorOf(it) === "unit")
      ? units.map(({ args }) => args[0])
      : undefined;
  }

  join(left: Term, right: Term): Term {
    return this.union([left, right]);
  }

  difference(left: Term, right: Term): Term {
    return this.apply("minus", [left, right]);
  }

  product(left: Term, right: Term): Term {
    const sort = this.sort(this.tuples.joinedSort(left.sort.args[0], right.sort.args[0]));
    return this.apply("product", [left, right], sort, "rel.product");
  }

  /** Z3's: every element of the sort that is not in the set. */
  complement(set: Term): Term {
    return this.apply("complement", [set], set.sort, "complement");
  }

  /** cvc5's: a finite set that each model chooses, and that includes every declared set. */
  universe(sort: Sort): Term {
    return this.apply("universe_of", [this.empty(sort)]);
  }

  /** An element of the sort that is not in the set, if there is one. */
  absent(set: Term): Term {
    return this.apply("absent", [set], set.sort.args[0]);
  }

  /** An element of the sort that is none of `elements`, if there is one. */
  outside(elements: readonly Term[]): Term {
    return this.apply("outside", elements);
  }

  /**
   * The dropped value that puts a tuple into the join of two relations, or the last but one node of
   * a path in one. It takes the operands, since equal results may have come about in different ways.
   */
  link(operands: readonly Term[], tuple: Term): Term {
    const [range] = operands[operands.length - 1].sort.args[0].args;
    return this.apply("link", [...operands, tuple], range, "rel.link");
  }

  /** The step at which a path in `relation` for `pair` first leaves `other`. */
  exit(relation: Term, other: Term, pair: Term): Term {
    return this.apply("exit", [relation, other, pair], pair.sort, "rel.exit");
  }

  /** How many elements are in all of `inside`, in none of `outside`, and none of `named`. */
  region(inside: readonly Term[], outside: readonly Term[], named: readonly Term[]): Term {
    const args = [...inside, ...outside, ...named];
    return this.apply("region", args, this.arithmetic.int, "set.region", [
      inside.length,
      outside.length,
    ]);
  }

  combination(set: Term): ((weights: readonly bigint[]) => bigint) | undefined {
    return COMBINATIONS.get(this.operatorOf(set));
  }

  definition(element: Term, set: Term): Term | undefined {
    const { bank, tuples } = this;
    const [first, second] = set.args;
    const isIn = (operand: Term): Term => this.at(element, operand);
    const hasTuple = (components: readonly Term[], operand: Term): Term =>
      this.at(tuples.make(components), operand);
    switch (this.operatorOf(set)) {
      case "empty":
        return bank.false;
      case "unit":
        return bank.equal(element, first);
      case "union":
        return bank.or(set.args.map(isIn));
      case "inter":
        return bank.and(set.args.map(isIn));
      case "minus":
        return bank.and([isIn(first), bank.not(isIn(second))]);
      case "complement":
        return bank.not(isIn(first));
      case "from_array":
        return select(bank, first, element);
      case "transpose":
        return hasTuple(tuples.componentsOf(element).toReversed(), first);
      case "product": {
        const components = tuples.componentsOf(element);
        const cut = first.sort.args[0].args.length;
        return bank.and([
          hasTuple(components.slice(0, cut), first),
          hasTuple(components.slice(cut), second),
        ]);
      }
      case "iden": {
        const [a, b] = tuples.componentsOf(element);
        return bank.and([bank.equal(a, b), hasTuple([a], first)]);
      }
      default:
        return undefined;
    }
  }

  sizeLaws(set: Term): Term[] {
    const { bank, arithmetic } = this;
    const operator = this.operatorOf(set);
    const size = this.card(set);
    const listed = this.listedIn(set);
    if (listed !== undefined)
      return [
        bank.equal(
          size,
          this.sumOverDistinct(listed, () => this.number(1)),
        ),
      ];
    const sizes = (): Term[] => set.args.map((operand) => this.card(operand));
    const withCommon = (): Term => this.sum([size, this.card(this.apply("inter", set.args))]);
    switch (operator) {
      case "union":
        if (set.args.length === 2) return [bank.equal(withCommon(), this.sum(sizes()))];
        return [
          arithmetic.le(size, this.sum(sizes())),
          ...sizes().map((it) => arithmetic.le(it, size)),
        ];
      case "inter":
        return sizes().map((it) => arithmetic.le(size, it));
      case "minus":
        return [bank.equal(withCommon(), sizes()[0])];
      case "transpose":
      case "iden":
        return [bank.equal(size, sizes()[0])];
      default:
        return [];
    }
  }
}

const makeSets = (bank: TermBank): Sets => new Sets(bank);

export function setsOf(bank: TermBank): Sets {
  return bank.memo(makeSets);
}
