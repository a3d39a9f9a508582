/**
 * A plugin's own vocabulary as free symbols, whose axioms join a problem that uses them. Every
 * method can then work with them, and the plugin recognises them as it would a user's names.
 */
import { InputError } from "../errors/input-error.js";
import type { Identifier, Theory } from "../plugin/index.js";
import { freeVariables, showSort, substitute } from "../terms/index.js";
import type { FunctionSymbol, Sort, Term, TermBank } from "../terms/index.js";

/** A sort, perhaps with parameters or indices, and the symbols that come with each instance. */
export interface SortFamily {
  readonly name: string;
  /** How the sort is written, for error messages. */
  readonly usage: string;
  /** The start of its symbols' names. */
  readonly prefix: string;
  accepts(parameters: readonly Sort[], indices: readonly number[]): boolean;
  /** Declares the symbols of one instance, and gives its axioms with their variables free. */
  present(instance: FamilyInstance): readonly Term[];
}

export interface FamilyInstance {
  readonly bank: TermBank;
  readonly sort: Sort;
  readonly indices: readonly number[];
  declare(name: string, domain: readonly Sort[], range: Sort): FunctionSymbol;
}

interface Presented {
  readonly sort: Sort;
  readonly symbols: readonly FunctionSymbol[];
  readonly axioms: readonly Term[];
}

function closure(bank: TermBank, formula: Term): Term {
  const renaming = new Map(freeVariables(formula).map((v) => [v, bank.freshVariable(v.sort)]));
  return bank.forall([...renaming.values()], substitute(bank, formula, renaming));
}

function present(
  bank: TermBank,
  family: SortFamily,
  id: Identifier,
  args: readonly Sort[],
): Presented {
  const indices = id.indices.map((index) => (/^\d+$/.test(index) ? Number(index) : NaN));
  if (indices.some(Number.isNaN) || !family.accepts(args, indices)) {
    throw new InputError(`the sort ${id.name} is written ${family.usage}`);
  }
  const sort = bank.sort({ theory: "", name: id.name, indices: id.indices, args });
  const symbols: FunctionSymbol[] = [];
  const declare: FamilyInstance["declare"] = (name, domain, range) => {
    symbols.push(bank.declare(family.prefix + name, domain, range));
    return symbols[symbols.length - 1];
  };
  const axioms = family.present({ bank, sort, indices, declare });
  return { sort, symbols, axioms: axioms.map((axiom) => closure(bank, axiom)) };
}

function resolve(
  named: readonly FunctionSymbol[],
  id: Identifier,
  args: readonly Term[],
): FunctionSymbol {
  const fitting = named.filter(
    ({ domain, range }) =>
      range === (id.as ?? range) &&
      domain.length === args.length &&
      domain.every((sort, i) => sort === args[i].sort),
  );
  if (fitting.length === 1) return fitting[0];
  if (fitting.length > 1) throw new InputError(`write (as ${id.name} SORT) to choose a sort`);
  const expected = named.map(({ domain }) => `(${domain.map(showSort).join(" ")})`).join(" or ");
  const found = args.map((arg) => showSort(arg.sort)).join(" ");
  throw new InputError(`${id.name} expects ${expected}, but got (${found})`);
}

export function sortFamilies(
  families: readonly SortFamily[],
): Pick<Theory, "signature" | "axioms"> {
  const instances = (): Map<string, Presented> => new Map();
  return {
    signature: {
      names: families.map(({ name }) => name),
      sort(bank, id, args) {
        const family = families.find(({ name }) => name === id.name);
        if (family === undefined) return undefined;
        const key = `${id.name}|${id.indices.join()}|${args.map((arg) => arg.id).join()}`;
        const instance = bank.memo(instances).get(key) ?? present(bank, family, id, args);
        bank.memo(instances).set(key, instance);
        return instance.sort;
      },
      term(bank, id, args) {
        if (!families.some(({ prefix }) => id.name.startsWith(prefix))) return undefined;
        const symbols = [...bank.memo(instances).values()].flatMap((i) => i.symbols);
        const named = symbols.filter(({ name }) => name === id.name && id.indices.length === 0);
        return named.length === 0 ? undefined : bank.apply(resolve(named, id, args), args);
      },
    },
    axioms(registry, asserted) {
      const made = [...registry.bank.memo(instances).values()];
      // A sort that is only a datatype's field still decides how many values that has.
      const used = registry.withParts(made.length === 0 ? [] : asserted.shape.sorts);
      return made.filter(({ sort }) => used.has(sort)).flatMap(({ axioms }) => axioms);
    },
  };
}
