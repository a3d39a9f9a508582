/** Random ground problems over a signature, which is found by trying each name on each sort. */
import {
  isInputError,
  Random,
  tuples,
  type Sort,
  type Term,
  type TermBank,
  type Theory,
} from "@satura/kernel";
import type { ConformanceOptions } from "./options.js";
import type { Subject } from "./subject.js";

const MAX_ARITY = 3;
const CONSTANTS_PER_SORT = 3;

interface Operation {
  readonly domain: readonly Sort[];
  readonly range: Sort;
  apply(args: readonly Term[]): Term;
}

function unlessRefused<T>(make: () => T): T[] {
  try {
    return [make()];
  } catch (error) {
    if (isInputError(error)) return [];
    throw error;
  }
}

export class Generator {
  readonly sorts: Sort[];
  readonly constants: Term[] = [];
  readonly random: Random;
  private readonly bank: TermBank;
  private readonly operations: Operation[] = [];

  constructor(subject: Subject, theory: Theory, options: ConformanceOptions) {
    const { environment, solver } = subject;
    const { bank } = solver;
    const own = theory.signature?.names ?? [];
    this.bank = bank;
    this.random = new Random(options.seed ?? 1);
    const sorts =
      options.sorts?.map((text) => subject.sort(text)) ??
      [...own, ...environment.sortNames()].flatMap((name) =>
        unlessRefused(() => subject.sort(`|${name}|`)),
      );
    this.sorts = [];
    for (const sort of new Set(sorts)) this.addSort(sort);
    if (sorts.length === 0)
      throw new Error(`${theory.name} has no sort without parameters; give the sorts option`);

    const usable = [...new Set([...sorts, bank.bool])];
    const names = options.symbols ?? [...own, ...[...environment.entries()].map(([name]) => name)];
    for (const name of new Set(names)) {
      const apply = (args: readonly Term[]): Term =>
        environment.apply({ name, indices: [], as: undefined }, args);
      for (let arity = 0; arity <= MAX_ARITY; arity++) {
        for (const domain of tuples(Array.from({ length: arity }, () => usable))) {
          const sample = unlessRefused(() =>
            apply(domain.map((sort, i) => bank.variable(i, sort))),
          );
          for (const { sort: range } of sample)
            if (usable.includes(range)) this.operations.push({ domain, range, apply });
        }
      }
    }
    for (const sort of this.sorts.filter((candidate) => candidate.theory !== "")) {
      for (let i = 0; i < Math.min(2, solver.registry.cardinality(sort)); i++) {
        const value = solver.registry.valueAt(sort, i);
        if (value.args.length === 0 && value.symbol.theory !== "")
          this.addOperation([], sort, () => value);
      }
    }
  }

  addSort(sort: Sort): void {
    if (this.sorts.includes(sort)) return;
    this.sorts.push(sort);
    for (let i = 0; i < CONSTANTS_PER_SORT; i++)
      this.constants.push(this.bank.freshConstant("c", sort));
  }

  addOperation(domain: readonly Sort[], range: Sort, apply: Operation["apply"]): void {
    this.operations.push({ domain, range, apply });
  }

  /** A few literals, and with `disjunctions` some clauses of two. */
  problem(disjunctions = true): Term[] {
    const { bank, random } = this;
    // Terms recur within a problem, since unrelated ones seldom contradict each other.
    const used: Term[] = [];
    const literal = (): Term => (random.chance(0.35) ? bank.not(this.atom(used)) : this.atom(used));
    return Array.from({ length: 2 + random.below(6) }, () =>
      disjunctions && random.chance(0.2) ? bank.or([literal(), literal()]) : literal(),
    );
  }

  private atom(used: Term[]): Term {
    const { bank, random } = this;
    const predicates = this.operations.filter(({ range }) => range === bank.bool);
    if (predicates.length > 0 && random.chance(0.3))
      return this.application(random.pick(predicates), 2, used);
    const sort = random.pick(this.sorts);
    const left = this.term(sort, 1 + random.below(2), used);
    const right = this.term(sort, random.below(3), used);
    return bank.equal(left, left === right ? this.term(sort, 0, []) : right);
  }

  private application({ domain, apply }: Operation, depth: number, used: Term[]): Term {
    return apply(domain.map((sort) => this.term(sort, this.random.below(depth), used)));
  }

  private term(sort: Sort, depth: number, used: Term[]): Term {
    const { random } = this;
    const earlier = used.filter((term) => term.sort === sort);
    if (earlier.length > 0 && random.chance(0.25)) return random.pick(earlier);
    const operations = this.operations.filter(({ range }) => range === sort);
    if (depth > 0 && operations.length > 0) {
      const term = this.application(random.pick(operations), depth, used);
      used.push(term);
      return term;
    }
    const constants = this.constants.filter((constant) => constant.sort === sort);
    return constants.length > 0 ? random.pick(constants) : this.bank.truth(random.chance(0.5));
  }
}
