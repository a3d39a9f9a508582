/** Sums of monomials over the integers, the reals or the bit-vectors of one width. */
import type { Sort } from "@satura/kernel";
import { numberOf, Q, type Rational } from "@satura/numbers";
import { valueNode } from "../graph/from-term.js";
import type { Graph } from "../graph/graph.js";
import { applies, inOrder, type Node } from "../graph/node.js";

/** The coefficient of each product of factors, in order of appearance. */
export type Polynomial = Map<Node | typeof CONSTANT, Rational>;
export const CONSTANT = "constant";

/** A product whose expansion would be longer stays a product. */
const LONGEST_EXPANSION = 10_000;

export class Ring {
  private readonly width: number | undefined;
  private readonly plus: string;
  private readonly times: string;

  constructor(
    private readonly graph: Graph,
    private readonly sort: Sort,
  ) {
    this.width = sort.name === "BitVec" ? Number(sort.indices[0]) : undefined;
    [this.plus, this.times] = this.width === undefined ? ["+", "*"] : ["bvadd", "bvmul"];
  }

  number(value: Rational): Node {
    const { graph, sort } = this;
    const [numerator, denominator] = [Q.numerator(value), Q.denominator(value)].map(BigInt);
    const literal = denominator === 1n ? numerator : { numerator, denominator };
    return valueNode(graph, graph.context.operand(literal, sort));
  }

  /** Of a node that is simple already. */
  read(node: Node): Polynomial {
    const polynomial: Polynomial = new Map();
    for (const summand of applies(node, this.plus) ? node.args : [node]) {
      const [first, ...rest] = applies(summand, this.times) ? summand.args : [summand];
      const coefficient = this.numberIn(first);
      const monomial = coefficient === undefined ? summand : this.monomial(rest);
      this.addTo(polynomial, monomial, coefficient ?? 1);
    }
    return polynomial;
  }

  /** The constant comes first, in a sum and in each product. */
  write(polynomial: Polynomial): Node {
    const constant = polynomial.get(CONSTANT);
    const summands = constant === undefined ? [] : [this.number(constant)];
    for (const [monomial, coefficient] of polynomial) {
      if (monomial === CONSTANT) continue;
      const factors = [this.number(coefficient), ...this.factorsOf(monomial)];
      summands.push(coefficient === 1 ? monomial : this.graph.apply(this.times, factors));
    }
    if (summands.length > 1) return this.graph.apply(this.plus, summands);
    return summands.at(0) ?? this.number(0);
  }

  sum(parts: readonly Polynomial[]): Polynomial {
    const sum: Polynomial = new Map();
    for (const part of parts) for (const entry of part) this.addTo(sum, ...entry);
    return sum;
  }

  scaled(polynomial: Polynomial, factor: Rational): Polynomial {
    const scaled: Polynomial = new Map();
    for (const [monomial, value] of polynomial) this.addTo(scaled, monomial, Q.mul(value, factor));
    return scaled;
  }

  /** Unless it `expands`, only a number is multiplied into a sum. */
  product(factors: readonly Polynomial[], expands: boolean): Polynomial {
    const variable = factors.filter((factor) => factor.size > (factor.has(CONSTANT) ? 1 : 0));
    const length = variable.reduce((length, { size }) => length * size, 1);
    const keepsSums = variable.length > 1 && (!expands || length > LONGEST_EXPANSION);
    const whole = (factor: Polynomial): Polynomial =>
      keepsSums && factor.size > 1 ? new Map([[this.write(factor), 1]]) : factor;
    return factors.map(whole).reduce((left, right) => {
      const product: Polynomial = new Map();
      for (const [one, a] of left) {
        for (const [other, b] of right) {
          const monomial = this.monomial([...this.factorsOf(one), ...this.factorsOf(other)]);
          this.addTo(product, monomial, Q.mul(a, b));
        }
      }
      return product;
    });
  }

  addTo(polynomial: Polynomial, monomial: Node | typeof CONSTANT, amount: Rational): void {
    const exact = Q.add(polynomial.get(monomial) ?? 0, amount);
    const total =
      this.width === undefined ? exact : Q.of(BigInt.asUintN(this.width, BigInt(Q.floor(exact))));
    if (total === 0) polynomial.delete(monomial);
    else polynomial.set(monomial, total);
  }

  private numberIn({ head, term }: Node): Rational | undefined {
    if (head.kind !== "value") return undefined;
    return this.width === undefined ? numberOf(term) : Q.of(term.symbol.data as bigint);
  }

  private factorsOf(monomial: Node | typeof CONSTANT): readonly Node[] {
    if (monomial === CONSTANT) return [];
    return applies(monomial, this.times) ? monomial.args : [monomial];
  }

  private monomial(factors: readonly Node[]): Node | typeof CONSTANT {
    if (factors.length < 2) return factors.at(0) ?? CONSTANT;
    const sorted = factors.toSorted((a, b) => inOrder(a, b) || a.id - b.id);
    return this.graph.apply(this.times, sorted);
  }
}
