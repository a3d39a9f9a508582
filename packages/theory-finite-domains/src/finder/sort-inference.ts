/**
 * Divides each declared sort into the finest domains that keep the clauses well sorted. Each can
 * be permuted on its own, and often needs fewer elements than the whole sort.
 * Claessen and Sörensson, "New techniques that improve MACE-style finite model finding", 2003.
 */
import { isVariable, subterms } from "@satura/kernel";
import type { FunctionSymbol, Host, PlainClause, Sort, Term } from "@satura/kernel";
import { isOpen, sidesOf, valuesOf } from "../sorts.js";
import { UnionFind } from "@satura/kernel/calculus";
import type { Domain, Relation } from "./flat.js";

/** A column of a relation, a variable of a clause, or the values of a sort. */
interface Place {
  readonly sort: Sort;
}

export class InferredSorts {
  private readonly classes = new UnionFind<Place>();
  private readonly columns = new Map<FunctionSymbol, Place[]>();
  private readonly variables = new Map<PlainClause, Place[]>();
  private readonly valuePlaces = new Map<Sort, Place>();
  private readonly domainByRoot = new Map<Place, Domain>();
  private readonly relationBySymbol = new Map<FunctionSymbol, Relation>();

  constructor(private readonly host: Host) {}

  get domains(): Domain[] {
    return [...this.domainByRoot.values()];
  }

  get relations(): Relation[] {
    return [...this.relationBySymbol.values()];
  }

  /** Every clause must be added before any domain is asked for. */
  add(clause: PlainClause): void {
    this.variables.set(clause, []);
    for (const term of subterms(sidesOf(clause))) {
      this.host.budget.spend(4 + 3 * term.args.length);
      term.args.forEach((arg, i) =>
        this.classes.union(this.columnsOf(term)[i], this.place(clause, arg)),
      );
    }
    for (const { left, right } of clause.literals) {
      this.classes.union(this.place(clause, left), this.place(clause, right));
    }
  }

  domain(clause: PlainClause, term: Term): Domain {
    return this.domainAt(this.place(clause, term));
  }

  /** The number of a value among the elements of its domain. */
  pin(value: Term): number {
    const { pinned } = this.domainAt(this.valuePlace(value.sort));
    const index = pinned.indexOf(value);
    return index >= 0 ? index : pinned.push(value) - 1;
  }

  relation(term: Term): Relation {
    const { symbol } = term;
    let relation = this.relationBySymbol.get(symbol);
    if (relation === undefined) {
      const isFunction = symbol.range !== this.host.bank.bool;
      const places = this.columnsOf(term).slice(0, isFunction ? undefined : -1);
      const columns = places.map((place) => this.domainAt(place));
      relation = { symbol, columns, isFunction, occurrences: 0 };
      this.relationBySymbol.set(symbol, relation);
      if (isFunction) columns[columns.length - 1].sources.push(relation);
    }
    relation.occurrences++;
    return relation;
  }

  private domainAt(place: Place): Domain {
    const root = this.classes.find(place);
    let domain = this.domainByRoot.get(root);
    if (domain === undefined) {
      const { registry } = this.host;
      const open = isOpen(registry, root.sort);
      const pinned = open ? [] : valuesOf(registry, root.sort);
      domain = { sort: root.sort, open, pinned, sources: [], monotone: true };
      this.domainByRoot.set(root, domain);
    }
    return domain;
  }

  private columnsOf({ symbol, args, sort }: Term): Place[] {
    let places = this.columns.get(symbol);
    if (places === undefined) {
      places = [...args.map((arg) => arg.sort), sort].map((column) => this.newPlace(column));
      this.columns.set(symbol, places);
    }
    return places;
  }

  /** The place of the values of a sort, which is its only one if a theory fixes them all. */
  private valuePlace(sort: Sort): Place {
    const place = this.valuePlaces.get(sort) ?? { sort };
    this.valuePlaces.set(sort, place);
    return place;
  }

  private newPlace(sort: Sort): Place {
    return isOpen(this.host.registry, sort) ? { sort } : this.valuePlace(sort);
  }

  private place(clause: PlainClause, term: Term): Place {
    if (term.symbol.kind === "value") return this.valuePlace(term.sort);
    if (!isVariable(term)) return this.columnsOf(term)[term.args.length];
    return ((this.variables.get(clause) as Place[])[term.variable] ??= this.newPlace(term.sort));
  }
}
