/**
 * Datatypes over the congruence closure. Each constructor term states what its selectors and its
 * tester give, so that congruence alone yields injectivity. A class is split into its constructors
 * only when the assignment is complete, and only if it is inspected or its sort is finite.
 * Barrett, Shikanian and Tinelli, "An abstract decision procedure for a theory of inductive data
 * types", 2007.
 */
import type { FinalCheck, GroundHost, GroundSolver, Lit } from "@satura/kernel";
import type { ModelBuilder, Sort, Term } from "@satura/kernel";
import { isArraySort, isSelect } from "@satura/theory-arrays";
import { constructorsOf, datatypeRole, isDatatypeSort, type Constructor } from "../datatype.js";
import { layoutOf } from "../values.js";
import { arrayContainment, findCycle, type Containment } from "./cycles.js";
import { ClassValues } from "./model.js";

/** With more constructors than this, a term gets so many guesses before it gets a case for each. */
const GUESSES = 16;

export class DatatypeSolver implements GroundSolver {
  readonly usesCongruence = true;
  private readonly terms: Term[] = [];
  private readonly constructorTerms: Term[] = [];
  /** The arguments of selectors and testers. */
  private readonly inspected = new Set<Term>();
  private readonly arrayReads: Containment[] = [];
  private readonly testers = new Map<Lit, Term>();
  private readonly unfolded = new Set<Term>();
  /** Axioms wait for `propagate`, since they bring in new terms. */
  private readonly pending: (() => void)[] = [];
  /** A constructor term for each representative that got one by a merge. */
  private readonly inherited = new Map<Term, Term>();
  private readonly trail: Term[] = [];
  private readonly levels: number[] = [];
  private readonly guesses = new Map<Term, number>();
  private nextGuess = 0;
  private throughArrays: Sort | undefined;
  private values: ClassValues | undefined;

  constructor(private readonly host: GroundHost) {}

  addTerm(term: Term, lit: Lit): void {
    const { host } = this;
    if (isDatatypeSort(term.sort)) this.addMember(term);
    const role = datatypeRole(term.symbol);
    if (role === undefined) return;
    for (const part of [term, ...term.args]) if (part.sort === host.bank.bool) host.add(part);
    if (role.kind === "constructor") {
      this.constructorTerms.push(term);
      this.pending.push(() => this.describe(term, role.owner));
      return;
    }
    const [subject] = term.args;
    this.inspected.add(subject);
    if (subject.symbol === role.owner.symbol) return;
    if (role.kind === "tester") {
      this.testers.set(lit, term);
      host.watch(lit);
    } else if (constructorsOf(subject.sort).length === 1) {
      this.pending.push(() => this.unfold(subject, role.owner));
    }
  }

  assert(lit: Lit): void {
    const test = this.testers.get(lit);
    if (test === undefined) return;
    const owner = datatypeRole(test.symbol)?.owner as Constructor;
    this.pending.push(() => {
      if (this.constructorIn(test.args[0])?.symbol !== owner.symbol)
        this.unfold(test.args[0], owner);
    });
  }

  merge(root: Term, absorbed: Term): void {
    const [kept, added] = [this.constructorAt(root), this.constructorAt(absorbed)];
    if (added === undefined) return;
    if (kept === undefined) {
      this.inherited.set(root, added);
      this.trail.push(root);
    } else if (kept.symbol !== added.symbol) {
      this.pending.push(() => this.separate(kept, added));
    }
  }

  propagate(): void {
    for (let task = this.pending.pop(); task !== undefined; task = this.pending.pop()) task();
  }

  push(): void {
    this.levels.push(this.trail.length);
  }

  pop(levels: number): void {
    const [length] = this.levels.splice(this.levels.length - levels);
    for (const root of this.trail.splice(length)) this.inherited.delete(root);
  }

  finalCheck(): FinalCheck {
    this.values = undefined;
    if (this.pending.length > 0) {
      this.propagate();
      return "progress";
    }
    const { congruence, budget } = this.host;
    budget.spend(2 * (this.terms.length + this.constructorTerms.length));
    const constructed = this.constructedClasses();
    for (const term of this.constructorTerms) {
      const other = constructed.get(congruence.find(term)) as Term;
      if (other.symbol === term.symbol) continue;
      this.separate(term, other);
      return "progress";
    }
    if (this.breakCycle(constructed) || this.split(constructed)) return "progress";
    if (this.throughArrays === undefined) return "consistent";
    return { incomplete: `datatype ${this.throughArrays.name} is recursive through an array` };
  }

  buildValue(term: Term, builder: ModelBuilder): Term {
    const { congruence } = this.host;
    if (this.values === undefined) {
      const classes = [...new Set(this.terms.map((each) => congruence.find(each)))];
      this.values = new ClassValues(congruence, builder, classes, this.constructedClasses());
    }
    return this.values.valueOf(term);
  }

  private addMember(term: Term): void {
    this.terms.push(term);
    if (!layoutOf(term.sort, this.host.registry).throughArrays) return;
    this.throughArrays = term.sort;
    for (let read = arrayContainment(term); read !== undefined;) {
      this.arrayReads.push(read);
      read = read.whole.symbol.operator === "select" ? arrayContainment(read.whole) : undefined;
    }
  }

  private constructorAt(representative: Term): Term | undefined {
    const isConstructed = datatypeRole(representative.symbol)?.kind === "constructor";
    return isConstructed ? representative : this.inherited.get(representative);
  }

  private constructorIn(term: Term): Term | undefined {
    return this.constructorAt(this.host.congruence.find(term));
  }

  private constructedClasses(): Map<Term, Term> {
    return new Map(this.constructorTerms.map((term) => [this.host.congruence.find(term), term]));
  }

  private add(literals: readonly Term[], rule: string, certificate?: readonly Term[]): void {
    const clause = literals.map((literal) => this.host.literal(literal));
    this.host.addClause(clause, { rule, certificate });
  }

  /** `is-C(C(x, y))`, `first(C(x, y)) = x` and `second(C(x, y)) = y`. */
  private describe(term: Term, { tester, selectors }: Constructor): void {
    const { bank } = this.host;
    if (constructorsOf(term.sort).length > 1 || selectors.length === 0) {
      this.add([bank.apply(tester, [term])], "lemma");
    }
    selectors.forEach((selector, i) => {
      this.add([bank.equal(bank.apply(selector, [term]), term.args[i])], "lemma");
    });
  }

  /** `is-C(t) → t = C(first(t), second(t))`. */
  private unfold(term: Term, { symbol, tester, selectors }: Constructor): void {
    const { bank } = this.host;
    const test = bank.apply(tester, [term]);
    if (this.unfolded.has(test)) return;
    this.unfolded.add(test);
    const fields = selectors.map((selector) => bank.apply(selector, [term]));
    const equation = bank.equal(term, bank.apply(symbol, fields));
    const isOnly = constructorsOf(term.sort).length === 1;
    this.add(isOnly ? [equation] : [bank.not(test), equation], "lemma");
  }

  private separate(left: Term, right: Term): void {
    const { bank } = this.host;
    this.add([bank.not(bank.equal(left, right))], "lemma");
  }

  private breakCycle(constructed: ReadonlyMap<Term, Term>): boolean {
    const { bank, congruence } = this.host;
    const reads = new Map<Term, Containment[]>();
    for (const read of this.arrayReads) {
      const array = congruence.find(read.whole);
      if (!reads.has(array)) reads.set(array, []);
      reads.get(array)?.push(read);
    }
    const partsOf = (node: Term): Containment[] => {
      const whole = constructed.get(node);
      if (whole !== undefined) return whole.args.map((part) => ({ whole, part }));
      if (this.throughArrays === undefined || !isArraySort(node.sort)) return [];
      const writes = congruence.members(node).filter((term) => !isSelect(term));
      return [
        ...(reads.get(node) ?? []),
        ...writes.flatMap((term) => arrayContainment(term) ?? []),
      ];
    };
    const cycle = findCycle(congruence, constructed.keys(), partsOf);
    if (cycle === undefined) return false;
    const links = cycle
      .map(({ part }, i) => [part, cycle[(i + 1) % cycle.length].whole])
      .filter(([part, next]) => part !== next)
      .map(([part, next]) => bank.not(bank.equal(part, next)));
    const certificate = cycle.flatMap(({ whole, part }) => [whole, part]);
    this.add(links, "acyclicity", certificate);
    return true;
  }

  /** Makes each class that needs a constructor choose one, trying the shallowest first. */
  private split(constructed: ReadonlyMap<Term, Term>): boolean {
    const { host } = this;
    const { bank, congruence, registry } = host;
    const open = new Map<Term, Term>();
    for (const term of this.terms) {
      const representative = congruence.find(term);
      if (constructed.has(representative) || open.has(representative)) continue;
      if (this.inspected.has(term) || registry.cardinality(term.sort) < Infinity) {
        open.set(representative, term);
      }
    }
    for (const term of open.values()) {
      const { byDepth } = layoutOf(term.sort, registry);
      if (byDepth.length > GUESSES && this.guess(term, byDepth)) continue;
      const cases = byDepth.map(({ symbol, tester, selectors }) =>
        selectors.length === 0 ? bank.equal(term, bank.apply(symbol)) : bank.apply(tester, [term]),
      );
      const chosen = cases.findIndex((each) => host.value(host.literal(each)) > 0);
      if (byDepth.length === 1 || chosen >= 0) {
        this.unfold(term, byDepth[Math.max(chosen, 0)]);
        continue;
      }
      host.prefer(host.literal(cases[0]));
      host.statistics.add("datatypes.splits");
      this.add(cases, "lemma");
    }
    return open.size > 0;
  }

  /** Offers the search one constant for `term`. They take turns, so that neighbours differ. */
  private guess(term: Term, constructors: readonly Constructor[]): boolean {
    const { host } = this;
    const made = this.guesses.get(term) ?? 0;
    const { symbol, selectors } = constructors[this.nextGuess++ % constructors.length];
    if (made === GUESSES || selectors.length > 0) return false;
    this.guesses.set(term, made + 1);
    const literal = host.literal(host.bank.equal(term, host.bank.apply(symbol)));
    if (host.value(literal) !== 0) return this.guess(term, constructors);
    host.prefer(literal);
    return true;
  }
}
