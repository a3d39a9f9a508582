/** Reads and prints arithmetic. */
import { InputError } from "@satura/kernel";
import type { Identifier, Signature, Term, TermBank } from "@satura/kernel";
import { arithmeticOf, isInt, isNumeric, numberOf, Q, type Rational } from "@satura/numbers";
import { Operands, type Builder } from "./operands.js";
import { SMTLIB_OPERATORS } from "./smtlib-operators.js";
import { TPTP_OPERATORS } from "./tptp-operators.js";

const MAX_DIGITS = 100_000;

const SORTS = new Map<string, "int" | "real" | "rat">([
  ["Int", "int"],
  ["Real", "real"],
  ["$int", "int"],
  ["$real", "real"],
  ["$rat", "rat"],
]);

const BUILDERS = new Map<string, Builder>(
  Object.entries({ ...SMTLIB_OPERATORS, ...TPTP_OPERATORS }),
);

/** Reads `-12`, `1.5`, `2.5E-3` or `1/3`. */
function parse(text: string): Rational {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  const parts = /^([+-]?\d+)(?:\/(\d+)|(?:\.(\d*))?(?:[eE]([+-]?\d+))?)$/.exec(text);
  if (parts === null) throw new InputError(`${text} is not a number`);
  const [, whole = "", divisor = "1", decimals = "", exponent = "0"]: (string | undefined)[] =
    parts;
  const shift = Number(exponent) - decimals.length;
  if (text.length + Math.abs(shift) > MAX_DIGITS) {
    throw new InputError(`a number has more than ${MAX_DIGITS} digits`, "unsupported");
  }
  if (BigInt(divisor) === 0n) throw new InputError(`${text} has a zero denominator`);
  const digits = BigInt(whole + decimals);
  const scale = 10n ** BigInt(Math.abs(shift));
  return shift < 0 ? Q.of(digits, scale) : Q.of(digits * scale, BigInt(divisor));
}

function divisible(o: Operands, indices: readonly string[]): Term {
  if (indices.length !== 1 || !/^[1-9]\d*$/.test(indices[0])) {
    throw new InputError("divisible takes one positive index, as in (_ divisible 3)");
  }
  const [arg] = o.take(1, 1, o.terms.int);
  const rest = o.apply("mod", [arg, o.terms.numeral(parse(indices[0]))]);
  return o.terms.bank.equal(rest, o.terms.numeral(0));
}

function term(bank: TermBank, id: Identifier, args: readonly Term[]): Term | undefined {
  const { name, indices } = id;
  const builder = BUILDERS.get(name);
  if (builder !== undefined) {
    if (indices.length > 0) throw new InputError(`${name} takes no indices`);
    return builder(new Operands(arithmeticOf(bank), name, args));
  }
  if (name === "divisible") return divisible(new Operands(arithmeticOf(bank), name, args), indices);
  // The standard makes `-5` a symbol, but people write it and other solvers accept it.
  if (args.length > 0 || indices.length > 0 || !/^-\d+(\.\d+)?$/.test(name)) return undefined;
  const terms = arithmeticOf(bank);
  return terms.numeral(parse(name), name.includes(".") ? terms.real : terms.int);
}

function print(numeral: Term): string | undefined {
  const value = numberOf(numeral);
  if (value === undefined) return undefined;
  const size = Q.abs(value);
  let text = isInt(numeral.sort) ? Q.show(size) : `${Q.numerator(size)}.0`;
  if (!Q.isInteger(size)) text = `(/ ${text} ${Q.denominator(size)}.0)`;
  return Q.sign(value) < 0 ? `(- ${text})` : text;
}

export const signature: Signature = {
  names: [...SORTS.keys(), ...BUILDERS.keys(), "divisible"],
  sort(bank, { name, indices }, args) {
    const which = SORTS.get(name);
    if (which === undefined) return undefined;
    if (indices.length + args.length > 0) throw new InputError(`${name} takes no parameters`);
    return arithmeticOf(bank)[which];
  },
  term,
  literal(bank, kind, text) {
    if (kind !== "numeral" && kind !== "decimal" && kind !== "rational") return undefined;
    const terms = arithmeticOf(bank);
    const sort = kind === "numeral" ? terms.int : kind === "decimal" ? terms.real : terms.rat;
    const value = parse(text);
    return terms.numeral(value, isInt(sort) && !Q.isInteger(value) ? terms.real : sort);
  },
  coerce: (bank, from, sort) =>
    isInt(from.sort) && isNumeric(sort) ? arithmeticOf(bank).widen(from, sort) : undefined,
  print,
};
