/** Checks the steps that argue modulo a constant. */
import type { Term, TermBank } from "@satura/kernel";
import { tuples } from "@satura/kernel/calculus";
import { isInt, isNumeric, numberOf, operatorOf, Q } from "@satura/numbers";
import { divisorOf, withoutRemainders } from "../integers/remainders.js";
import type { Ring, Sum } from "./ring.js";

const MAX_ASSIGNMENTS = 100_000;

function difference(bank: TermBank, ring: Ring, sides: readonly Term[]): Sum {
  const [left, right] = sides.map((side) => ring.read(withoutRemainders(bank, side)));
  return ring.plus(left, right, -1);
}

/** The multiple whose coefficients are whole and coprime. */
function primitive(p: Sum): [string, bigint][] {
  const lead = [...p.values()].at(0) ?? 1;
  const monic = [...p].map(([monomial, c]) => [monomial, Q.div(c, lead)] as const);
  const scale = monic.reduce((lcm, [, c]) => lcm * BigInt(Q.denominator(Q.mul(c, Q.of(lcm)))), 1n);
  return monic.map(([monomial, c]) => [monomial, BigInt(Q.numerator(Q.mul(c, Q.of(scale))))]);
}

const isWhole = (ring: Ring): boolean => ring.variables.every(({ sort }) => isInt(sort));

/** Two remainders by one constant are equal if it divides each coefficient of their dividends' difference. */
export function checkCongruent(bank: TermBank, ring: Ring, { symbol, args }: Term): boolean {
  if (symbol.connective !== "=" || !args.every((arg) => operatorOf(arg) === "mod")) return false;
  const [divisor, other] = args.map(divisorOf);
  if (divisor === undefined || divisor !== other) return false;
  const gap = difference(
    bank,
    ring,
    args.map((arg) => arg.args[0]),
  );
  return isWhole(ring) && [...gap.values()].every((c) => Q.isInteger(Q.div(c, Q.of(divisor))));
}

/** The equations that a clause denies have no common solution modulo the certificate. */
export function checkResidues(
  bank: TermBank,
  ring: Ring,
  clause: Term,
  certificate: readonly Term[],
): boolean {
  const count = certificate.length === 1 ? numberOf(certificate[0]) : undefined;
  if (typeof count !== "number" || !Number.isInteger(count) || count < 2) return false;
  const modulus = BigInt(count);
  const equations = (clause.symbol.connective === "or" ? clause.args : [clause])
    .flatMap(({ symbol, args }) => (symbol.connective === "not" ? args : []))
    .filter(({ symbol, args }) => symbol.connective === "=" && isNumeric(args[0].sort))
    .map(({ args }) =>
      primitive(difference(bank, ring, args)).filter(([, c]) => c % modulus !== 0n),
    );
  const variables = [...new Set(equations.flat().flatMap(([monomial]) => [...monomial]))];
  if (!isWhole(ring) || count ** Math.max(variables.length, 1) > MAX_ASSIGNMENTS) return false;
  const residues = Array.from({ length: count }, (_, i) => BigInt(i));
  for (const values of tuples(variables.map(() => residues))) {
    const valueOf = ([monomial, c]: [string, bigint]): bigint =>
      [...monomial].reduce((product, x) => product * values[variables.indexOf(x)], c);
    const holds = (p: readonly [string, bigint][]): boolean => {
      ring.spend(3 * p.length);
      return p.reduce((sum, part) => sum + valueOf(part), 0n) % modulus === 0n;
    };
    if (equations.every(holds)) return false;
  }
  return true;
}
