import type { DatatypeDeclaration, FunctionSymbol, Sort as KernelSort } from "@satura/kernel";
import { constructorsOf } from "@satura/theory-datatypes";
import { lacks, Z3Error } from "../errors.js";
import { Sort, type Expr, type FuncDecl } from "./ast.js";
import type { Bool } from "./bool.js";
import type { Factory } from "./factory.js";

export class DatatypeSort extends Sort {
  numConstructors(): number {
    return constructorsOf(this.own).length;
  }

  constructorDecl(index: number): FuncDecl {
    return this.declarationOf(constructorsOf(this.own)[index].symbol);
  }

  recognizer(index: number): FuncDecl {
    return this.declarationOf(constructorsOf(this.own)[index].tester);
  }

  accessor(constructor: number, field: number): FuncDecl {
    return this.declarationOf(constructorsOf(this.own)[constructor].selectors[field]);
  }

  private declarationOf(symbol: FunctionSymbol): FuncDecl {
    const { graph } = this.factory;
    const { domain, range } = symbol;
    const sample = graph.bank.apply(
      symbol,
      domain.map((sort) => graph.bank.variable(0, sort)),
    );
    const head =
      domain.length === 0
        ? this.factory.fromTerm(sample).node.head
        : graph.headOf(symbol, graph.printer.head(sample));
    return this.factory.declaration(head, domain, range);
  }
}

/** `record` with `value` in the field that `accessor` reads, if it has that field. */
export function updateField<E extends Expr>(record: E, accessor: FuncDecl, value: Expr): E {
  const { ctx, sort } = record;
  const variants = sort instanceof DatatypeSort ? constructorsOf(sort.own) : [];
  const index = variants.findIndex(({ selectors }) =>
    selectors.some((s) => s === accessor.head.symbol),
  );
  if (!(sort instanceof DatatypeSort) || index < 0)
    throw new Z3Error(`${accessor.name()} is no field of ${sort.sexpr()}`);
  const fields = variants[index].selectors.map((selector, i) =>
    selector === accessor.head.symbol ? value : sort.accessor(index, i).call(record),
  );
  const updated = sort.constructorDecl(index).call(...fields) as E;
  return variants.length === 1
    ? updated
    : ctx.If<E>(sort.recognizer(index).call(record) as Bool, updated, record);
}

/** The constructors of a datatype that is yet to be created. */
export class Datatype {
  /** @internal */
  readonly variants: { name: string; fields: [string, Sort | Datatype][] }[] = [];

  constructor(
    private readonly factory: Factory,
    readonly name: string,
  ) {}

  declare(name: string, ...fields: [string, Sort | Datatype][]): this {
    this.variants.push({ name, fields });
    return this;
  }

  create(): DatatypeSort {
    return createDatatypes(this.factory, [this])[0];
  }

  createPolymorphic(): never {
    return lacks("polymorphic datatypes");
  }
}

/** Gives a sort its constructors, testers and selectors as properties. */
function furnish(sort: DatatypeSort): DatatypeSort {
  const members = constructorsOf(sort.own).flatMap(({ symbol, selectors }, i) => {
    const make = sort.constructorDecl(i);
    return [
      [symbol.name, selectors.length === 0 ? make.call() : make],
      [`is_${symbol.name}`, sort.recognizer(i)],
      ...selectors.map(({ name }, field) => [name, sort.accessor(i, field)]),
    ] as [string, unknown][];
  });
  const free = members.filter(([name]) => name !== "own" && name !== "factory");
  return Object.assign(sort, Object.fromEntries(free));
}

export function createDatatypes(factory: Factory, group: readonly Datatype[]): DatatypeSort[] {
  const { bank, registry } = factory.graph;
  const sortOf = (range: Sort | Datatype): KernelSort => {
    if (!(range instanceof Datatype)) return factory.own(range);
    const id = { name: range.name, indices: [], as: undefined };
    const sort = declared?.signature.sort?.(bank, id, []);
    if (sort !== undefined) return sort;
    throw new Z3Error(`create ${range.name} together with the datatypes that use it`);
  };
  const declarations = group.map(({ name, variants }): DatatypeDeclaration => ({
    name,
    arity: 0,
    constructors: variants.map((variant) => ({
      name: variant.name,
      fields: variant.fields.map(([field, range]) => ({ name: field, sort: () => sortOf(range) })),
    })),
  }));
  const plugin = registry.theories.find((theory) => theory.declareDatatypes !== undefined);
  const declared = plugin?.declareDatatypes?.(bank, declarations);
  declared?.validate();
  return group.map((datatype) => furnish(factory.sort(sortOf(datatype))));
}
