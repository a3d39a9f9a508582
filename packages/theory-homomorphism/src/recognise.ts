import { isGround, isVariable } from "@satura/kernel";
import type {
  FunctionSymbol,
  PlainClause,
  Reduction,
  ReductionContext,
  Term,
} from "@satura/kernel";
import { Completion, type Homomorphism, type Law } from "./completion.js";

/** Whether the equation is `h(f(x1, …, xn)) = f(h(x1), …, h(xn))`, read from left to right. */
function distributes(left: Term, right: Term): boolean {
  if (left.args.length !== 1) return false;
  const [{ symbol, args }] = left.args;
  const isImage = (image: Term, i: number): boolean =>
    image.symbol === left.symbol && image.args[0] === args[i] && isVariable(args[i]);
  return (
    [left.symbol, symbol].every(({ kind }) => kind === "free") &&
    left.sort.theory === "" &&
    symbol !== left.symbol &&
    right.symbol === symbol &&
    new Set(args).size === args.length &&
    !isGround(left) &&
    right.args.every(isImage)
  );
}

/** The terms `h(f(x1, …, xn))` that a clause is the law for. With a unary `f` there are two. */
function readings({ literals }: PlainClause): Term[] {
  if (literals.length !== 1 || !literals[0].positive) return [];
  const { left, right } = literals[0];
  return [
    ...(distributes(left, right) ? [left] : []),
    ...(distributes(right, left) ? [right] : []),
  ];
}

/** The one map that all of `axioms` are laws for. */
function homomorphismOf(axioms: readonly PlainClause[]): Homomorphism | undefined {
  for (const { symbol: map } of axioms.length > 0 ? readings(axioms[0]) : []) {
    const laws = new Map<FunctionSymbol, Law>();
    const isLaw = (clause: PlainClause): boolean => {
      const pattern = readings(clause).find((reading) => reading.symbol === map)?.args[0];
      if (pattern !== undefined) laws.set(pattern.symbol, { clause, pattern });
      return pattern !== undefined;
    };
    if (axioms.every(isLaw)) return { map, laws };
  }
  return undefined;
}

/** No combination result is known, so the laws must be the only axioms. */
export function recognise({ axioms, bank, budget }: ReductionContext): Reduction[] {
  const homomorphism = homomorphismOf(axioms);
  if (homomorphism === undefined) return [];
  return [
    {
      unitsOnly: true,
      reduce: (clause) => (axioms.includes(clause) ? [] : undefined),
      decide: (units) => new Completion(bank, budget, homomorphism).decide(units),
    },
  ];
}
