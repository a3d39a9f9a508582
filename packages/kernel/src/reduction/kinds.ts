/**
 * Kinds are the finest sorts that a set of clauses could have been written with. They tell arrays
 * from their indices in a problem that has only one sort, as most TPTP problems do.
 * Claessen and Sörensson, "New techniques that improve MACE-style finite model finding", 2003.
 */
import { termsOf, type PlainClause } from "../clausify/index.js";
import { isVariable, type FunctionSymbol, type Term } from "../terms/index.js";

/** An argument or the result of a symbol, or a variable of one clause. */
type Place = string;

export class Kinds {
  private readonly links = new Map<Place, Place>();

  constructor(private readonly clauses: readonly PlainClause[]) {
    for (const [index, { literals }] of clauses.entries()) {
      for (const { left, right } of literals)
        this.unite(placeOf(left, index), placeOf(right, index));
      for (const { symbol, args } of termsOf([{ literals }])) {
        args.forEach((arg, position) =>
          this.unite(`${symbol.id}.${position}`, placeOf(arg, index)),
        );
      }
    }
  }

  ofResult(symbol: FunctionSymbol): Place {
    return this.find(`${symbol.id}`);
  }

  ofArgument(symbol: FunctionSymbol, position: number): Place {
    return this.find(`${symbol.id}.${position}`);
  }

  /** Whether a term of this kind has a variable, in a clause other than the `exempt` ones. */
  isQuantified(kind: Place, exempt: readonly PlainClause[]): boolean {
    return this.clauses.some(
      (clause, index) =>
        !exempt.includes(clause) &&
        [...termsOf([clause])].some(
          (term) => term.variableMask !== 0 && this.find(placeOf(term, index)) === kind,
        ),
    );
  }

  private find(place: Place): Place {
    let root = place;
    while (this.links.has(root)) root = this.links.get(root) as Place;
    if (root !== place) this.links.set(place, root);
    return root;
  }

  private unite(first: Place, second: Place): void {
    const [a, b] = [this.find(first), this.find(second)];
    if (a !== b) this.links.set(b, a);
  }
}

function placeOf(term: Term, clause: number): Place {
  return isVariable(term) ? `${clause}:${term.id}` : `${term.symbol.id}`;
}
