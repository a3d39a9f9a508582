/** Random ground problems over a theory's language. */
import { binderOf, instantiate, Random, subterms } from "@satura/kernel";
import type { Sort, Term, TermBank, Theory } from "@satura/kernel";
import { languageOf, type Operation } from "./language.js";
import type { ConformanceOptions } from "./options.js";
import type { Subject } from "./subject.js";

const CONSTANTS_PER_SORT = 3;

export class Generator {
  readonly sorts: Sort[] = [];
  readonly constants: Term[] = [];
  readonly operations: Operation[];
  readonly random: Random;
  private readonly bank: TermBank;

  constructor(
    private readonly subject: Subject,
    theory: Theory,
    options: ConformanceOptions,
  ) {
    const { sorts, operations } = languageOf(subject, theory, options);
    this.bank = subject.solver.bank;
    this.random = new Random(options.seed ?? 1);
    this.operations = [...operations];
    for (const sort of sorts) this.addSort(sort);
  }

  addSort(sort: Sort): void {
    if (this.sorts.includes(sort)) return;
    this.sorts.push(sort);
    for (let i = 0; i < CONSTANTS_PER_SORT; i++)
      this.constants.push(this.subject.declare("c", [], sort)([]));
  }

  addOperation(domain: readonly Sort[], range: Sort, apply: Operation["apply"]): void {
    this.operations.push({ domain, range, apply });
  }

  /** A ground instance of a universal formula; `undefined` if it needs a sort that has no terms. */
  instance(formula: Term, depth: number): Term | undefined {
    while (formula.symbol.connective === "forall") {
      const sorts = binderOf(formula).variables.map(({ sort }) => sort);
      if (!sorts.every((sort) => sort === this.bank.bool || this.sorts.includes(sort)))
        return undefined;
      const terms = sorts.map((sort, i) => this.apart(sort, i, depth));
      formula = instantiate(this.bank, formula, terms);
    }
    return formula;
  }

  /**
   * Denies one small identity, such as `f(a, b) = f(b, a)` or `f(a, b) = a`. A wrong rule is
   * often of this kind, and a long random problem is seldom decided by it.
   */
  probe(): Term[] {
    const { bank, random } = this;
    const proper = this.operations.filter(({ domain }) => domain.length > 0);
    if (proper.length === 0) return this.problem();
    const { domain, range, apply } = random.pick(proper);
    const args = domain.map((sort, i) => this.apart(sort, i, random.below(2)));
    const left = apply(args);
    const others = [...subterms(args), this.term(range, 1, [])].filter(
      ({ sort }) => sort === range,
    );
    if (domain.every((sort) => sort === domain[0])) others.push(apply(args.toReversed()));
    return [bank.not(bank.equal(left, random.pick(others)))];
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

  /** At depth 0, a constant that differs from those at the neighbouring positions. */
  private apart(sort: Sort, position: number, depth: number): Term {
    const constants = this.constants.filter((constant) => constant.sort === sort);
    if (depth > 0 || constants.length === 0) return this.term(sort, depth, []);
    return constants[position % constants.length];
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
