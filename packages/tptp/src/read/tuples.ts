/** TXF's tuples, as one datatype for each length. */
import { InputError } from "@satura/kernel";
import type { Registry, Signature, Sort, Term, TermBank } from "@satura/kernel";
import type { Vocabulary } from "@satura/kernel/reader";

/** The name of each tuple's sort and constructor. */
export const TUPLE = "[]";
/** What a proof calls the test for a tuple, which always holds. */
export const IS_TUPLE = "$$is_tuple";

const signatures = (): Map<number, Signature> => new Map();

const fieldName = (position: number): string => `$$field_${position + 1}`;

export class Tuples {
  private readonly bank: TermBank;

  constructor(
    private readonly registry: Registry,
    private readonly vocabulary: Vocabulary,
  ) {
    this.bank = registry.bank;
  }

  sort(parts: readonly Sort[]): Sort {
    const id = { name: TUPLE, indices: [], as: undefined };
    return this.signature(parts.length).sort?.(this.bank, id, parts) as Sort;
  }

  of(parts: readonly Term[]): Term {
    return this.apply(parts.length, TUPLE, parts) as Term;
  }

  partsOf(tuple: Term): readonly Term[] {
    if (tuple.symbol.name === TUPLE && tuple.symbol.theory !== "") return tuple.args;
    return tuple.sort.args.map((_, i) => this.inspect(fieldName(i), [tuple]) as Term);
  }

  /** The selector or the test of that name, if `args` is one tuple. */
  inspect(name: string, args: readonly Term[]): Term | undefined {
    if (args.length !== 1 || !isTuple(args[0].sort) || !name.startsWith("$$")) return undefined;
    const { length } = args[0].sort.args;
    return name === IS_TUPLE
      ? this.apply(length, "is", args, [TUPLE])
      : this.apply(length, name, args);
  }

  private apply(
    length: number,
    name: string,
    args: readonly Term[],
    indices: string[] = [],
  ): Term | undefined {
    return this.vocabulary.apply(this.signature(length), { name, indices, as: undefined }, args);
  }

  private signature(arity: number): Signature {
    const known = this.bank.memo(signatures);
    let signature = known.get(arity);
    if (signature !== undefined) return signature;
    const fields = Array.from({ length: arity }, (_, i) => ({
      name: fieldName(i),
      sort: (parts: readonly Sort[]) => parts[i],
    }));
    const declaration = { name: TUPLE, arity, constructors: [{ name: TUPLE, fields }] };
    const plugin = this.registry.theories.find((theory) => theory.declareDatatypes !== undefined);
    signature = plugin?.declareDatatypes?.(this.bank, [declaration]).signature;
    if (signature === undefined) {
      const needed = "the datatypes plugin, from the package @satura/theory-datatypes";
      throw new InputError(`a tuple needs ${needed}`, "unsupported");
    }
    known.set(arity, signature);
    return signature;
  }
}

export function isTuple({ name, theory }: Sort): boolean {
  return name === TUPLE && theory !== "";
}
