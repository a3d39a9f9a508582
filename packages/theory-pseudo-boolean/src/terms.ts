/** Every constraint has one form: the weights of the true formulas add up to at least a bound. */
import { InputError, type Term, type TermBank } from "@satura/kernel";

export const THEORY = "pseudo-boolean";

export type Summand = readonly [formula: Term, weight: bigint];

export interface Constraint {
  readonly summands: readonly Summand[];
  readonly bound: bigint;
}

interface Coefficients {
  readonly weights: readonly bigint[];
  readonly bound: bigint;
}

/** The solver adds weights as doubles. */
const MAX_TOTAL = BigInt(Number.MAX_SAFE_INTEGER);

export function totalOf(summands: readonly Summand[]): bigint {
  return summands.reduce((sum, [, weight]) => sum + (weight < 0n ? -weight : weight), 0n);
}

export function fits(summands: readonly Summand[]): boolean {
  return totalOf(summands) <= MAX_TOTAL;
}

/** A negative weight moves to the negated formula. */
export function atLeast(bank: TermBank, given: readonly Summand[], least: bigint): Term {
  if (!fits(given)) throw new InputError(`weights may add up to ${MAX_TOTAL}`, "unsupported");
  const bound = given.reduce((sum, [, weight]) => (weight < 0n ? sum - weight : sum), least);
  const summands = given
    .filter(([, weight]) => weight !== 0n)
    .map(([formula, w]): Summand => (w < 0n ? [bank.negate(formula), -w] : [formula, w]));
  if (bound <= 0n || bound > totalOf(summands)) return bank.truth(bound <= 0n);
  const weights = summands.map(([, weight]) => weight);
  const symbol = bank.operator({
    theory: THEORY,
    operator: "pbge",
    indices: [bound, ...weights].map(String),
    domain: weights.map(() => bank.bool),
    range: bank.bool,
    data: { weights, bound } satisfies Coefficients,
  });
  return bank.apply(
    symbol,
    summands.map(([formula]) => formula),
  );
}

export function atMost(bank: TermBank, summands: readonly Summand[], most: bigint): Term {
  const negated = summands.map(([formula, weight]): Summand => [formula, -weight]);
  return atLeast(bank, negated, -most);
}

export function exactly(bank: TermBank, summands: readonly Summand[], sum: bigint): Term {
  return bank.and([atLeast(bank, summands, sum), atMost(bank, summands, sum)]);
}

export function counted(formulas: readonly Term[]): Summand[] {
  return formulas.map((formula) => [formula, 1n]);
}

export function constraintOf({ symbol, args }: Term): Constraint | undefined {
  if (symbol.theory !== THEORY) return undefined;
  const { weights, bound } = symbol.data as Coefficients;
  return { summands: args.map((formula, i) => [formula, weights[i]]), bound };
}

/** Takes out the formulas that are truth values. */
export function folded(bank: TermBank, term: Term, args = term.args): Term | undefined {
  const { weights, bound } = term.symbol.data as Coefficients;
  const summands = args.map((formula, i): Summand => [formula, weights[i]]);
  const open = summands.filter(([formula]) => formula.symbol.kind !== "value");
  if (open.length === summands.length) return undefined;
  return atLeast(bank, open, bound - totalOf(summands.filter(([one]) => one === bank.true)));
}
