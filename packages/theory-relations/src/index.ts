import {
  applyChecked,
  freeVariables,
  hasSortParameter,
  InputError,
  subterms,
} from "@satura/kernel";
import type { FunctionSymbol, Identifier, Sort, Term, TermBank, Theory } from "@satura/kernel";
import { arithmetic } from "@satura/theory-arithmetic";
import { closureLaws } from "./closure.js";
import { orderLaws, ORDERS } from "./orders.js";

const CLOSURE = "transitive-closure";

interface Relation {
  readonly symbol: FunctionSymbol;
  readonly axioms: readonly Term[];
  /** The term whose id is in its key. Holding it here keeps a sweep from freeing it. */
  readonly sample: Term | undefined;
}

const relationsMade = (): Map<string, Relation> => new Map();

function relationFor(
  bank: TermBank,
  key: string,
  name: string,
  sort: Sort,
  laws: (symbol: FunctionSymbol) => Term[],
  sample?: Term,
): FunctionSymbol {
  const made = bank.memo(relationsMade);
  let relation = made.get(key);
  if (relation === undefined) {
    const symbol = bank.declare(name, [sort, sort], bank.bool);
    const axioms = laws(symbol).map((law) => bank.forall(freeVariables(law), law));
    made.set(key, (relation = { symbol, axioms, sample }));
  }
  return relation.symbol;
}

function symbolFor(
  bank: TermBank,
  { name, indices, named }: Identifier,
  sort: Sort,
): FunctionSymbol {
  const title = `${name}!${indices[0]}`;
  if (name !== CLOSURE)
    return relationFor(bank, `${title} ${sort.id}`, title, sort, (symbol) =>
      orderLaws(bank, name, symbol),
    );
  if (named === undefined) throw new InputError(`${CLOSURE} needs the name of a relation`);
  const edge = (from: Term, to: Term): Term => named.apply([from, to]);
  // A name may mean another relation in another scope, so what it gives tells closures apart.
  const pair = [bank.variable(0, sort), bank.variable(1, sort)];
  const sample = named.apply(pair);
  const isClosed = freeVariables(sample).every((variable) => pair.includes(variable));
  if (sample.sort !== bank.bool || !isClosed)
    throw new InputError(`${indices[0]} must be a declared or defined relation`);
  if ([...subterms([sample])].some((part) => hasSortParameter(bank, part.sort)))
    throw new InputError(`${CLOSURE} cannot be used with a sort parameter`, "unsupported");
  const laws = (symbol: FunctionSymbol): Term[] => closureLaws(bank, symbol, edge);
  return relationFor(bank, `${sample.id} ${sort.id}`, title, sort, laws, sample);
}

/** Orders such as `(_ partial-order 0)`, and `(_ transitive-closure R)`. */
export function relations(): Theory {
  return {
    name: "relations",
    requires: [arithmetic()],
    signature: {
      names: [...ORDERS.keys(), CLOSURE],
      term(bank, id, args) {
        if (id.indices.length !== 1 || !(ORDERS.has(id.name) || id.name === CLOSURE))
          return undefined;
        if (args.length !== 2)
          throw new InputError(`${id.name} takes 2 arguments, but is given ${args.length}`);
        return applyChecked(bank, symbolFor(bank, id, args[0].sort), args);
      },
    },
    axioms({ bank }, asserted) {
      const made = [...bank.memo(relationsMade).values()];
      if (made.length === 0) return [];
      // The axioms of a closure may mention relations that were made before it.
      const used = new Set(asserted.shape.symbols);
      const axioms: Term[] = [];
      for (const relation of made.toReversed()) {
        if (!used.has(relation.symbol)) continue;
        axioms.push(...relation.axioms);
        for (const { symbol } of subterms(relation.axioms)) used.add(symbol);
      }
      return axioms;
    },
  };
}
