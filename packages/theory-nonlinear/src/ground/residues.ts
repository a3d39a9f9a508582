/**
 * Lemmas from arithmetic modulo a constant: remainders of congruent polynomials are equal, and
 * equations may have no solution modulo a small number. The value that a remainder now has counts as
 * one more equation.
 */
import type { GroundHost, Term } from "@satura/kernel";
import { arithmeticOf, isInt, linearize, LinearForm, Q } from "@satura/numbers";
import type { Arithmetic, LinearArithmetic } from "@satura/numbers";
import { mod } from "../algebra/bigints.js";
import type { Effort } from "../algebra/effort.js";
import * as P from "../algebra/polynomial.js";
import type { Polynomial } from "../algebra/polynomial.js";
import { isCurved, obstruction, reduced, type Equation } from "../integers/congruences.js";
import { divisorOf, withoutRemainders } from "../integers/remainders.js";
import { PolynomialReader, variablesOf } from "./reader.js";

/** The powers of primes that are always tried. Those after them are, if they divide a divisor. */
const USUAL_MODULI = [2, 3, 4, 5, 7, 8, 9];
const RARE_MODULI = [11, 13, 16, 17, 19, 23, 25, 27, 29, 31, 32, 49, 64];
/** A remainder's values are refuted one by one, so there must not be many. */
const MAX_DIVISOR = 128n;
const MAX_VARIABLES = 12;

function monomialsOf(p: Polynomial, variables: readonly Term[]): Equation {
  if (P.isConstant(p)) return p === 0n ? [] : [{ coefficient: p, factors: [] }];
  const { id } = variables[p.variable];
  return p.coefficients.flatMap((part, power) =>
    monomialsOf(part, variables).map(({ coefficient, factors }) => ({
      coefficient,
      factors: [...factors, ...new Array<number>(power).fill(id)],
    })),
  );
}

export class Residues {
  private readonly terms: Arithmetic;
  private readonly unwrapped = new Map<Term, Term>();
  /** By atom or by dividend; `undefined` for one that is too large, or not about integers. */
  private readonly polynomials = new Map<Term, Equation | undefined>();
  /** The sets of atoms in which nothing was found, or the effort ran out. */
  private readonly tried = new Set<string>();

  constructor(
    private readonly host: GroundHost,
    private readonly linear: LinearArithmetic,
  ) {
    this.terms = arithmeticOf(host.bank);
  }

  /** Takes the true equations and the unknowns of all comparisons, and says whether it added a lemma. */
  refute(effort: Effort, equations: readonly Term[], unknowns: readonly Term[]): boolean {
    const remainders = this.remaindersIn(unknowns);
    effort.spend(20 * remainders.length + equations.length);
    if (this.identify(effort, remainders)) return true;
    const few = remainders.filter((it) => (divisorOf(it) as bigint) <= MAX_DIVISOR);
    const atoms = [...new Set([...equations, ...few.flatMap((it) => this.valueAtomOf(it) ?? [])])];
    const key = atoms.map(({ id }) => id).join();
    if (this.tried.has(key)) return false;
    this.tried.add(key);
    const known = atoms.filter((atom) => this.read(effort, atom) !== undefined);
    const polynomials = known.map((atom) => this.read(effort, atom) as Equation);
    if (!polynomials.some(isCurved)) return false;
    const divides = (modulus: number): boolean =>
      few.some((it) => (divisorOf(it) as bigint) % BigInt(modulus) === 0n);
    for (const modulus of [...USUAL_MODULI, ...RARE_MODULI.filter(divides)]) {
      const core = obstruction(effort, polynomials, modulus);
      if (core === undefined) continue;
      const { bank } = this.host;
      const clause = bank.or(core.map((i) => bank.not(known[i])));
      return this.state("residues", clause, this.terms.numeral(modulus, this.terms.int));
    }
    return false;
  }

  /** The remainders among some unknowns and in their dividends, and those that go with the quotients. */
  private remaindersIn(unknowns: readonly Term[]): Term[] {
    const divisions = new Set(unknowns.filter(divisorOf));
    for (const { args } of divisions)
      for (const inner of variablesOf(linearize(args[0])).filter(divisorOf)) divisions.add(inner);
    return [...new Set([...divisions].map(({ args }) => this.terms.apply("mod", args)))];
  }

  private valueAtomOf(remainder: Term): Term | undefined {
    const { terms, linear } = this;
    const dividend = linearize(remainder.args[0]).evaluate((unknown) => linear.valueOf(unknown));
    if (!Q.isInteger(dividend)) return undefined;
    const value = mod(BigInt(Q.numerator(dividend)), divisorOf(remainder) as bigint);
    return terms.bank.equal(remainder, terms.numeral(Q.of(value), terms.int));
  }

  /** Equates the remainders whose dividends differ by a multiple of their divisor. */
  private identify(effort: Effort, remainders: readonly Term[]): boolean {
    const firsts = new Map<string, Term>();
    const news = remainders.map((remainder) => {
      const divisor = divisorOf(remainder) as bigint;
      const dividend = this.read(effort, remainder.args[0]);
      if (dividend === undefined) return false;
      const parts = reduced(dividend, divisor).map(
        (it) => `${it.coefficient}*${it.factors.join()}`,
      );
      const key = `${divisor}:${parts.sort().join(" ")}`;
      const first = firsts.get(key) ?? remainder;
      firsts.set(key, first);
      return first !== remainder && this.state("congruent", this.host.bank.equal(first, remainder));
    });
    return news.includes(true);
  }

  /** The polynomial of a dividend, or the least multiple of that of an equation. */
  private read(effort: Effort, term: Term): Equation | undefined {
    const { polynomials } = this;
    if (polynomials.has(term)) return polynomials.get(term);
    polynomials.set(term, undefined);
    const isAtom = !isInt(term.sort);
    const form = new LinearForm();
    for (const [i, side] of (isAtom ? term.args : [term]).entries())
      linearize(withoutRemainders(this.host.bank, side, this.unwrapped), i === 0 ? 1 : -1, form);
    const variables = variablesOf(form).sort((a, b) => a.id - b.id);
    effort.spend(50 + 30 * variables.length);
    if (variables.length > MAX_VARIABLES || !variables.every(({ sort }) => isInt(sort)))
      return undefined;
    const p = new PolynomialReader(effort, variables).read(form);
    polynomials.set(term, monomialsOf(isAtom ? P.normalized(effort, p) : p, variables));
    return polynomials.get(term);
  }

  private state(rule: string, formula: Term, ...certificate: Term[]): boolean {
    const isNew = this.host.lemma(formula, { rule, certificate });
    if (isNew) this.host.statistics.add(`nonlinear.${rule}`);
    return isNew;
  }
}
