/** The processor's own arithmetic, where it is the operation asked for. */
import type { Term } from "@satura/kernel";
import { BINARY32, BINARY64, Mode } from "../ieee/format.js";
import { compute } from "../language/evaluate.js";
import { formatOf, operatorOf } from "../language/floats.js";

const OPERATIONS = new Map<unknown, (x: number, y: number) => number>([
  ["fp.add", (x, y) => x + y],
  ["fp.mul", (x, y) => x * y],
  ["fp.div", (x, y) => x / y],
]);

/**
 * Rounding to a double and then to a single is the same as rounding once.
 * Figueroa, "When is double rounding innocuous?", 1995.
 */
export function nativeOperation(term: Term): ((args: readonly bigint[]) => bigint) | undefined {
  const operation = OPERATIONS.get(operatorOf(term));
  if (operation === undefined) return undefined;
  const format = formatOf(term);
  const like = [BINARY32, BINARY64].find(
    ({ width, precision }) => width === format.width && precision === format.precision,
  );
  if (like === undefined) return undefined;
  const doubles = new Float64Array(2);
  const patterns = new BigUint64Array(doubles.buffer);
  const singles = new Float32Array(2);
  const narrow = new Uint32Array(singles.buffer);
  return (args) => {
    if (args[0] !== Mode.RNE) return compute(term, args) as bigint;
    if (like === BINARY64) {
      patterns[0] = args[1];
      patterns[1] = args[2];
      doubles[0] = operation(doubles[0], doubles[1]);
      return Number.isNaN(doubles[0]) ? format.nan : patterns[0];
    }
    narrow[0] = Number(args[1]);
    narrow[1] = Number(args[2]);
    singles[0] = operation(singles[0], singles[1]);
    return Number.isNaN(singles[0]) ? format.nan : BigInt(narrow[0]);
  };
}
