/** The names that one group of datatypes brings into scope. */
import { applyChecked, InputError, showSort } from "@satura/kernel";
import type {
  DatatypeDeclaration,
  DeclaredDatatypes,
  FunctionSymbol,
  Identifier,
  Signature,
  Sort,
  Term,
  TermBank,
} from "@satura/kernel";
import {
  asConstructor,
  bankOf,
  constructorsOf,
  datatypeSort,
  declarationOf,
  type Constructor,
} from "./datatype.js";
import { validateGroup } from "./validate.js";

/** Where a name was declared. `field` is -1 for a constructor. */
interface Place {
  readonly declaration: DatatypeDeclaration;
  readonly constructor: number;
  readonly field: number;
}

const placeholders = (): Sort[] => [];

/** The instance whose parameters are placeholders. */
function genericSort(bank: TermBank, declaration: DatatypeDeclaration): Sort {
  const known = bank.memo(placeholders);
  while (known.length < declaration.arity) known.push(bank.declareSort(`T${known.length + 1}`));
  return datatypeSort(bank, declaration, known.slice(0, declaration.arity));
}

/** The parameters of a constructor's datatype that the sorts of its arguments reveal. */
function inferParameters(generic: FunctionSymbol, actual: readonly Sort[]): Sort[] | undefined {
  const found = new Map<Sort, Sort>();
  const pairs = generic.domain.slice(0, actual.length).map((sort, i) => [sort, actual[i]]);
  for (const [pattern, sort] of pairs) {
    if (pattern.args.length === 0) found.set(pattern, sort);
    else if (pattern.name === sort.name && pattern.args.length === sort.args.length) {
      pattern.args.forEach((arg, i) => pairs.push([arg, sort.args[i]]));
    }
  }
  const parameters = generic.range.args.flatMap((parameter) => found.get(parameter) ?? []);
  return parameters.length === generic.range.args.length ? parameters : undefined;
}

function construct(bank: TermBank, place: Place, id: Identifier, args: readonly Term[]): Term {
  const { declaration, constructor } = place;
  const generic = constructorsOf(genericSort(bank, declaration))[constructor].symbol;
  const given = id.as !== undefined && declarationOf(id.as) === declaration ? id.as : undefined;
  const sorts = args.map((arg) => arg.sort);
  const parameters = given?.args ?? inferParameters(generic, sorts);
  if (parameters === undefined) {
    if (args.length !== generic.domain.length) return applyChecked(bank, generic, args);
    throw new InputError(`the sort of ${id.name} is ambiguous; write (as ${id.name} Sort)`);
  }
  const sort = datatypeSort(bank, declaration, parameters);
  return applyChecked(bank, constructorsOf(sort)[constructor].symbol, args);
}

/** The constructor of `place` in the sort of the first argument. */
function inspected(place: Place, name: string, args: readonly Term[]): Constructor {
  if (args.length === 0 || declarationOf(args[0].sort) !== place.declaration) {
    const found = args.length === 0 ? "none" : showSort(args[0].sort);
    throw new InputError(`${name} expects a ${place.declaration.name}, but got ${found}`);
  }
  return constructorsOf(args[0].sort)[place.constructor];
}

/** Z3's and cvc5's `((_ update field) t v)`, which leaves other constructors as they are. */
function update(bank: TermBank, place: Place, args: readonly Term[]): Term {
  const { symbol, tester, selectors } = inspected(place, "update", args);
  if (args.length !== 2) throw new InputError("update takes a datatype value and a new field");
  const fields = selectors.map((selector, i) =>
    i === place.field ? args[1] : bank.apply(selector, [args[0]]),
  );
  return bank.ite(bank.apply(tester, [args[0]]), applyChecked(bank, symbol, fields), args[0]);
}

function placesOf(group: readonly DatatypeDeclaration[]): Map<string, Place[]> {
  const places = new Map<string, Place[]>();
  const add = (name: string, place: Place): void => {
    const namesakes = places.get(name) ?? [];
    if (namesakes.some((other) => other.declaration === place.declaration)) {
      throw new InputError(`${name} is declared twice in datatype ${place.declaration.name}`);
    }
    places.set(name, [...namesakes, place]);
  };
  for (const declaration of group) {
    declaration.constructors.forEach(({ name, fields }, constructor) => {
      add(name, { declaration, constructor, field: -1 });
      fields.forEach((each, field) => add(each.name, { declaration, constructor, field }));
    });
  }
  return places;
}

export function declareDatatypes(
  owner: TermBank,
  group: readonly DatatypeDeclaration[],
): DeclaredDatatypes {
  const places = placesOf(group);
  const declarations = new Map(group.map((declaration) => [declaration.name, declaration]));

  /** Members of a group may share a name; the sort at hand tells them apart. */
  const find = (name: string, isField: boolean, sort: Sort | undefined): Place | undefined => {
    const namesakes = places.get(name)?.filter(({ field }) => field >= 0 === isField);
    const wanted = sort && declarationOf(sort);
    return namesakes?.find((place) => place.declaration === wanted) ?? namesakes?.[0];
  };

  const signature: Signature = {
    names: [...declarations.keys(), ...places.keys()],

    sort(bank, { name, indices }, args) {
      const declaration = declarations.get(name);
      if (declaration === undefined || indices.length > 0) return undefined;
      if (args.length === declaration.arity) return datatypeSort(bank, declaration, args);
      throw new InputError(`${name} takes ${declaration.arity} sorts, but got ${args.length}`);
    },

    term(bank, id, args) {
      const { name, indices } = id;
      const subject = args.at(0)?.sort;
      if (indices.length === 0) {
        const field = find(name, true, subject);
        const constructor = find(name, false, id.as);
        const selects = args.length === 1 && declarationOf(args[0].sort) === field?.declaration;
        if (constructor !== undefined && !(field && selects))
          return construct(bank, constructor, id, args);
        return (
          field && applyChecked(bank, inspected(field, name, args).selectors[field.field], args)
        );
      }
      const updates = name === "update" || name === "update-field";
      if (indices.length > 1 || !(updates || name === "is")) return undefined;
      const place = find(indices[0], updates, subject);
      if (place === undefined) return undefined;
      if (updates) return update(bank, place, args);
      return applyChecked(bank, inspected(place, name, args).tester, args);
    },
  };
  const validate = (): void => validateGroup(group.map((each) => genericSort(owner, each)));
  return { signature, validate };
}

/** Prints `(as nil (List Int))` where the arguments do not reveal the sort. */
export const printing: Signature = {
  print({ symbol, sort }, printSort, printName) {
    const constructor = asConstructor(symbol);
    if (constructor === undefined || sort.args.length === 0) return undefined;
    const generic = constructorsOf(
      genericSort(bankOf(sort), declarationOf(sort) as DatatypeDeclaration),
    );
    if (inferParameters(generic[constructor.index].symbol, symbol.domain)) return undefined;
    return `(as ${printName(symbol.name)} ${printSort(sort)})`;
  },
};
