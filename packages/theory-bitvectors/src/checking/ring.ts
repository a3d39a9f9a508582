/** Identities of the integers modulo 2ⁿ, on which decision diagrams grow exponentially. */
import { postorder, type Budget, type Term, type TermBank } from "@satura/kernel";
import { isVectorSort, numberOf, operatorOf, widthOf } from "../language/vectors.js";

/** Coefficients by monomial. A monomial is the ids of its factors, sorted and joined; "" is 1. */
type Polynomial = ReadonlyMap<string, bigint>;

const OPERATORS = ["bvadd", "bvmul", "bvneg", "bvnot"];
const MAX_PRODUCT = 2000;
const MAX_MONOMIAL_LENGTH = 1000;

class Ring {
  private readonly read = new Map<Term, Polynomial>();

  constructor(
    private readonly width: number,
    private readonly budget: Budget,
  ) {}

  difference(left: Term, right: Term): Polynomial {
    const isDone = (term: Term): boolean =>
      this.read.has(term) || !OPERATORS.includes(operatorOf(term) ?? "");
    for (const root of [left, right])
      postorder(root, isDone, (term) => this.read.set(term, this.operation(term)));
    return this.sum([...this.of(left), ...negated(this.of(right))]);
  }

  /** Whether two polynomials are the same but for the sign. */
  vanishTogether(p: Polynomial, q: Polynomial): boolean {
    return this.sum([...p, ...q]).size === 0 || this.sum([...p, ...negated(q)]).size === 0;
  }

  private of(term: Term): Polynomial {
    const number = numberOf(term);
    return (
      this.read.get(term) ?? new Map([number === undefined ? [`${term.id}`, 1n] : ["", number]])
    );
  }

  private sum(parts: readonly (readonly [string, bigint])[]): Polynomial {
    const sum = new Map<string, bigint>();
    this.budget.spend(parts.length * (3 + (this.width >> 6)));
    for (const [m, c] of parts) sum.set(m, BigInt.asUintN(this.width, c + (sum.get(m) ?? 0n)));
    return new Map([...sum].filter(([, c]) => c !== 0n));
  }

  private operation(term: Term): Polynomial {
    const args = term.args.map((arg) => this.of(arg));
    const operator = operatorOf(term);
    if (operator === "bvadd") return this.sum(args.flatMap((p) => [...p]));
    if (operator === "bvneg") return this.sum(negated(args[0]));
    if (operator === "bvnot") return this.sum([...negated(args[0]), ["", -1n]]);
    const size = args.reduce((product, p) => product * p.size, 1);
    const isLong = args.some((p) => [...p.keys()].some((m) => m.length > MAX_MONOMIAL_LENGTH));
    if (size > MAX_PRODUCT || isLong) return this.of(term);
    return args.reduce((p, q) =>
      this.sum([...p].flatMap(([m, c]) => [...q].map(([n, d]) => [times(m, n), c * d] as const))),
    );
  }
}

function negated(p: Polynomial): [string, bigint][] {
  return [...p].map(([m, c]) => [m, -c]);
}

function times(m: string, n: string): string {
  return m === "" || n === "" ? m + n : `${m} ${n}`.split(" ").sort().join(" ");
}

function isVectorEquation({ symbol, args }: Term): boolean {
  return symbol.connective === "=" && isVectorSort(args[0].sort);
}

/** Whether the ring's laws prove `s = t`, or that it is equivalent to `false` or to another equation. */
export function holdsInRing(bank: TermBank, formula: Term, budget: Budget): boolean {
  const sides = formula.symbol.connective === "=" ? formula.args : [];
  const equation = [formula, ...sides].find(isVectorEquation);
  if (equation === undefined) return false;
  const [left, right] = equation.args;
  const ring = new Ring(widthOf(left), budget);
  const difference = ring.difference(left, right);
  const other = equation === formula ? bank.true : sides[1 - sides.indexOf(equation)];
  if (other === bank.true) return difference.size === 0;
  if (other === bank.false) return difference.size === 1 && difference.has("");
  if (!isVectorEquation(other) || other.args[0].sort !== left.sort) return false;
  return ring.vanishTogether(difference, ring.difference(other.args[0], other.args[1]));
}
