/**
 *     ∃x. F ∧ (C ∨ t = p ∨ t = u₁ ∨ … ∨ t = uₙ)
 *     ─────────────────────────────────────────
 *     ∃x. the same ∧ (C ∨ t = p)
 *
 * if p and the uᵢ are among the x, do not occur in t, and may be permuted without changing the
 * body. Witnesses with t = uᵢ then stay witnesses when those for p and uᵢ change places.
 * Déharbe, Fontaine, Merz and Woltzenlogel Paleo, "Exploiting symmetry in SMT problems", 2011.
 */
import { binderOf, subterms, transform } from "@satura/kernel";
import type { Budget, Step, Term, TermBank } from "@satura/kernel";
import { literalsOf } from "./ground/formulas.js";

/** Longer junctions stay nested, or a deep chain would take quadratic time. */
const MAX_FLATTENED = 256;

interface Context {
  readonly bank: TermBank;
  readonly budget: Budget;
}

/** `formula` with each term of `cycle` replaced by the next, and its junctions flat and sorted. */
function normalised({ bank, budget }: Context, formula: Term, cycle: readonly Term[] = []): Term {
  const normalise = (term: Term): Term => {
    const { symbol, args } = term;
    budget.spend(10 + 2 * args.length);
    const isJunction = symbol.connective === "and" || symbol.connective === "or";
    if (!isJunction && symbol.connective !== "distinct") return term;
    const partsOf = (arg: Term): readonly Term[] =>
      arg.symbol === symbol && arg.args.length <= MAX_FLATTENED ? arg.args : [arg];
    const parts = isJunction ? new Set(args.flatMap(partsOf)) : args;
    return bank.apply(
      symbol,
      [...parts].sort((a, b) => a.id - b.id),
    );
  };
  const images = new Map(cycle.map((term, i) => [term, cycle[(i + 1) % cycle.length]]));
  return transform(bank, formula, normalise, images);
}

function mayShorten(
  context: Context,
  variables: readonly Term[],
  conjuncts: readonly Term[],
  long: Term,
  short: Term,
): boolean {
  const kept = literalsOf(short);
  const dropped = literalsOf(normalised(context, long)).filter((one) => !kept.includes(one));
  const equations = [kept[kept.length - 1], ...dropped];
  if (!conjuncts.includes(long) || equations.some(({ symbol }) => symbol.connective !== "="))
    return false;
  const term = equations[0].args.find((side) => equations.every(({ args }) => args.includes(side)));
  if (term === undefined) return false;
  const permuted = equations.map(({ args }) => args[args[0] === term ? 1 : 0]);
  const inTerm = subterms([term]);
  if (!permuted.every((one) => variables.includes(one) && !inTerm.has(one))) return false;
  const body = normalised(context, context.bank.and(conjuncts));
  // One swap and one rotation generate every permutation.
  return [permuted.slice(0, 2), permuted].every(
    (cycle) => normalised(context, body, cycle) === normalised(context, body),
  );
}

/** A step adds several clauses in turn, and its certificate has the longer clause for each. */
export function symmetry({ formula, parents, certificate }: Step, context: Context): boolean {
  const { bank } = context;
  if (formula.symbol.connective !== "exists" || parents.length !== 1) return false;
  const { variables, body } = binderOf(formula);
  const given = body.args.length - certificate.length;
  if (body.symbol.connective !== "and" || body.quantified || given < 1) return false;
  if (parents[0].formula !== bank.exists(variables, bank.and(body.args.slice(0, given))))
    return false;
  return certificate.every((long, i) =>
    mayShorten(context, variables, body.args.slice(0, given + i), long, body.args[given + i]),
  );
}
