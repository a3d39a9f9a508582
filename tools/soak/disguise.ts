import type { Random } from "@satura/kernel";
import { isCommand, type Expression } from "./expression.js";

const COMMUTATIVE = new Set(["=", "and", "or", "distinct", "+"]);
const DECLARATIONS = ["declare-sort", "declare-fun", "declare-const", "define-fun"];

/**
 * The same problem with its declared symbols renamed, and its assertions and the operands of
 * commutative operators reordered. The script must have one check and no scopes.
 */
export function disguise(script: readonly Expression[], random: Random): Expression[] {
  const declared = script.filter((command) =>
    DECLARATIONS.some((name) => isCommand(command, name)),
  );
  const names = new Map(random.shuffled(declared).map((command, i) => [command[1], `n${i}_`]));
  const rewrite = (expression: Expression): Expression => {
    if (typeof expression === "string") return names.get(expression) ?? expression;
    const parts = expression.map(rewrite);
    return COMMUTATIVE.has(parts[0] as string)
      ? [parts[0], ...random.shuffled(parts.slice(1))]
      : parts;
  };
  const assertions = script.filter((command) => isCommand(command, "assert"));
  const preamble = script.filter((command) =>
    /^(declare|define|set-logic|set-option)/.test(command[0] as string),
  );
  return [...[...preamble, ...random.shuffled(assertions)].map(rewrite), ["check-sat"]];
}
