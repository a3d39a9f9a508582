import { Vocabulary } from "../input/index.js";
import type { Registry } from "../plugin/registry.js";
import { InputError } from "../plugin/signature.js";
import { showSort, type Sort, type Term, type TermBank } from "../terms/index.js";
import type { Expression, SortOf, SortType } from "./types.js";

function isTerm(operand: unknown): operand is Term {
  return typeof operand === "object" && operand !== null && "symbol" in operand;
}

/** Builds terms by their SMT-LIB names. It checks sorts again, for callers without types. */
export class TermContext {
  readonly bank: TermBank;
  private readonly vocabulary: Vocabulary;

  constructor(readonly registry: Registry) {
    this.bank = registry.bank;
    this.vocabulary = new Vocabulary(registry);
  }

  sort<S extends SortType>(
    name: string,
    args: readonly Sort[] = [],
    indices: readonly number[] = [],
  ): SortOf<S> {
    const id = { name, indices: indices.map(String), as: undefined };
    const sort = this.vocabulary.sort(
      id,
      args.map((arg) => this.own(arg)),
    );
    if (sort === undefined) throw new InputError(`no loaded theory has a sort ${name}`);
    return sort as SortOf<S>;
  }

  apply<S extends SortType>(
    name: string,
    args: readonly Term[],
    indices: readonly number[] = [],
    as?: Sort,
  ): Expression<S> {
    const id = { name, indices: indices.map(String), as };
    const term = this.vocabulary.term(
      id,
      args.map((arg) => this.operand(arg)),
    );
    if (term === undefined) throw new InputError(`no loaded theory has a symbol ${name}`);
    return term as Expression<S>;
  }

  /** `sort`, unless it belongs to another solver. */
  own<T extends Sort>(sort: T): T {
    if (this.bank.owns(sort)) return sort;
    throw new InputError(
      "this term or sort belongs to another solver; build it again with this one",
    );
  }

  /** A term, or a JavaScript literal, as a term of `sort`. Without `sort` it must be a term. */
  operand(operand: unknown, sort?: Sort): Term {
    if (isTerm(operand)) {
      this.own(operand.sort);
      return sort === undefined ? operand : this.vocabulary.expect(operand, sort, "the operand");
    }
    if (sort === undefined) throw new InputError(`expected a term, but got ${String(operand)}`);
    if (sort === this.bank.bool && typeof operand === "boolean") return this.bank.truth(operand);
    const term = this.registry
      .theory(sort.theory)
      ?.builder?.fromJavaScript?.(operand, sort, this.bank);
    if (term === undefined)
      throw new InputError(`${String(operand)} is not a value of sort ${showSort(sort)}`);
    return term;
  }

  /** Operands of one sort, which is that of the first term among them, or else `fallback`. */
  alike(operands: readonly unknown[], fallback?: Sort): Term[] {
    const sort = operands.find(isTerm)?.sort ?? fallback;
    return operands.map((operand) => this.operand(operand, sort));
  }
}
