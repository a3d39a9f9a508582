import type { Term } from "@satura/kernel";
import { operatorOf } from "@satura/numbers";

/** Where an integer, real or bit-vector sum has its one constant summand; -1 if it is no such. */
function offsetPosition(term: Term): number {
  const { symbol, args } = term;
  // Another theory's `+` need not cancel.
  if (operatorOf(term) !== "+" && symbol.operator !== "bvadd") return -1;
  let position = -1;
  for (let i = 0; i < args.length; i++) {
    if (args[i].symbol.kind !== "value") continue;
    if (position >= 0) return -1;
    position = i;
  }
  return position;
}

function isShiftOf(sum: Term, base: Term): boolean {
  const position = offsetPosition(sum);
  if (position < 0) return false;
  const offset = sum.args[position];
  const basePosition = offsetPosition(base);
  const isIdle =
    basePosition < 0
      ? offset.symbol.data === 0 || offset.symbol.data === 0n
      : offset === base.args[basePosition];
  if (isIdle) return false;
  const count = sum.args.length - 1;
  if (base.symbol.operator !== sum.symbol.operator) {
    return count === 1 && sum.args[1 - position] === base;
  }
  if (base.args.length - Number(basePosition >= 0) !== count) return false;
  for (let i = 0; i < count; i++) {
    const own = sum.args[i < position ? i : i + 1];
    if (own !== base.args[basePosition < 0 || i < basePosition ? i : i + 1]) return false;
  }
  return true;
}

/** Whether two indices differ by their form alone: two values, or `t + 1` and `t + 2`. */
export function areApart(left: Term, right: Term): boolean {
  if (left.symbol.kind === "value" && right.symbol.kind === "value") return left !== right;
  return isShiftOf(left, right) || isShiftOf(right, left);
}
