/**
 * Functions as the operands of other theories' operators, such as maps and folds. A lambda has no
 * value to pass, so it becomes part of the operator, and its own arguments become the last ones.
 */
import { applyChecked, flattenJunction, InputError, showSort, subterms } from "@satura/kernel";
import type {
  FunctionSymbol,
  Identifier,
  Model,
  Problem,
  Sort,
  Term,
  TermBank,
} from "@satura/kernel";
import { isArraySort, select } from "@satura/theory-arrays";
import { abstractionOf, bodyAt, lambda, liftedSymbols } from "./terms.js";

/** The `data` of an operator that has a lambda in it. */
interface Embedding {
  readonly lifted: FunctionSymbol;
}

/** The result of a lambda or an array, one operand after another. */
export function resultAt(bank: TermBank, fun: Term, operands: readonly Term[]): Term {
  return operands.reduce(
    (rest, operand) =>
      abstractionOf(rest.symbol) ? bodyAt(bank, rest, operand) : select(bank, rest, operand),
    fun,
  );
}

/** The sort of that result. `name` is the operator that complains if the parameters do not fit. */
export function resultSort(name: string, fun: Term, parameters: readonly Sort[]): Sort {
  return parameters.reduce((sort, parameter) => {
    if (isArraySort(sort) && sort.args[0] === parameter) return sort.args[1];
    const wanted = `a function of (${parameters.map((it) => showSort(it)).join(" ")})`;
    throw new InputError(`${name} expects ${wanted}, but got ${showSort(fun.sort)}`);
  }, fun.sort);
}

/** Applies an operator that has the lambda `fun` in it. */
export function embed(
  bank: TermBank,
  spec: {
    readonly theory: string;
    readonly operator: string;
    readonly name: string;
    readonly range: Sort;
  },
  fun: Term,
  operands: readonly Term[],
): Term {
  const args = [...operands, ...fun.args];
  const { indices } = fun.symbol;
  const domain = args.map(({ sort }) => sort);
  const data: Embedding = { lifted: fun.symbol };
  return bank.apply(bank.operator({ ...spec, indices, domain, data }), args);
}

/** What `embed` was given, for an application of such an operator to `args`. */
export function embedded(
  bank: TermBank,
  { symbol, args }: Pick<Term, "symbol" | "args">,
): { fun: Term; operands: readonly Term[] } {
  const { lifted } = symbol.data as Embedding;
  const count = args.length - lifted.domain.length;
  return { fun: bank.apply(lifted, args.slice(count)), operands: args.slice(0, count) };
}

/**
 * Reads `(name f operand … subject)` with `count` operands in all, or a proof's form of it, whose
 * index is the lambda's number. It gives a lambda, and the operands with the subject first.
 */
export function readEmbedded(
  bank: TermBank,
  { name, indices }: Identifier,
  args: readonly Term[],
  count: number | undefined,
): { fun: Term; operands: readonly Term[] } {
  if (indices.length > 0) {
    const lifted = /^\d+$/.test(indices.join()) ? liftedSymbols(bank).at(+indices[0]) : undefined;
    const own = args.length - (lifted?.domain.length ?? 0);
    if (lifted === undefined || own < 1 || own !== (count ?? own))
      throw new InputError(`${name} takes no index`);
    return { fun: applyChecked(bank, lifted, args.slice(own)), operands: args.slice(0, own) };
  }
  const arity = (count ?? 1) + 1;
  if (args.length !== arity)
    throw new InputError(`${name} takes ${arity} arguments, but has ${args.length}`);
  const [given, ...rest] = args;
  const operands = [...rest.splice(-1), ...rest];
  if (abstractionOf(given.symbol)) return { fun: given, operands };
  if (!isArraySort(given.sort))
    throw new InputError(`${name} expects a function, but got ${showSort(given.sort)}`);
  const index = bank.freshVariable(given.sort.args[0]);
  return { fun: lambda(bank, [index], select(bank, given, index)), operands };
}

/** `symbols`, and all that stand in the bodies of the lambdas among them or inside them. */
export function withHiddenSymbols(symbols: Iterable<FunctionSymbol>): Set<FunctionSymbol> {
  const found = new Set(symbols);
  for (const symbol of found) {
    const inside = (symbol.data as Partial<Embedding> | null | undefined)?.lifted;
    const body = abstractionOf(inside ?? symbol)?.body;
    for (const part of body ? subterms([body]) : []) found.add(part.symbol);
  }
  return found;
}

/**
 * A saturation or a theorem does not see where such an operator applies the functions in its lambda.
 * So each formula that has one of `isOurs` must be true in a model that has all of those functions.
 */
export function obstaclesOfBodies(
  bank: TermBank,
  { formulas, shape }: Problem,
  model: Model | undefined,
  isOurs: (term: Term) => boolean,
): string[] {
  if (![...shape.terms].some(isOurs)) return [];
  const isSettled = (conjunct: Term): boolean =>
    model?.isPartial === false && !conjunct.quantified && model.evaluate(conjunct) === bank.true;
  const open = flattenJunction(
    bank,
    formulas.map(({ formula }) => formula),
    "and",
  ).filter((it) => !isSettled(it));
  const term = [...subterms(open)].find(isOurs);
  return term === undefined ? [] : [`only a whole model can show what ${term.symbol.name} gives`];
}
