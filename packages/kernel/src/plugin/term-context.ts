import { Vocabulary } from "./vocabulary.js";
import type { Registry } from "./registry.js";
import { InputError } from "../errors/input-error.js";
import type { Assertion } from "../proof/index.js";
import { showSort } from "../terms/index.js";
import type { FunctionSymbol, Sort, Term, TermBank } from "../terms/index.js";
import { describeValue, expected, expectName, isSort, isTerm } from "../errors/mistakes.js";
import type { Expression, SortOf, SortType } from "../terms/typed.js";

/** By the function that is defined, or else by the axiom itself. */
type Definitions = Map<FunctionSymbol | Term, Assertion>;

const noDefinitions = (): Definitions => new Map();

function indexText(index: unknown): string {
  if (typeof index === "string" || typeof index === "bigint" || Number.isSafeInteger(index)) {
    return String(index);
  }
  throw expected("a whole number", index);
}

/** Builds terms by their SMT-LIB names. It checks sorts again, for callers without types. */
export class TermContext {
  readonly bank: TermBank;
  /** The axiom of each function that has been defined. It holds in every scope. */
  readonly definitions: Definitions;
  private readonly vocabulary: Vocabulary;

  constructor(readonly registry: Registry) {
    this.bank = registry.bank;
    this.definitions = this.bank.memo(noDefinitions);
    this.vocabulary = new Vocabulary(registry);
  }

  sort<S extends SortType>(
    name: string,
    args: readonly Sort[] = [],
    indices: readonly number[] = [],
  ): SortOf<S> {
    const id = { name: expectName(name), indices: indices.map(indexText), as: undefined };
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
    const id = { name: expectName(name), indices: indices.map(indexText), as };
    const term = this.vocabulary.term(
      id,
      args.map((arg) => this.operand(arg)),
    );
    if (term === undefined) throw new InputError(`no loaded theory has a symbol ${name}`);
    return term as Expression<S>;
  }

  /** `sort`, unless it is no sort of this solver's. */
  own<T extends Sort>(sort: T): T {
    if (!isSort(sort)) throw expected("a sort", sort);
    if (this.bank.owns(sort)) return sort;
    throw new InputError("this term or sort belongs to another solver");
  }

  /** A term, or a JavaScript literal, as a term of `sort`. Without `sort` it must be a term. */
  operand(operand: unknown, sort?: Sort): Term {
    if (isTerm(operand)) {
      this.own(operand.sort);
      const term = this.bank.current(operand);
      return sort === undefined ? term : this.vocabulary.expect(term, sort, "the operand");
    }
    if (sort === undefined) throw expected("a term", operand);
    const term = this.literal(operand, sort);
    if (term !== undefined) return term;
    const hint = Array.isArray(operand) ? "; spread it with ..." : "";
    throw new InputError(
      `${describeValue(operand)} is not a value of sort ${showSort(sort)}${hint}`,
    );
  }

  /**
   * Operands of one sort: the widest among the terms, or else `fallback`, or else the one that
   * the literals themselves suggest.
   */
  alike(operands: readonly unknown[], fallback?: Sort): Term[] {
    const terms = operands.filter(isTerm).map((term) => this.operand(term));
    const shown = terms.length > 0 || fallback !== undefined ? terms : this.suggested(operands);
    const widest = shown.reduce<Term | undefined>(
      (wide, term) => (wide === undefined || this.vocabulary.coerce(wide, term.sort) ? term : wide),
      undefined,
    );
    return operands.map((operand) => this.operand(operand, widest?.sort ?? fallback));
  }

  private literal(literal: unknown, sort: Sort): Term | undefined {
    if (sort === this.bank.bool && typeof literal === "boolean") return this.bank.truth(literal);
    return this.registry
      .theory(sort.theory)
      ?.builder?.fromJavaScript?.(literal, sort, this.bank, this);
  }

  private suggested(literals: readonly unknown[]): Term[] {
    return literals.flatMap((literal) => {
      if (typeof literal === "boolean") return this.bank.truth(literal);
      const [sort] = this.registry.theories.flatMap(
        ({ builder }) => builder?.sortOf?.(literal, this) ?? [],
      ) as (Sort | undefined)[];
      return sort === undefined ? [] : this.operand(literal, sort);
    });
  }
}
