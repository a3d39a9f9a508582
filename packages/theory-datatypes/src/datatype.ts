import type { DatatypeDeclaration, FunctionSymbol, Sort, TermBank } from "@satura/kernel";

export const DATATYPES = "datatypes";

export interface Constructor {
  /** Its position among the constructors of its sort. */
  readonly index: number;
  /** A constructor without fields is a `value` symbol. */
  readonly symbol: FunctionSymbol;
  readonly tester: FunctionSymbol;
  readonly selectors: readonly FunctionSymbol[];
}

/** What a symbol of this theory does. `field` is -1 except for a selector. */
export interface DatatypeRole {
  readonly kind: "constructor" | "selector" | "tester";
  readonly owner: Constructor;
  readonly field: number;
}

/** The `data` of a sort. Symbols are made on demand, since fields may mention the sort itself. */
interface Instance {
  readonly bank: TermBank;
  readonly declaration: DatatypeDeclaration;
  constructors: readonly Constructor[] | undefined;
}

const declarationNumbers = (): Map<DatatypeDeclaration, number> => new Map();

export function datatypeSort(
  bank: TermBank,
  declaration: DatatypeDeclaration,
  args: readonly Sort[],
): Sort {
  const numbers = bank.memo(declarationNumbers);
  if (!numbers.has(declaration)) numbers.set(declaration, numbers.size);
  const data: Instance = { bank, declaration, constructors: undefined };
  const key = String(numbers.get(declaration));
  return bank.sort({ theory: DATATYPES, name: declaration.name, args, key, data });
}

export function isDatatypeSort(sort: Sort): boolean {
  return sort.theory === DATATYPES;
}

export function declarationOf(sort: Sort): DatatypeDeclaration | undefined {
  return isDatatypeSort(sort) ? (sort.data as Instance).declaration : undefined;
}

export function bankOf(sort: Sort): TermBank {
  return (sort.data as Instance).bank;
}

/** The constructors of a datatype in the order declared; none for any other sort. */
export function constructorsOf(sort: Sort): readonly Constructor[] {
  if (!isDatatypeSort(sort)) return [];
  const instance = sort.data as Instance;
  return (instance.constructors ??= instance.declaration.constructors.map((_, index) =>
    makeConstructor(instance, sort, index),
  ));
}

export function datatypeRole(symbol: FunctionSymbol): DatatypeRole | undefined {
  return symbol.theory === DATATYPES ? (symbol.data as DatatypeRole) : undefined;
}

/** The constructor that `symbol` is, if it is one. */
export function asConstructor(symbol: FunctionSymbol): Constructor | undefined {
  const role = datatypeRole(symbol);
  return role?.kind === "constructor" ? role.owner : undefined;
}

function makeConstructor({ bank, declaration }: Instance, sort: Sort, index: number): Constructor {
  const { name, fields } = declaration.constructors[index];
  const domain = fields.map((field) => field.sort(sort.args));
  const owner = { index } as Constructor;
  const common = (kind: DatatypeRole["kind"], field = -1) => ({
    theory: DATATYPES,
    operator: kind,
    data: { kind, owner, field },
  });
  const construction = { ...common("constructor"), name, domain, range: sort };
  return Object.assign(owner, {
    symbol:
      fields.length === 0
        ? bank.value(DATATYPES, name, sort, construction.data).symbol
        : bank.operator(construction),
    tester: bank.operator({
      ...common("tester"),
      name: "is",
      indices: [name],
      domain: [sort],
      range: bank.bool,
    }),
    selectors: fields.map((field, i) =>
      bank.operator({
        ...common("selector", i),
        name: field.name,
        domain: [sort],
        range: domain[i],
      }),
    ),
  });
}
