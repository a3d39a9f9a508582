/** The checker's own reading of terms as polynomials. It shares only numbers with the search. */
import { postorder, type Term } from "@satura/kernel";
import { isInt, numberOf, operatorOf, Q, type Rational } from "@satura/numbers";

/** Coefficients by monomial. A monomial is its unknowns' numbers, sorted and joined; "" is 1. */
export type Polynomial = ReadonlyMap<string, Rational>;

const MAX_PRODUCT = 100_000;
const MAX_DEGREE = 200;

export function constant(value: Rational): Polynomial {
  return new Map(value === 0 ? [] : [["", value]]);
}

export function valueOf(p: Polynomial): Rational | undefined {
  return p.size === Number(p.has("")) ? (p.get("") ?? 0) : undefined;
}

function accumulate(into: Map<string, Rational>, monomial: string, c: Rational): void {
  const total = Q.add(into.get(monomial) ?? 0, c);
  if (total === 0) into.delete(monomial);
  else into.set(monomial, total);
}

/** `Σ factor · polynomial`. */
export function combine(parts: Iterable<readonly [Polynomial, Rational]>): Polynomial {
  const sum = new Map<string, Rational>();
  for (const [p, factor] of parts) for (const [m, c] of p) accumulate(sum, m, Q.mul(c, factor));
  return sum;
}

export function scaled(p: Polynomial, factor: Rational): Polynomial {
  return combine([[p, factor]]);
}

export function plus(p: Polynomial, q: Polynomial, factor: Rational = 1): Polynomial {
  const sum = new Map(p);
  for (const [m, c] of q) accumulate(sum, m, Q.mul(c, factor));
  return sum;
}

export function minus(p: Polynomial, q: Polynomial): Polynomial {
  return plus(p, q, -1);
}

function unknownsOf(monomial: string): number[] {
  return monomial === "" ? [] : monomial.split("*").map(Number);
}

export function times(p: Polynomial, q: Polynomial): Polynomial {
  const product = new Map<string, Rational>();
  for (const [m, c] of p) {
    for (const [n, d] of q) {
      const unknowns = [...unknownsOf(m), ...unknownsOf(n)].sort((a, b) => a - b);
      accumulate(product, unknowns.join("*"), Q.mul(c, d));
    }
  }
  return product;
}

export function keyOf(p: Polynomial): string {
  return [...p]
    .map(([m, c]) => `${m}:${Q.show(c)}`)
    .sort()
    .join();
}

function degreeOf(p: Polynomial): number {
  return [...p.keys()].reduce((most, m) => Math.max(most, unknownsOf(m).length), 0);
}

/** Reads terms. Operations that are not polynomial become unknowns, named by their arguments. */
export class Reader {
  private readonly read = new Map<Term, Polynomial>();
  private readonly named = new Map<string, Polynomial>();
  /** The dividend and the divisor of each unknown that is a remainder. */
  private readonly remainders = new Map<string, readonly [Polynomial, Rational]>();
  private readonly integers = new Set<number>();

  /** `divisor` is taken not to be zero, and remainders by it are read through their quotients. */
  constructor(
    private readonly division?: { readonly divisor: Term; quotientOf(mod: Term): Term },
  ) {}

  /** Whether `p` is a sum of whole multiples of integers. */
  isWhole(p: Polynomial): boolean {
    return [...p].every(
      ([m, c]) => Q.isInteger(c) && unknownsOf(m).every((u) => this.integers.has(u)),
    );
  }

  polynomial(root: Term): Polynomial {
    const done = (term: Term): boolean => this.read.has(term) || operatorOf(term) === undefined;
    postorder(root, done, (term) => this.read.set(term, this.operation(term)));
    return this.leaf(root);
  }

  private leaf(term: Term): Polynomial {
    const value = numberOf(term);
    return (
      this.read.get(term) ??
      (value === undefined ? this.unknown(term, `${term.id}`) : constant(value))
    );
  }

  private unknown(term: Term, name: string): Polynomial {
    let p = this.named.get(name);
    if (p === undefined) {
      this.named.set(name, (p = new Map([[`${term.id}`, 1]])));
      if (isInt(term.sort)) this.integers.add(term.id);
    }
    return p;
  }

  /** One polynomial for all that are plainly congruent to `p` modulo `k`. */
  private residue(p: Polynomial, k: Rational): Polynomial {
    const rest = new Map(p);
    // An entry that changes is entered anew, so the loop comes to it again.
    for (const [m, c] of rest) {
      const [dividend, divisor] = this.remainders.get(m) ?? [];
      if (dividend === undefined || !Q.isInteger(Q.div(Q.mul(c, divisor as Rational), k))) continue;
      rest.delete(m);
      for (const [n, d] of dividend) {
        const total = Q.add(rest.get(n) ?? 0, Q.mul(c, d));
        rest.delete(n);
        rest.set(n, total);
      }
    }
    return combine(
      [...rest].map(([m, c]) => [new Map([[m, 1]]), Q.sub(c, Q.mul(k, Q.floor(Q.div(c, k))))]),
    );
  }

  private operation(term: Term): Polynomial {
    const args = term.args.map((arg) => this.leaf(arg));
    const [a, b = a] = args;
    const [x, k = 0] = [valueOf(a), valueOf(b)];
    const opaque = (of: readonly Polynomial[]): Polynomial =>
      this.unknown(term, `${term.symbol.id}(${of.map(keyOf).join(";")})`);
    const operator = operatorOf(term);
    if (operator === "to_real") return a;
    if (operator === "mod" && term.args[1] === this.division?.divisor) {
      return minus(a, times(b, this.operation(this.division.quotientOf(term))));
    }
    if (operator === "+") return combine(args.map((p) => [p, 1]));
    if (operator === "-")
      return combine(args.map((p, i) => [p, i === 0 && args.length > 1 ? 1 : -1]));
    if (operator === "/" && k !== 0) return scaled(a, Q.div(1, k));
    if (operator === "abs" && x !== undefined) return constant(Q.abs(x));
    if (operator === "to_int" && x !== undefined) return constant(Q.floor(x));
    if (operator === "to_int" && this.isWhole(a)) return a;
    if (operator === "*") {
      const curved = args.filter((p) => valueOf(p) === undefined);
      const size = curved.reduce((product, p) => product * p.size, 1);
      const degree = curved.reduce((sum, p) => sum + degreeOf(p), 0);
      if (curved.length < 2 || (size <= MAX_PRODUCT && degree <= MAX_DEGREE))
        return args.reduce(times);
    }
    if (operator === "mod" && k !== 0) {
      const rest = this.residue(a, Q.abs(k));
      if (valueOf(rest) !== undefined) return rest;
      const remainder = opaque([rest, b]);
      for (const name of remainder.keys()) this.remainders.set(name, [rest, k]);
      return remainder;
    }
    if (operator === "div" && k !== 0) {
      const multiples = [...a].filter(([m, c]) => m !== "" && Q.isInteger(Q.div(c, k)));
      const whole = Q.mul(Q.floor(Q.div(a.get("") ?? 0, Q.abs(k))), Q.abs(k));
      const taken = plus(new Map(multiples), constant(whole));
      const rest = minus(a, taken);
      const isSmall = valueOf(rest) !== undefined;
      return plus(isSmall ? constant(0) : opaque([rest, b]), taken, Q.div(1, k));
    }
    return opaque(args);
  }
}
