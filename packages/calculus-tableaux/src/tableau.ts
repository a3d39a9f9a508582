/**
 * C-tableaux: a combination of universal theories that may share any symbols, each used only
 * through a check of literals. Conflict-driven search does the decomposition, by choosing which
 * terms are equal and which shared atoms hold. A theory that rejects the branch closes it, and the
 * literals it needed become a clause. When all accept, abstraction names every term of one more
 * height, so that the procedure is fair and refutes whatever is unsatisfiable.
 * Zarba, "C-tableaux", 2004.
 */
import { theorem } from "@satura/kernel";
import { GroundEngine } from "@satura/ground";
import { ancestors, clausify, derive, isGround, showSort, subterms } from "@satura/kernel";
import type { FunctionSymbol, Host, Outcome, Problem, Request, Search } from "@satura/kernel";
import type { Sort, Step, Term } from "@satura/kernel";
import { tuples, within } from "@satura/kernel/calculus";
import { finiteModels } from "@satura/theory-finite-domains";
import { isStablyInfinite, type Component } from "./components.js";

/** A branch states a disequation for each pair of its elements, so they cannot be many. */
const MAX_ELEMENTS = 150;
const MAX_ATOMS = 20_000;
/** The steps that a theory gets for one branch. They double with each height. */
const FIRST_ALLOWANCE = 2_000_000;
const LAST_ALLOWANCE = FIRST_ALLOWANCE * 2 ** 20;

export class Tableau {
  private readonly engine: GroundEngine;
  private readonly terms = new Set<Term>();
  private readonly sorts: readonly Sort[];
  private readonly shared: readonly FunctionSymbol[];
  private allowance = FIRST_ALLOWANCE;

  constructor(
    private readonly host: Host,
    private readonly problem: Problem,
    private readonly components: readonly Component[],
    private readonly request: Request,
  ) {
    this.engine = new GroundEngine(host, request);
    this.sorts = [...problem.shape.sorts].filter((sort) => sort !== host.bank.bool);
    const all = components.flatMap(({ symbols }) => [...symbols]);
    this.shared = [...new Set(all.filter((symbol, i) => all.indexOf(symbol) !== i))];
  }

  *run(ground: readonly Step[]): Search<Outcome> {
    const { engine, host } = this;
    for (const { step } of clausify(host, ground)) this.assert(step);
    for (const { terms } of this.components) this.name(terms);
    // A distinct object takes up an element even if it occurs only in tautologies, which are gone.
    this.name([...this.problem.shape.terms].filter(({ symbol }) => symbol.kind === "value"));
    for (const sort of this.sorts) {
      if (![...this.terms].some((term) => term.sort === sort))
        this.name([host.bank.freshConstant("any", sort)]);
    }
    while ((yield* engine.solve()) === "sat") {
      host.statistics.add("tableau.branches");
      const elements = this.elements();
      const verdict = this.isTooLarge(elements) ? undefined : yield* this.close(elements);
      if (verdict === "closed") continue;
      if (verdict === undefined) return { status: "unknown", reasons: [this.whyOpen(elements)] };
      const unnamed = this.unnamedTerms(elements);
      const isClosed = { needs: "a name for every result", holds: () => unnamed.length === 0 };
      const areDisjoint = {
        needs: "stably infinite theories that share only constants",
        holds: () => this.shared.length === 0 && this.boundedSort(elements) === undefined,
      };
      const hypothesis = [isClosed, areDisjoint].find(
        ({ holds }) => verdict === "accepted" && holds(),
      );
      if (hypothesis !== undefined) {
        return {
          status: "sat",
          certificate: theorem("an open branch of the tableau", [hypothesis]),
        };
      }
      const finite = yield* this.findFiniteStructure();
      if (finite !== undefined && finite.status !== "unknown") return finite;
      this.name(unnamed);
      this.allowance *= 2;
    }
    return { status: "unsat", refutation: engine.refutation() };
  }

  private assert(step: Step): void {
    this.engine.assert(step);
    this.name(subterms([step.formula]));
  }

  private name(terms: Iterable<Term>): void {
    for (const term of terms) {
      if (!isGround(term) || term.symbol.kind === "logical") continue;
      this.terms.add(term);
      this.engine.add(term);
    }
  }

  /** The oldest term of each class, by the class's representative. */
  private elements(): Map<Term, Term> {
    const elements = new Map<Term, Term>();
    for (const term of this.terms) {
      const root = this.engine.congruence.find(term);
      if (term.sort !== this.host.bank.bool && !elements.has(root)) elements.set(root, term);
    }
    return elements;
  }

  private argumentsOf({ domain }: FunctionSymbol, elements: ReadonlyMap<Term, Term>): Term[][] {
    const { bank } = this.host;
    const values = [...elements.values(), bank.true, bank.false];
    return domain.map((sort) => values.filter((value) => value.sort === sort));
  }

  private isTooLarge(elements: ReadonlyMap<Term, Term>): boolean {
    const count = (symbol: FunctionSymbol): number =>
      this.argumentsOf(symbol, elements).reduce((product, { length }) => product * length, 1);
    return (
      this.allowance > LAST_ALLOWANCE ||
      elements.size > MAX_ELEMENTS ||
      this.components.some(({ symbols }) =>
        [...symbols].some((symbol) => count(symbol) > MAX_ATOMS),
      )
    );
  }

  /** The literals of the branch. A shared atom that the search has not met is guessed false. */
  private branch(component: Component, elements: ReadonlyMap<Term, Term>): Set<Term> {
    const { bank } = this.host;
    const { congruence } = this.engine;
    const literals = new Set<Term>();
    const signed = (atom: Term, known: Term | undefined): Term =>
      known !== undefined && this.engine.value(known) > 0 ? atom : bank.not(atom);
    for (const term of this.terms) {
      const element = elements.get(congruence.find(term));
      if (element !== undefined && element !== term) literals.add(bank.equal(term, element));
      const isOwn = component.symbols.has(term.symbol) || component.terms.has(term);
      if (term.sort === bank.bool && term.symbol.kind === "free" && isOwn)
        literals.add(signed(term, term));
    }
    const own = [...elements.values()].filter(({ sort }) => component.sorts.has(sort));
    for (const [i, left] of own.entries()) {
      for (const right of own.slice(0, i))
        if (left.sort === right.sort) literals.add(bank.distinct([left, right]));
    }
    for (const symbol of this.shared) {
      if (symbol.range !== bank.bool || !component.symbols.has(symbol)) continue;
      for (const args of tuples(this.argumentsOf(symbol, elements))) {
        literals.add(signed(bank.apply(symbol, args), congruence.lookup(symbol, args)));
      }
    }
    this.host.budget.spend(20 * literals.size);
    return literals;
  }

  /** Asks each theory about the branch, and learns from the first that rejects it. */
  private *close(elements: ReadonlyMap<Term, Term>): Search<"closed" | "accepted" | "undecided"> {
    const { host } = this;
    const request = { ...this.request, core: true, model: false };
    let isAccepted = true;
    for (const component of this.components) {
      const hypotheses = [...this.branch(component, elements)].map((literal) =>
        derive(literal, "hypothesis"),
      );
      const check = host.solve([...component.steps, ...hypotheses], request);
      const outcome = yield* within(host.budget, this.allowance, check);
      isAccepted &&= outcome?.status === "sat";
      if (outcome?.status !== "unsat") continue;
      const needed = new Set(ancestors(outcome.refutation));
      const denials = hypotheses
        .filter((step) => needed.has(step))
        .map(({ formula }) => host.bank.negate(formula));
      this.assert(derive(host.bank.or(denials), "discharge", [outcome.refutation]));
      return "closed";
    }
    return isAccepted ? "accepted" : "undecided";
  }

  /** The applications of the theories' functions to elements that no term of the branch names. */
  private unnamedTerms(elements: ReadonlyMap<Term, Term>): Term[] {
    const { bank } = this.host;
    const functions = new Set(this.components.flatMap(({ symbols }) => [...symbols]));
    return [...functions]
      .filter(({ range }) => range !== bank.bool)
      .flatMap((symbol) =>
        [...tuples(this.argumentsOf(symbol, elements))]
          .filter((args) => this.engine.congruence.lookup(symbol, args) === undefined)
          .map((args) => bank.apply(symbol, args)),
      );
  }

  /** A sort of several theories, whose size one of them may bound. */
  private boundedSort(elements: ReadonlyMap<Term, Term>): Sort | undefined {
    return this.sorts.find((sort) => {
      const users = this.components.filter(({ sorts }) => sorts.has(sort));
      const hasTwo = [...elements.values()].filter((element) => element.sort === sort).length > 1;
      return (
        users.length > 1 &&
        !users.every((user) => isStablyInfinite(user, sort, hasTwo, this.host.registry))
      );
    });
  }

  /** A stably finite union has a finite model if it has any. The engines search for one anyway. */
  private *findFiniteStructure(): Search<Outcome | undefined> {
    if (this.request.choice !== "name") return undefined;
    const { host, problem, request } = this;
    const search = host.solve(problem.formulas, request, [finiteModels]);
    return yield* within(host.budget, this.allowance, search);
  }

  private whyOpen(elements: ReadonlyMap<Term, Term>): string {
    const bounded = this.boundedSort(elements);
    const missing =
      this.shared.length > 0
        ? `the theories share ${this.shared.map(({ name }) => name).join(", ")}, and no finite model was found`
        : bounded !== undefined
          ? `a theory is not known to be stably infinite in ${showSort(bounded)}; its plugin can declare that`
          : "a theory did not decide its part";
    return `c-tableaux: a branch stayed open until it grew too large, because ${missing}`;
  }
}
