/**
 * Z3's maps and folds. Their function is an array. A lambda has no value to pass, so it becomes part
 * of the operator, and the constants of its body become the last arguments.
 */
import { InputError, showSort, type FunctionSymbol, type Sort, type Term } from "@satura/kernel";
import { isArraySort, select } from "@satura/theory-arrays";
import { abstractionOf, bodyAt, liftedSymbols } from "@satura/theory-lambdas";
import { SEQUENCES, type Sequences } from "./terms.js";
import type { Amount } from "./words/words.js";

/** Whether each takes the index of the first element, and an initial value. */
export const TRAVERSALS: ReadonlyMap<string, { counts: boolean; folds: boolean }> = new Map([
  ["seq.map", { counts: false, folds: false }],
  ["seq.mapi", { counts: true, folds: false }],
  ["seq.foldl", { counts: false, folds: true }],
  ["seq.foldli", { counts: true, folds: true }],
]);

export function isTraversal({ symbol }: Term): boolean {
  return symbol.theory === SEQUENCES && TRAVERSALS.has(symbol.operator);
}

/** The arguments are the sequence, the index, the initial value, and last the function's. */
function partsOf(words: Sequences, symbol: FunctionSymbol, [sequence, ...rest]: readonly Term[]) {
  const { counts, folds } = TRAVERSALS.get(symbol.operator) ?? {};
  const [start, initial] = [counts, folds].map((has) => (has === true ? rest.shift() : undefined));
  const lambda = symbol.data as FunctionSymbol | undefined;
  return { sequence, start, initial, fun: lambda ? words.bank.apply(lambda, rest) : rest[0] };
}

/** From the input's `(name f [index] [initial] sequence)`, or from the printed form with a lambda's number. */
export function traversal(
  words: Sequences,
  name: string,
  indices: readonly string[],
  args: readonly Term[],
): Term {
  const { bank } = words;
  const { counts, folds } = TRAVERSALS.get(name) ?? {};
  const extras = Number(counts) + Number(folds);
  const lifted =
    indices.length === 1
      ? (liftedSymbols(bank)[Number(indices[0])] as FunctionSymbol | undefined)
      : undefined;
  const isPrinted = lifted
    ? lifted.domain.length + extras + 1 === args.length
    : args.at(0)?.sort.theory === SEQUENCES;
  if (!lifted && (indices.length > 0 || args.length !== extras + 2))
    throw new InputError(`${name} takes ${extras + 2} arguments`);
  const lambda =
    lifted ?? (!isPrinted && abstractionOf(args[0].symbol) ? args[0].symbol : undefined);
  const ordered = isPrinted
    ? args
    : [args[args.length - 1], ...args.slice(1, -1), ...(lambda ? args[0].args : [args[0]])];
  const domain = ordered.map(({ sort }) => sort);
  const [sequence] = domain;
  const mismatch = new InputError(
    `${name} cannot take (${args.map(({ sort }) => showSort(sort)).join(" ")})`,
  );
  const isLifted = lambda?.domain.every((sort, i) => sort === domain[extras + 1 + i]) ?? true;
  if (!words.isWordSort(sequence) || !isLifted || (counts && domain[1] !== words.arithmetic.int))
    throw mismatch;
  const result = [...domain.slice(1, extras + 1), sequence.args[0]].reduce(
    (sort: Sort, parameter) => {
      if (isArraySort(sort) && sort.args[0] === parameter) return sort.args[1];
      throw mismatch;
    },
    lambda?.range ?? domain[extras + 1],
  );
  if (folds && result !== domain[extras]) throw mismatch;
  const range = folds ? result : words.sortOf(result);
  const spec = {
    theory: SEQUENCES,
    operator: name,
    indices: lambda?.indices,
    domain,
    range,
    data: lambda,
  };
  return bank.apply(bank.operator(spec), ordered);
}

/** The function's result for the element at a position; for a fold, on `sofar`. */
function visit(
  words: Sequences,
  parts: ReturnType<typeof partsOf>,
  position: Amount,
  element: Term,
  sofar?: Term,
): Term {
  const { bank } = words;
  const operands = [parts.start && words.int(words.plus(parts.start, position)), sofar, element];
  return operands
    .filter((operand) => operand !== undefined)
    .reduce(
      (fun, operand) =>
        abstractionOf(fun.symbol) ? bodyAt(bank, fun, operand) : select(bank, fun, operand),
      parts.fun,
    );
}

/** What a traversal with these arguments gives for a sequence of these elements. */
export function unfold(
  words: Sequences,
  { symbol }: Term,
  args: readonly Term[],
  elements: readonly Term[],
): Term {
  const parts = partsOf(words, symbol, args);
  if (parts.initial)
    return elements.reduce(
      (sofar, element, i) => visit(words, parts, i, element, sofar),
      parts.initial,
    );
  return words.concat(
    elements.map((element, i) => words.unit(visit(words, parts, i, element))),
    symbol.range,
  );
}

export function isMap(term: Term): boolean {
  return isTraversal(term) && TRAVERSALS.get(term.symbol.operator)?.folds === false;
}

/** The definition of a traversal for one length of its sequence. */
export function lawAtLength(words: Sequences, term: Term, length: number): Term {
  const { bank } = words;
  const [sequence] = term.args;
  const elements = Array.from({ length }, (_, i) => words.apply("nth", sequence, i));
  const hasLength = bank.and(words.same(words.length(sequence), length));
  return bank.implies(hasLength, bank.equal(term, unfold(words, term, term.args, elements)));
}

/** The length of a map, and its element at one position. */
export function lawAtPosition(words: Sequences, map: Term, position: Term): Term {
  const { bank } = words;
  const [sequence] = map.args;
  const image = visit(
    words,
    partsOf(words, map.symbol, map.args),
    position,
    words.apply("nth", sequence, position),
  );
  const isInside = bank.and([words.le(0, position), words.lt(position, words.length(sequence))]);
  const hasImage = bank.implies(isInside, bank.equal(words.apply("nth", map, position), image));
  return bank.and([...words.same(words.length(map), words.length(sequence)), hasImage]);
}
