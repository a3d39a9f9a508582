/**
 * The propositional problem whose models are the models of a flat problem up to given sizes.
 * McCune, "Mace4 reference manual and guide", 2003, after his MACE of 1994.
 *
 * Each sort has a literal that lets functions overflow its elements. With those literals free, a
 * piece of any model at all is a solution, so a refutation says which sorts must grow, or none.
 */
import { InputError } from "@satura/kernel";
import { SatSolver } from "@satura/ground";
import type { Host, Lit, Search, Sort, Term } from "@satura/kernel";
import { tuples } from "@satura/kernel/calculus";
import { product } from "../sorts.js";
import { namedElements } from "./flat.js";
import type { Domain, FlatClause, FlatLiteral, FlatProblem, Relation } from "./flat.js";
import { symmetryClauses } from "./symmetry.js";

const MAX_CELLS = 2_000_000;
const MAX_CLAUSES = 5_000_000;
const MAX_INSTANCES = 200_000_000;

export interface Sizing {
  readonly size: number;
  /** Whether no model has more elements. */
  readonly isBound: boolean;
}

/** The literals of one declared sort. */
interface Extent {
  readonly present: readonly Lit[];
  readonly overflow: Lit;
}

export type Attempt =
  | { readonly status: "model" | "too large" }
  | { readonly status: "refuted"; readonly cramped: readonly Sort[] };

export class Encoding {
  /** Whether a result that a theory leaves open was fixed, so that a refutation proves nothing. */
  hasGuessed = false;
  private readonly sat: SatSolver;
  private readonly truth: Lit;
  private readonly tables = new Map<Relation, Int32Array>();
  private readonly extents = new Map<Sort, Extent>();
  /** 1 at the literals of unit clauses. */
  private known = new Uint8Array(0);
  private clauseCount = 0;

  constructor(
    private readonly host: Host,
    private readonly problem: FlatProblem,
    private readonly sizings: ReadonlyMap<Sort, Sizing>,
    seed: number,
  ) {
    this.sat = new SatSolver(host.budget, { seed });
    this.truth = this.sat.newLiteral();
  }

  size(domain: Domain): number {
    if (!domain.open) return domain.pinned.length;
    const { size } = this.sizings.get(domain.sort) as Sizing;
    return domain.monotone ? Math.min(size, namedElements(domain)) : size;
  }

  /** In the model: whether a row is in a relation. */
  holds(relation: Relation, row: number): boolean {
    return this.sat.value(this.table(relation)[row]) > 0;
  }

  /** In the model: how many elements a declared sort has. */
  population(sort: Sort): number {
    const { present } = this.extents.get(sort) as Extent;
    return present.filter((lit) => this.sat.value(lit) > 0).length;
  }

  *attempt(): Search<Attempt> {
    const { problem, sat } = this;
    const total = (counts: number[]): number => counts.reduce((a, b) => a + b, 0);
    const cells = total(problem.relations.map(({ columns }) => this.count(columns)));
    const instances = total(problem.clauses.map(({ variables }) => this.count(variables)));
    if (cells > MAX_CELLS || instances > MAX_INSTANCES) return { status: "too large" };

    yield* this.declare();
    for (const clause of problem.clauses) {
      yield* this.instantiate(clause);
      if (this.clauseCount > MAX_CLAUSES) return { status: "too large" };
    }
    const extents = [...this.extents];
    const status = yield* sat.solve(extents.map(([, { overflow }]) => overflow ^ 1));
    if (status === "sat") return { status: "model" };
    const blamed = extents.filter(([, { overflow }]) => sat.core.includes(overflow ^ 1));
    return { status: "refuted", cramped: blamed.map(([sort]) => sort) };
  }

  private count(domains: readonly Domain[]): number {
    return product(domains.map((domain) => this.size(domain)));
  }

  private table(relation: Relation): Int32Array {
    return this.tables.get(relation) as Int32Array;
  }

  private add(clause: readonly Lit[]): void {
    if (clause.length === 1) this.known[clause[0]] = 1;
    this.clauseCount++;
    this.sat.addClause(clause);
  }

  private *declare(): Search<void> {
    const { problem, sat, host } = this;
    for (const [sort, sizing] of this.sizings) this.extents.set(sort, this.newExtent(sort, sizing));
    for (const relation of problem.relations) {
      const table = new Int32Array(this.count(relation.columns));
      for (let row = 0; row < table.length; row++) table[row] = sat.newLiteral();
      this.tables.set(relation, table);
      host.budget.spend(4 + table.length);
      if (host.budget.shouldYield) yield;
    }
    this.known = new Uint8Array(2 * sat.variables);
    this.add([this.truth]);
    for (const domain of problem.domains) {
      if (!domain.open) continue;
      const size = this.size(domain);
      const at = (relation: Relation, args: readonly number[]): Int32Array => {
        const start =
          size * args.reduce((row, x, i) => row * this.size(relation.columns[i]) + x, 0);
        return this.table(relation).subarray(start, start + size);
      };
      for (const clause of symmetryClauses(domain, size, at)) {
        this.add(clause.filter((lit) => this.known[lit ^ 1] === 0));
      }
    }
    for (const relation of problem.relations) {
      if (relation.symbol?.kind === "interpreted") this.tabulate(relation);
      else if (relation.isFunction) yield* this.makeFunctional(relation);
    }
  }

  private newExtent(sort: Sort, { size, isBound }: Sizing): Extent {
    const { sat, truth } = this;
    const domains = this.problem.domains.filter((domain) => domain.sort === sort);
    const certain = domains.reduce((least, { pinned }) => Math.max(least, pinned.length), 1);
    const canShrink = domains.some((domain) => !domain.monotone);
    const present = Array.from({ length: size }, (_, i) =>
      canShrink && i >= certain ? sat.newLiteral() : truth,
    );
    const overflow = isBound ? truth ^ 1 : sat.newLiteral();
    [...present.slice(1), overflow].forEach((lit, i) => sat.addClause([lit ^ 1, present[i]]));
    return { present, overflow };
  }

  private *makeFunctional(relation: Relation): Search<void> {
    const { budget } = this.host;
    const range = relation.columns[relation.columns.length - 1];
    const size = this.size(range);
    const extent = this.extents.get(range.sort);
    const escape = extent !== undefined && size < namedElements(range) ? [extent.overflow] : [];
    const table = this.table(relation);
    for (let start = 0; start < table.length; start += size) {
      const values = [...table.subarray(start, start + size)];
      this.add([...values, ...escape]);
      values.forEach((lit, i) => {
        for (let j = 0; j < i; j++) this.add([lit ^ 1, values[j] ^ 1]);
        if (extent !== undefined) this.add([lit ^ 1, extent.present[i]]);
      });
      budget.spend(size * size);
      if (budget.shouldYield) yield;
    }
  }

  /** Fixes the table of a theory's operator. Where the theory leaves it open, it is the default. */
  private tabulate(relation: Relation): void {
    const { bank, registry, budget } = this.host;
    const { symbol, columns, isFunction } = relation;
    if (symbol === undefined) return;
    const table = this.table(relation);
    let row = 0;
    for (const values of tuples(columns.map((column): readonly Term[] => column.pinned))) {
      const result = isFunction ? values.pop() : bank.true;
      const term = bank.apply(symbol, values);
      const theory = registry.theory(symbol.theory);
      const fixed = theory?.evaluate?.(term, values, registry);
      if (fixed === undefined && theory?.leavesOpen?.(term, values) !== true) {
        throw new InputError(`${symbol.theory} cannot evaluate ${symbol.name}`, "unsupported");
      }
      this.hasGuessed ||= fixed === undefined;
      const holds = (fixed ?? registry.valueAt(symbol.range, 0)) === result;
      this.add([table[row++] ^ (holds ? 0 : 1)]);
      budget.spend(5);
    }
  }

  private literalAt({ positive, relation, args }: FlatLiteral, clause: FlatClause): Reader {
    const sign = positive ? 0 : 1;
    const [x, y] = args;
    if (relation === "equal") {
      return (at) => this.truth ^ ((x < 0 ? ~x : at[x]) === (y < 0 ? ~y : at[y]) ? 0 : 1);
    }
    if (relation === "present") {
      const { present } = this.extents.get(clause.variables[x].sort) as Extent;
      return (at) => present[at[x]] ^ sign;
    }
    const table = this.table(relation);
    const sizes = relation.columns.map((column) => this.size(column));
    return (at) => {
      let row = 0;
      for (let i = 0; i < args.length; i++) {
        row = row * sizes[i] + (args[i] < 0 ? ~args[i] : at[args[i]]);
      }
      return table[row] ^ sign;
    };
  }

  /** Counts through the assignments, and skips all that extend one which makes a literal true. */
  private *instantiate(clause: FlatClause): Search<void> {
    const { known } = this;
    const { budget } = this.host;
    // Level i + 1 assigns variable i, and holds the literals that are complete by then.
    const sizes = [1, ...clause.variables.map((domain) => this.size(domain))];
    const readers = sizes.map((): Reader[] => []);
    for (const literal of clause.literals) {
      const level = literal.args.reduce((most, arg) => Math.max(most, arg + 1), 0);
      readers[level].push(this.literalAt(literal, clause));
    }
    budget.spend(10 * clause.literals.length);
    const counters = new Int32Array(sizes.length);
    const assignment = counters.subarray(1);
    const lengths = new Int32Array(sizes.length);
    const instance: Lit[] = [];
    for (let level = 0; level >= 0 && this.clauseCount <= MAX_CLAUSES;) {
      while (instance.length > lengths[level]) instance.pop();
      let isTrue = false;
      for (const read of readers[level]) {
        const lit = read(assignment);
        if ((isTrue = known[lit] === 1)) break;
        if (known[lit ^ 1] === 0) instance.push(lit);
      }
      if (!isTrue && level + 1 < sizes.length) {
        lengths[++level] = instance.length;
        counters[level] = 0;
        continue;
      }
      if (!isTrue) this.add(instance);
      while (level >= 0 && ++counters[level] === sizes[level]) level--;
      budget.spend(1);
      if (budget.shouldYield) yield;
    }
  }
}

/** The propositional literal of a flat literal under an assignment of its clause's variables. */
type Reader = (assignment: Int32Array) => Lit;
