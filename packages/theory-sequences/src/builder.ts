/** Sequences in `solver.terms`. */
import { expected, isTerm, strict } from "@satura/kernel";
import type { Bool, Builder, Expression, Operand, SortOf, SortType } from "@satura/kernel";
import type { Sort, Term, TermContext } from "@satura/kernel";
import type { Int } from "@satura/theory-arithmetic";
import { sequencesOf } from "./terms.js";

export type SequenceOf<E extends SortType> = SortType<
  ["Seq", E],
  E["value"][],
  readonly Operand<E>[]
>;

type Sequence<E extends SortType> = Expression<SequenceOf<E>>;
/** A sequence, or an array of elements. */
type Other<E extends SortType> = Operand<SequenceOf<NoInfer<E>>>;

/** The operations, by the names that arrays and strings have for them in JavaScript. */
export interface SequenceOperations {
  of<E extends SortType>(element: SortOf<E>, elements: readonly Operand<NoInfer<E>>[]): Sequence<E>;
  length<E extends SortType>(sequence: Sequence<E>): Expression<Int>;
  concat<E extends SortType>(...parts: (Sequence<E> | Other<E>)[]): Sequence<E>;
  /** Out of range, the result is any element. */
  nth<E extends SortType>(sequence: Sequence<E>, index: Operand<Int>): Expression<E>;
  /** Out of range, the sequence stays as it is. */
  with<E extends SortType>(
    sequence: Sequence<E>,
    index: Operand<Int>,
    element: Operand<NoInfer<E>>,
  ): Sequence<E>;
  extract<E extends SortType>(
    sequence: Sequence<E>,
    start: Operand<Int>,
    length: Operand<Int>,
  ): Sequence<E>;
  reverse<E extends SortType>(sequence: Sequence<E>): Sequence<E>;
  contains<E extends SortType>(sequence: Sequence<E>, part: Other<E>): Expression<Bool>;
  startsWith<E extends SortType>(sequence: Sequence<E>, prefix: Other<E>): Expression<Bool>;
  endsWith<E extends SortType>(sequence: Sequence<E>, suffix: Other<E>): Expression<Bool>;
  indexOf<E extends SortType>(
    sequence: Sequence<E>,
    part: Other<E>,
    start?: Operand<Int>,
  ): Expression<Int>;
  replace<E extends SortType>(
    sequence: Sequence<E>,
    part: Other<E>,
    replacement: Other<E>,
  ): Sequence<E>;
  replaceAll<E extends SortType>(
    sequence: Sequence<E>,
    part: Other<E>,
    replacement: Other<E>,
  ): Sequence<E>;
}

export interface SequenceTerms {
  sequenceOf<E extends SortType>(element: SortOf<E>): SortOf<SequenceOf<E>>;
  readonly seq: SequenceOperations;
}

function operations(context: TermContext): SequenceOperations {
  const words = sequencesOf(context.bank);
  const int = (operand: unknown): Term => context.operand(operand, words.arithmetic.int);
  const sortOf = (sequence: unknown): Sort => {
    const { sort } = context.operand(sequence);
    if (words.isWordSort(sort)) return sort;
    throw expected("a sequence", sequence);
  };
  /** Applies `name` to operands of the sort of `sequence`, and then to `rest`. */
  const apply = <S extends SortType>(
    name: string,
    sequence: unknown,
    operands: unknown[],
    ...rest: Term[]
  ): Expression<S> => {
    const sort = sortOf(sequence);
    return context.apply(name, [...operands.map((each) => context.operand(each, sort)), ...rest]);
  };
  return strict<SequenceOperations>({
    of: <E extends SortType>(element: SortOf<E>, elements: unknown) =>
      context.operand(elements, words.sortOf(context.own(element))) as Sequence<E>,
    length: (x) => apply("seq.len", x, [x]),
    concat: (...parts) => apply("seq.++", parts.find(isTerm), parts),
    nth: (x, index) => apply("seq.nth", x, [x], int(index)),
    with: (x, index, element) =>
      apply("seq.update", x, [x], int(index), context.operand([element], sortOf(x))),
    extract: (x, start, length) => apply("seq.extract", x, [x], int(start), int(length)),
    reverse: (x) => apply("seq.rev", x, [x]),
    contains: (x, y) => apply("seq.contains", x, [x, y]),
    startsWith: (x, y) => apply("seq.prefixof", x, [y, x]),
    endsWith: (x, y) => apply("seq.suffixof", x, [y, x]),
    indexOf: (x, y, start) => apply("seq.indexof", x, [x, y], int(start ?? 0)),
    replace: (x, y, z) => apply("seq.replace", x, [x, y, z]),
    replaceAll: (x, y, z) => apply("seq.replace_all", x, [x, y, z]),
  });
}

export const builder: Builder<SequenceTerms> = {
  constructors: (context) =>
    strict<SequenceTerms>({
      sequenceOf: (element) => context.sort("Seq", [element]),
      seq: operations(context),
    }),

  partsOf: (value) =>
    value.symbol.operator === "concat" ? value.args.map(({ args }) => args[0]) : value.args,

  toJavaScript: (_, elements) => [...elements],

  fromJavaScript(literal, sort, bank, context) {
    if (!Array.isArray(literal)) return undefined;
    const words = sequencesOf(bank);
    const units = Array.from(literal, (element) =>
      words.unit(context.operand(element, sort.args[0])),
    );
    return words.concat(units, sort);
  },
};
