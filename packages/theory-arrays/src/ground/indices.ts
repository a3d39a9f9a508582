import type { Term } from "@satura/kernel";

/** The constant summand of an integer, real or bit-vector sum, if it has one. */
function offsetOf({ symbol, args }: Term): Term | undefined {
  if (symbol.theory === "" || (symbol.operator !== "+" && symbol.operator !== "bvadd")) return;
  const constants = args.filter((arg) => arg.symbol.kind === "value");
  return constants.length === 1 ? constants[0] : undefined;
}

function isShiftOf(sum: Term, base: Term): boolean {
  const offset = offsetOf(sum);
  if (offset === undefined) return false;
  const rest = sum.args.filter((arg) => arg !== offset);
  const baseOffset = offsetOf(base);
  if (baseOffset === offset) return false;
  if (baseOffset === undefined && (offset.symbol.data === 0 || offset.symbol.data === 0n)) {
    return false;
  }
  const isSum = base.symbol.operator === sum.symbol.operator;
  const baseRest = isSum ? base.args.filter((arg) => arg !== baseOffset) : [base];
  return rest.length === baseRest.length && rest.every((arg, i) => arg === baseRest[i]);
}

/** Whether two indices differ by their form alone: two values, or `t + 1` and `t + 2`. */
export function areApart(left: Term, right: Term): boolean {
  if (left.symbol.kind === "value" && right.symbol.kind === "value") return left !== right;
  return isShiftOf(left, right) || isShiftOf(right, left);
}
