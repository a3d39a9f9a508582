/** Z3's operators, for readers and for `solver.terms`. */
import { expected, expectList, InputError, strict } from "@satura/kernel";
import type { Bool, Builder, Expression, Operand, Signature, Term } from "@satura/kernel";
import { atLeast, atMost, exactly, type Summand } from "./terms.js";

type Relation = typeof atLeast;

const OPERATORS: ReadonlyMap<string, { relation: Relation; isWeighted: boolean }> = new Map([
  ["at-most", { relation: atMost, isWeighted: false }],
  ["at-least", { relation: atLeast, isWeighted: false }],
  ["pble", { relation: atMost, isWeighted: true }],
  ["pbge", { relation: atLeast, isWeighted: true }],
  ["pbeq", { relation: exactly, isWeighted: true }],
]);

export const signature: Signature = {
  names: [...OPERATORS.keys()],
  term(bank, { name, indices }, args) {
    const operator = OPERATORS.get(name);
    if (operator === undefined) return undefined;
    const { relation, isWeighted } = operator;
    const count = isWeighted ? args.length + 1 : 1;
    if (indices.length !== count || !indices.every((index) => /^-?\d+$/.test(index))) {
      const weights = isWeighted ? ", and a weight for each argument," : "";
      throw new InputError(`${name} takes a bound${weights} as its indices`);
    }
    if (args.some(({ sort }) => sort !== bank.bool)) throw new InputError(`${name} takes formulas`);
    const [bound, ...weights] = indices.map(BigInt);
    const summands = args.map((arg, i): Summand => [arg, weights.at(i) ?? 1n]);
    return relation(bank, summands, bound);
  },
};

type Whole = number | bigint;

/** Each item is a formula, which counts 1, or a formula with its weight. */
type Counting = (
  bound: Whole,
  items: readonly (Operand<Bool> | readonly [Operand<Bool>, Whole])[],
) => Expression<Bool>;

export type PseudoBooleanTerms = Readonly<Record<"atMost" | "atLeast" | "exactly", Counting>>;

function whole(value: unknown): bigint {
  if (typeof value === "bigint" || Number.isSafeInteger(value)) return BigInt(value as Whole);
  throw expected("a whole number", value);
}

export const builder: Builder<PseudoBooleanTerms> = {
  constructors(context) {
    const { bank } = context;
    const summand = (item: unknown): Summand => {
      const [formula, weight] = Array.isArray(item) ? (item as unknown[]) : [item, 1];
      return [context.operand(formula, bank.bool), whole(weight)];
    };
    const counting =
      (relation: Relation) =>
      (bound: Whole, items: readonly unknown[]): Term =>
        relation(bank, expectList("formulas", items).map(summand), whole(bound));
    const terms = {
      atMost: counting(atMost),
      atLeast: counting(atLeast),
      exactly: counting(exactly),
    };
    return strict(terms) as PseudoBooleanTerms;
  },
  toJavaScript: () => undefined,
};
