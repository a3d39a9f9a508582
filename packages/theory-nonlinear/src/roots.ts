/**
 * `(_ root n)`, which powers with fractions as exponents are made of, and Z3's `root-obj`. An even
 * root of a negative number is left to the model.
 */
import { InputError } from "@satura/kernel";
import type { Identifier, Signature, Term, TermBank } from "@satura/kernel";
import { arithmeticOf, irrationalOf, isNumeric, linearize, numberOf, Q } from "@satura/numbers";
import { Effort, unlessExhausted } from "./algebra/effort.js";
import * as P from "./algebra/polynomial.js";
import type { Univariate } from "./algebra/univariate.js";
import { PolynomialReader, variablesOf } from "./ground/reader.js";
import { isIrrational, partsOf, realRoots } from "./reals/algebraic.js";
import { exactOf, isInField, signOf, type Exact } from "./reals/exact.js";
import { adjoin, rootsOver } from "./reals/extensions.js";
import { negated, whole, ZERO } from "./reals/number-field.js";
import { exactValue, STEPS_PER_OPERATION, termOf, THEORY } from "./values.js";

const MAX_DEGREE = 64;

/** Which root a term takes; `undefined` if it is none. */
export function degreeOf({ symbol }: Term): number | undefined {
  return symbol.theory === THEORY && symbol.operator === "root"
    ? (symbol.data as number)
    : undefined;
}

function root(bank: TermBank, radicand: Term, degree: number): Term {
  const terms = arithmeticOf(bank);
  const { real } = terms;
  const spec = {
    theory: THEORY,
    operator: "root",
    indices: [`${degree}`],
    domain: [real],
    range: real,
  };
  return bank.apply(bank.operator({ ...spec, data: degree }), [terms.widen(radicand, real)]);
}

function power(bank: TermBank, args: readonly Term[]): Term | undefined {
  if (args.length !== 2 || !args.every(({ sort }) => isNumeric(sort))) return undefined;
  const exponent = linearize(args[1]);
  if (!exponent.isConstant || Q.isInteger(exponent.constant)) return undefined;
  const [top, bottom] = partsOf(exponent.constant).map(Number);
  if (top < 0 || Math.max(top, bottom) > MAX_DEGREE) return undefined;
  const base = root(bank, args[0], bottom);
  return top === 1 ? base : arithmeticOf(bank).apply("*", new Array<Term>(top).fill(base));
}

function rootObject(bank: TermBank, args: readonly Term[]): Term {
  const [x, polynomial] = args;
  const place = args.length === 3 ? numberOf(args[2]) : undefined;
  const form =
    typeof place === "number" && isNumeric(polynomial.sort) ? linearize(polynomial) : undefined;
  if (form === undefined || variablesOf(form).some((variable) => variable !== x))
    throw new InputError(
      "root-obj takes a polynomial in x, and the number of one of its real roots",
    );
  const effort = new Effort(STEPS_PER_OPERATION);
  const term = unlessExhausted(() => {
    const p = P.asUnivariate(new PolynomialReader(effort, [x]).read(form)) as Univariate;
    const roots = p.length < 2 ? [] : realRoots(effort, p);
    if (!(Number(place) - 1 in roots))
      throw new InputError(`this polynomial has ${roots.length} real roots, counted from 1`);
    return termOf(bank, effort, exactOf(roots[Number(place) - 1].value), x.sort);
  });
  if (term === undefined) throw new InputError("this polynomial is too large", "unsupported");
  return term;
}

function term(
  bank: TermBank,
  { name, indices }: Identifier,
  args: readonly Term[],
): Term | undefined {
  if (indices.length === 0)
    return name === "root-obj"
      ? rootObject(bank, args)
      : name === "^"
        ? power(bank, args)
        : undefined;
  if (name !== "root") return undefined;
  const degree = indices.length === 1 && /^\d+$/.test(indices[0]) ? Number(indices[0]) : 0;
  if (degree < 2 || degree > MAX_DEGREE || args.length !== 1 || !isNumeric(args[0].sort))
    throw new InputError(`(_ root n) takes one number, and an n from 2 to ${MAX_DEGREE}`);
  return root(bank, args[0], degree);
}

export const signature: Signature = {
  names: ["root-obj"],
  term,
  print: (value) => (irrationalOf(value) === undefined ? undefined : value.symbol.name),
};

export function isOpen(term: Term, [radicand]: readonly Term[]): boolean {
  return (degreeOf(term) ?? 1) % 2 === 0 && signOf(new Effort(), exactValue(radicand)) < 0;
}

function greatestRoot(effort: Effort, x: Exact, degree: number): Exact {
  if (!isInField(x)) {
    const [top, bottom] = partsOf(x);
    const roots = realRoots(effort, [-top, ...new Array<bigint>(degree - 1).fill(0n), bottom]);
    return exactOf(roots[roots.length - 1].value);
  }
  const p = [negated(x.element), ...new Array<typeof ZERO>(degree - 1).fill(ZERO), whole(1n)];
  const [value] = rootsOver(effort, x.field, p).slice(-1);
  return isIrrational(value) ? adjoin(effort, x.field, p, value) : value;
}

export function evaluateRoot(bank: TermBank, term: Term, args: readonly Term[]): Term | undefined {
  const degree = degreeOf(term);
  if (degree === undefined || isOpen(term, args)) return undefined;
  const effort = new Effort(STEPS_PER_OPERATION);
  return unlessExhausted(() =>
    termOf(bank, effort, greatestRoot(effort, exactValue(args[0]), degree), term.sort),
  );
}

/** The formula that says what a root is; `undefined` for any other term. */
export function definitionOf(bank: TermBank, term: Term): Term | undefined {
  const degree = degreeOf(term);
  if (degree === undefined) return irrationalOf(term)?.definition(bank, term);
  const terms = arithmeticOf(bank);
  const [zero, radicand] = [terms.numeral(0, term.sort), term.args[0]];
  const inverts = bank.equal(terms.apply("*", new Array<Term>(degree).fill(term)), radicand);
  if (degree % 2 === 1) return inverts;
  return bank.or([terms.lt(radicand, zero), bank.and([terms.le(zero, term), inverts])]);
}
