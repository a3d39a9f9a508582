/** Tuples are datatypes with one constructor, declared here for each length. */
import type { Signature, Sort, Term, TermBank } from "@satura/kernel";
import { asConstructor, constructorsOf, datatypes } from "@satura/theory-datatypes";

export class Tuples {
  private readonly byLength = new Map<number, Signature>();
  private readonly sorts = new Set<Sort>();

  constructor(private readonly bank: TermBank) {}

  sort(parts: readonly Sort[]): Sort {
    const id = { name: nameOf(parts.length), indices: [], as: undefined };
    const sort = this.declared(parts.length).sort?.(this.bank, id, parts) as Sort;
    this.sorts.add(sort);
    return sort;
  }

  /** The sort of the tuples that have the components of two others. */
  joinedSort(left: Sort, right: Sort): Sort {
    return this.sort([...left.args, ...right.args]);
  }

  isSort(sort: Sort): boolean {
    return this.sorts.has(sort);
  }

  make(components: readonly Term[]): Term {
    const [{ symbol }] = constructorsOf(this.sort(components.map(({ sort }) => sort)));
    return this.bank.apply(symbol, components);
  }

  componentsOf(tuple: Term): readonly Term[] {
    if (asConstructor(tuple.symbol) !== undefined) return tuple.args;
    return constructorsOf(tuple.sort)[0].selectors.map((it) => this.bank.apply(it, [tuple]));
  }

  private declared(length: number): Signature {
    let signature = this.byLength.get(length);
    if (signature === undefined) {
      const fields = Array.from({ length }, (_, i) => ({
        name: `tuple.${i}`,
        sort: (parts: readonly Sort[]) => parts[i],
      }));
      const constructors = [{ name: length === 0 ? "tuple.unit" : "tuple", fields }];
      const declaration = { name: nameOf(length), arity: length, constructors, isTuple: true };
      signature = datatypes().declareDatatypes?.(this.bank, [declaration]).signature as Signature;
      this.byLength.set(length, signature);
    }
    return signature;
  }
}

const nameOf = (length: number): string => (length === 0 ? "UnitTuple" : "Tuple");
