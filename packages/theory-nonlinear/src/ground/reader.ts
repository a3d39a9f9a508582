/** Reads terms as polynomials. Whatever is no sum, multiple or product is a variable. */
import { postorder, type Term } from "@satura/kernel";
import { isLinearOperation, linearize, numberOf, operatorOf, Q } from "@satura/numbers";
import type { LinearForm } from "@satura/numbers";
import { gcd } from "../algebra/bigints.js";
import type { Effort } from "../algebra/effort.js";
import * as P from "../algebra/polynomial.js";
import type { Polynomial } from "../algebra/polynomial.js";
import { partsOf } from "../reals/algebraic.js";

/** `top / bottom`, with a positive `bottom`. */
interface Fraction {
  readonly top: Polynomial;
  readonly bottom: bigint;
}

export function isRingOperation(term: Term): boolean {
  return operatorOf(term) === "*" || isLinearOperation(term);
}

/** The terms that are variables in the polynomial of a form. */
export function variablesOf(form: LinearForm): Term[] {
  const reached = new Set(form.coefficients.keys());
  for (const term of reached)
    if (isRingOperation(term)) term.args.forEach((arg) => reached.add(arg));
  return [...reached].filter((term) => !isRingOperation(term) && numberOf(term) === undefined);
}

export class PolynomialReader {
  private readonly fractions = new Map<Term, Fraction>();

  constructor(
    private readonly effort: Effort,
    variables: readonly Term[],
  ) {
    variables.forEach((term, i) => this.fractions.set(term, { top: P.variable(i), bottom: 1n }));
  }

  /** A positive multiple of the form. */
  read(form: LinearForm): Polynomial {
    const { fractions } = this;
    const isDone = (term: Term): boolean => fractions.has(term) || !isRingOperation(term);
    for (const unknown of form.coefficients.keys()) {
      postorder(unknown, isDone, (term) =>
        fractions.set(
          term,
          isLinearOperation(term) ? this.sum(linearize(term)) : this.product(term),
        ),
      );
    }
    return this.sum(form).top;
  }

  private fractionOf(term: Term): Fraction {
    const known = this.fractions.get(term);
    if (known !== undefined) return known;
    const [top, bottom] = partsOf(numberOf(term) ?? 0);
    return { top, bottom };
  }

  private product({ args }: Term): Fraction {
    return args
      .map((arg) => this.fractionOf(arg))
      .reduce((a, b) => ({
        top: P.multiply(this.effort, a.top, b.top),
        bottom: a.bottom * b.bottom,
      }));
  }

  private sum({ coefficients, constant }: LinearForm): Fraction {
    const { effort } = this;
    const parts = [...coefficients].map(([unknown, c]) => {
      const { top, bottom } = this.fractionOf(unknown);
      return [top, ...partsOf(Q.div(c, Q.of(bottom)))] as const;
    });
    parts.push([1n, ...partsOf(constant)]);
    effort.spend(15 * parts.length);
    const bottom = parts.reduce((lcm, [, , under]) => (lcm / gcd(effort, lcm, under)) * under, 1n);
    const summands = parts.map(([p, over, under]) =>
      P.multiply(effort, p, over * (bottom / under)),
    );
    return { top: summands.reduce(P.add), bottom };
  }
}
