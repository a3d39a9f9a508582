/** The checker's own polynomials. It shares nothing with the search but the reading of numerals. */
import { postorder, type Term } from "@satura/kernel";
import { numberOf, operatorOf, Q, type Rational } from "@satura/numbers";

/** Coefficients by monomial. A monomial has one character for each factor, in order; "" is 1. */
export type Sum = ReadonlyMap<string, Rational>;

export function constant(value: Rational): Sum {
  return new Map(value === 0 ? [] : [["", value]]);
}

export function valueOf(p: Sum): Rational | undefined {
  return p.size === Number(p.has("")) ? (p.get("") ?? 0) : undefined;
}

export function degreeIn(monomial: string, x: string): number {
  return monomial.split(x).length - 1;
}

function accumulate(into: Map<string, Rational>, monomial: string, c: Rational): void {
  const total = Q.add(into.get(monomial) ?? 0, c);
  if (total === 0) into.delete(monomial);
  else into.set(monomial, total);
}

export class Ring {
  /** The terms that were read as variables. */
  readonly variables: Term[] = [];
  private readonly sums = new Map<Term, Sum>();

  constructor(readonly spend: (steps: number) => void) {}

  plus(p: Sum, q: Sum, factor: Rational = 1): Sum {
    const sum = new Map(p);
    this.spend(2 + p.size);
    for (const [monomial, c] of q) {
      this.spend(Q.cost(c) + Q.cost(factor));
      accumulate(sum, monomial, Q.mul(c, factor));
    }
    return sum;
  }

  times(p: Sum, q: Sum): Sum {
    const product = new Map<string, Rational>();
    for (const [m, c] of p) {
      for (const [n, d] of q) {
        this.spend(4 + m.length + n.length + Q.cost(c) + Q.cost(d));
        accumulate(product, [...m, ...n].sort().join(""), Q.mul(c, d));
      }
    }
    return product;
  }

  /** The coefficients of the powers of `x`, lowest first. */
  powersOf(p: Sum, x: string): Sum[] {
    const parts: Map<string, Rational>[] = [];
    this.spend(3 * p.size);
    for (const [monomial, c] of p) {
      while (parts.length <= degreeIn(monomial, x)) parts.push(new Map());
      parts[degreeIn(monomial, x)].set(monomial.replaceAll(x, ""), c);
    }
    return parts;
  }

  read(root: Term): Sum {
    const { sums } = this;
    const known = (term: Term): Sum => {
      const value = numberOf(term);
      if (value !== undefined) return constant(value);
      if (!sums.has(term))
        sums.set(term, new Map([[String.fromCharCode(64 + this.variables.push(term)), 1]]));
      return sums.get(term) as Sum;
    };
    const isLeaf = (term: Term): boolean => {
      const operator = operatorOf(term) ?? "";
      if (operator === "/") return (numberOf(term.args[1]) ?? 0) === 0;
      return !["+", "-", "*", "to_real"].includes(operator);
    };
    const compute = (term: Term): Sum => {
      const [operator, args] = [operatorOf(term), term.args.map(known)];
      if (operator === "/") return this.plus(constant(0), args[0], Q.div(1, valueOf(args[1]) ?? 1));
      if (operator === "-" && args.length === 1) args.unshift(constant(0));
      return args.reduce((p, q) =>
        operator === "*" ? this.times(p, q) : this.plus(p, q, operator === "-" ? -1 : 1),
      );
    };
    postorder(
      root,
      (term) => sums.has(term) || isLeaf(term),
      (term) => sums.set(term, compute(term)),
    );
    return known(root);
  }
}
