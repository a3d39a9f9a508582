/**
 * Represents declared sorts by datatypes, whose elements are the terms that their constructors
 * build. Axioms that observe such terms then read as definitions by structural recursion.
 * Goguen, Thatcher and Wagner, "An initial algebra approach to the specification, correctness and
 * implementation of abstract data types", 1978.
 */
import { isInputError, isVariable, postorder } from "@satura/kernel";
import type { DatatypeDeclaration, FunctionSymbol, Problem } from "@satura/kernel";
import type { Registry, Sort, Term } from "@satura/kernel";
import { constructorsOf } from "@satura/theory-datatypes";
import type { Constructors } from "./constructors.js";
import type { Representation } from "./representation.js";

/** The datatype for each sort; `undefined` if one would be empty, or no plugin has datatypes. */
function declare(
  registry: Registry,
  constructors: Constructors,
  withAtoms: ReadonlySet<Sort>,
): Map<Sort, Sort> | undefined {
  const { bank } = registry;
  const carriers = new Map<Sort, Sort>();
  if (constructors.size === 0) return carriers;
  const label = bank.declareSort("Label");
  const group = [...constructors].map(([sort, symbols]): DatatypeDeclaration => {
    const domains = [
      ...symbols.map(({ domain }) => domain),
      ...(withAtoms.has(sort) ? [[label]] : []),
    ];
    return {
      name: `Term${sort.id}`,
      arity: 0,
      constructors: domains.map((domain, i) => {
        const name = `${symbols.at(i)?.name ?? "atom"}.${sort.id}.${i}`;
        const field = (of: Sort, j: number) => ({
          name: `${name}.${j}`,
          sort: () => carriers.get(of) ?? of,
        });
        return { name, fields: domain.map(field) };
      }),
    };
  });
  const declared = registry.theories
    .find((t) => t.declareDatatypes)
    ?.declareDatatypes?.(bank, group);
  if (declared === undefined) return undefined;
  [...constructors.keys()].forEach((sort, i) => {
    const id = { name: group[i].name, indices: [], as: undefined };
    carriers.set(sort, declared.signature.sort?.(bank, id, []) as Sort);
  });
  try {
    declared.validate();
  } catch (error) {
    if (isInputError(error)) return undefined;
    throw error;
  }
  return carriers;
}

export interface TermAlgebra extends Representation {
  carrierOf(sort: Sort): Sort;
}

/** The sorts `withAtoms` also have elements that no constructor builds. */
export function termAlgebra(
  registry: Registry,
  problem: Problem,
  constructors: Constructors,
  withAtoms: ReadonlySet<Sort>,
): TermAlgebra | undefined {
  const { bank } = registry;
  const carriers = declare(registry, constructors, withAtoms);
  if (carriers === undefined) return undefined;
  const carrier = (sort: Sort): Sort => carriers.get(sort) ?? sort;
  const symbols = new Map<FunctionSymbol, FunctionSymbol>();
  for (const [sort, own] of constructors)
    own.forEach((symbol, i) => symbols.set(symbol, constructorsOf(carrier(sort))[i].symbol));
  const isMoved = ({ domain, range }: FunctionSymbol): boolean =>
    [...domain, range].some((sort) => carriers.has(sort));
  // The order of the symbols tells which of two defines the other.
  for (const symbol of [...problem.shape.symbols].sort((f, g) => f.id - g.id)) {
    if (symbol.kind !== "free" || symbols.has(symbol) || !isMoved(symbol)) continue;
    symbols.set(
      symbol,
      bank.declare(symbol.name, symbol.domain.map(carrier), carrier(symbol.range)),
    );
  }

  const images = new Map<Term, Term | undefined>();
  const imageOf = (term: Term): Term | undefined => {
    const { symbol, sort } = term;
    if (isVariable(term)) return carriers.has(sort) ? bank.freshVariable(carrier(sort)) : term;
    const args = term.args.map((arg) => images.get(arg));
    if (!args.every((arg) => arg !== undefined)) return undefined;
    if (symbol.connective === "ite") return bank.ite(args[0], args[1], args[2]);
    const image = isMoved(symbol) ? symbols.get(symbol) : symbol;
    return image && bank.apply(image, args);
  };
  return {
    name: `terms for ${[...carriers.keys()].map(({ name }) => name).join(", ")}`,
    translate(root) {
      postorder(
        root,
        (term) => images.has(term),
        (term) => images.set(term, imageOf(term)),
      );
      return images.get(root);
    },
    carrierOf: carrier,
    carriers: new Set(carriers.values()),
    symbols: [...symbols.values()],
  };
}
