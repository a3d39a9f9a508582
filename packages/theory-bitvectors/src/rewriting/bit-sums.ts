/**
 * Clients that lack `bv2nat` spell it out as a sum with a choice for each bit. That hides the vector
 * from arithmetic and costs a case split per bit, so this pass puts the conversion back.
 */
import { derive, formulaPass, transform, type Pass, type Term } from "@satura/kernel";
import { operatorOf as arithmeticOperatorOf } from "@satura/theory-arithmetic";
import { integerOf, isInteger, MAX_CONVERTED_WIDTH, toNatural } from "../language/integers.js";
import { allOnes, isValue, lowOf, numberOf, operatorOf } from "../language/vectors.js";
import { vectorsOf, widthOf } from "../language/vectors.js";

/** The integer of `vector` with only the bits of `mask`. */
interface BitSum {
  readonly vector: Term;
  readonly mask: bigint;
}

/** Reads `ite(x[i] = 1, 2^i, 0)`, in either polarity. */
function weightOf({ symbol, args }: Term): BitSum | undefined {
  if (symbol.connective !== "ite" || args[0].symbol.connective !== "=") return undefined;
  const bit = args[0].args.find((side) => operatorOf(side) === "extract" && widthOf(side) === 1);
  const value = bit && args[0].args.find(isValue);
  if (bit === undefined || value === undefined) return undefined;
  const [vector] = bit.args;
  const [set, clear] = numberOf(value) === 1n ? [args[1], args[2]] : [args[2], args[1]];
  if (widthOf(vector) > MAX_CONVERTED_WIDTH) return undefined;
  if (set.symbol.kind !== "value" || clear.symbol.kind !== "value") return undefined;
  const mask = 1n << BigInt(lowOf(bit));
  return integerOf(set) === mask && integerOf(clear) === 0n ? { vector, mask } : undefined;
}

function sumOf(parts: readonly (BitSum | undefined)[]): BitSum | undefined {
  const vector = parts[0]?.vector;
  let mask = 0n;
  for (const part of parts) {
    if (part === undefined || part.vector !== vector || (mask & part.mask) !== 0n) return undefined;
    mask |= part.mask;
  }
  return vector && { vector, mask };
}

export const bitSums: Pass = {
  ...formulaPass("bit-sums", ({ bank, budget }) => ({
    preservesModels: true,
    // The checker decides the bits, but would have to trust the conversion.
    applies: ({ shape: { operators } }, { proof }) =>
      !proof &&
      [...operators].some(({ operator }) => operator === "extract") &&
      [...operators].some(({ connective }) => connective === "ite"),
    rewrite(step) {
      const sums = new Map<Term, BitSum>();
      const formula = transform(bank, step.formula, (term) => {
        budget.spend(2);
        if (!isInteger(term)) return term;
        const isSum = arithmeticOperatorOf(term) === "+";
        const sum = isSum ? sumOf(term.args.map((arg) => sums.get(arg))) : weightOf(term);
        if (sum === undefined) return term;
        if (isSum && sum.mask === allOnes(widthOf(sum.vector)))
          return toNatural(vectorsOf(bank), sum.vector);
        sums.set(term, sum);
        return term;
      });
      return formula === step.formula ? undefined : [derive(formula, "unrecorded", [step])];
    },
  })),
  isEarly: true,
};
