/**
 * Turns formulas into clauses, and hands terms to the closure and to the theories.
 * Tseitin, "On the complexity of derivation in propositional calculus", 1968.
 */
import { append, isQuantifier, type Lit, type Sort, type Step, type Term } from "@satura/kernel";
import { TermNumbers } from "@satura/kernel/calculus";
import { EQUATION, LEAF, memberHead, NO_NODE, type Node } from "../closure/nodes.js";
import type { Core } from "./core.js";
import { CONGRUENCE } from "./origin.js";

const UNTAKEN = 0;
const NO_LITERAL = -1;
/** A longer `distinct` is left to the closure, instead of becoming a disequation per pair. */
const MAX_PAIRWISE = 32;
const STEPS_PER_TERM = 12;

export class Encoder {
  /** The free constants that have been taken in. */
  readonly constants: Term[] = [];
  /** The `distinct` formulas that the closure watches, and whose negation has no clause yet. */
  longDistincts: Term[] = [];
  /** Whether an operator has been taken in that no solver interprets. */
  readonly opaqueTheories = new Set<string>();

  /** By term id: two more than the literal. */
  private readonly codes = new TermNumbers();
  /** By variable: its formula, or how to make it. */
  private readonly meanings: (Term | (() => Term) | undefined)[] = [];
  /** Equations stay out of the closure until a term of their sort is shared. */
  private readonly unsharedEquations = new Map<Sort, Term[]>();
  private readonly sharedSorts = new Set<Sort>();

  constructor(private readonly core: Core) {
    this.record(core.bank.true, this.newLiteral(core.bank.true));
    this.record(core.bank.false, 1);
    core.sat.addClause([0]);
  }

  newLiteral(meaning?: Term | (() => Term)): Lit {
    this.meanings.push(meaning);
    return this.core.newLiteral();
  }

  formula(lit: Lit): Term {
    const { bank } = this.core;
    let meaning = this.meanings[lit >> 1] ?? bank.freshConstant("b", bank.bool);
    if (typeof meaning === "function") meaning = meaning();
    this.meanings[lit >> 1] = meaning;
    return (lit & 1) === 0 ? meaning : bank.negate(meaning);
  }

  has(term: Term): boolean {
    return this.codes.get(term) !== UNTAKEN;
  }

  /** Takes a term in if it is new, and gives its literal, or -1 if it is no formula. */
  literal(root: Term): Lit {
    if (this.has(root)) return this.known(root);
    const stack = [root];
    while (stack.length > 0) {
      const term = stack[stack.length - 1];
      const height = stack.length;
      if (!this.has(term) && !isQuantifier(term)) {
        for (let i = term.args.length - 1; i >= 0; i--) {
          if (!this.has(term.args[i])) stack.push(term.args[i]);
        }
      }
      if (stack.length > height) continue;
      stack.pop();
      if (!this.has(term)) this.take(term);
    }
    return this.known(root);
  }

  /** Asserts a step's formula, provided that `guard` holds. */
  assert(step: Step, guard: Lit): void {
    this.forEachClause(step.formula, (clause) => {
      if (guard !== 0) clause.push(guard ^ 1);
      this.core.sat.addClause(clause, step);
    });
  }

  /** Takes a formula in, down from the clauses at its top, which need no literals of their own. */
  forEachClause(formula: Term, visit: (clause: Lit[]) => void): void {
    const { bank } = this.core;
    const conjuncts = new Set([formula]);
    for (const conjunct of conjuncts) {
      const negated = conjunct.symbol.connective === "not";
      const { symbol, args } = negated ? conjunct.args[0] : conjunct;
      if (symbol.connective === (negated ? "or" : "and") || symbol.connective === "not") {
        const flips = negated && symbol.connective === "or";
        for (const arg of args) conjuncts.add(flips ? bank.negate(arg) : arg);
        continue;
      }
      const clause =
        symbol.connective === (negated ? "and" : "or")
          ? args.map((arg) => this.literal(arg) ^ Number(negated))
          : [this.literal(conjunct)];
      visit(clause);
    }
  }

  /** Takes a term in, and puts it in the closure with its arguments. */
  add(term: Term, reader = ""): void {
    this.literal(term);
    this.share(term, reader);
    if (term.symbol.kind !== "logical") this.addApplication(term);
  }

  /** The clause that a long `distinct` is false only if two of its terms are equal. */
  expandNegation(distinct: Term): void {
    const clause = [this.known(distinct), ...this.pairs(distinct.args)];
    this.core.sat.addClause(clause, CONGRUENCE);
  }

  /** Whether a `distinct` has an equation for each pair of its terms. */
  isPairwise(distinct: Term): boolean {
    return distinct.args.length <= MAX_PAIRWISE;
  }

  equation(left: Term, right: Term): Lit {
    return this.literal(this.core.bank.equal(left, right));
  }

  private known(term: Term): Lit {
    return this.codes.get(term) - 2;
  }

  private record(term: Term, lit: Lit): Lit {
    this.codes.set(term, lit + 2);
    return lit;
  }

  private take(term: Term): void {
    const { bank, budget } = this.core;
    const { connective } = term.symbol;
    budget.spend(STEPS_PER_TERM + term.args.length);
    if (connective === "not") {
      this.record(term, this.known(term.args[0]) ^ 1);
      return;
    }
    const lit = this.record(term, term.sort === bank.bool ? this.newLiteral(term) : NO_LITERAL);
    if (connective === undefined) this.takeApplication(term, lit);
    else if (connective === "and") this.defineDisjunction(lit ^ 1, term.args, 1);
    else if (connective === "or") this.defineDisjunction(lit, term.args, 0);
    else if (connective === "ite") this.takeIte(term, lit);
    else if (connective === "=") this.takeEquation(term, lit);
    else if (connective === "distinct") this.takeDistinct(term, lit);
    else this.core.sat.freeze(lit);
  }

  private defineDisjunction(lit: Lit, args: readonly Term[], sign: number): void {
    const { sat } = this.core;
    const clause = [lit ^ 1];
    for (const arg of args) {
      const disjunct = this.known(arg) ^ sign;
      sat.addClause([lit, disjunct ^ 1]);
      clause.push(disjunct);
    }
    sat.addClause(clause);
  }

  /** Defines `lit` as: if `condition` then `then` else `otherwise`. */
  private defineChoice(lit: Lit, condition: Lit, then: Lit, otherwise: Lit): void {
    const { sat } = this.core;
    sat.addClause([lit ^ 1, condition ^ 1, then]);
    sat.addClause([lit ^ 1, condition, otherwise]);
    sat.addClause([lit, condition ^ 1, then ^ 1]);
    sat.addClause([lit, condition, otherwise ^ 1]);
  }

  private takeIte(term: Term, lit: Lit): void {
    const { sat, theories } = this.core;
    const [condition, then, otherwise] = term.args;
    const test = this.known(condition);
    if (lit >= 0) return this.defineChoice(lit, test, this.known(then), this.known(otherwise));
    this.announce(term, lit);
    if (theories.ofSort(term.sort)?.solver.encodesIte === true) return;
    sat.addClause([test ^ 1, this.equation(term, then)], CONGRUENCE);
    sat.addClause([test, this.equation(term, otherwise)], CONGRUENCE);
  }

  private takeEquation(term: Term, lit: Lit): void {
    const { bank, sat, theories } = this.core;
    const [left, right] = term.args;
    if (left.sort === bank.bool) {
      this.defineChoice(lit, this.known(left), this.known(right), this.known(right) ^ 1);
    } else if (left === right) sat.addClause([lit], CONGRUENCE);
    else if (left.symbol.kind === "value" && right.symbol.kind === "value") {
      sat.addClause([lit ^ 1], CONGRUENCE);
    } else {
      const owner = theories.ofSort(left.sort)?.solver;
      if (owner?.usesCongruence !== false || this.sharedSorts.has(left.sort))
        this.addEquation(term);
      else append(this.unsharedEquations, left.sort, term);
      owner?.addTerm(term, lit);
    }
  }

  private takeDistinct(term: Term, lit: Lit): void {
    const { sat, closure } = this.core;
    if (this.isPairwise(term)) {
      const equations = this.pairs(term.args);
      for (const equation of equations) sat.addClause([lit ^ 1, equation ^ 1], CONGRUENCE);
      sat.addClause([lit, ...equations], CONGRUENCE);
      return;
    }
    // Each term gets a parent with one head, so two equal terms show as a congruence.
    const head = memberHead(this.node(term));
    for (const arg of term.args) {
      const member = this.share(arg, "");
      closure.apply(closure.addLeaf(term, NO_LITERAL, true), head, [member]);
    }
    sat.prefer(lit);
    this.core.classes.addDistinct(term);
    this.longDistincts.push(term);
  }

  private pairs(terms: readonly Term[]): Lit[] {
    return terms.flatMap((right, i) => terms.slice(0, i).map((left) => this.equation(left, right)));
  }

  private takeApplication(term: Term, lit: Lit): void {
    const { theories } = this.core;
    const { symbol } = term;
    if (symbol.kind === "variable") throw new Error("the ground engine takes closed formulas only");
    if (symbol.kind === "interpreted") {
      const owner = theories.named(symbol.theory)?.solver;
      if (owner === undefined) this.opaqueTheories.add(symbol.theory);
      const inClosure = owner?.usesCongruence !== false;
      if (inClosure) this.addApplication(term);
      this.announce(term, lit);
      if (inClosure) this.share(term, symbol.theory);
      return;
    }
    if (term.args.length > 0) this.addApplication(term);
    else if (symbol.kind === "free") this.constants.push(term);
    this.announce(term, lit);
  }

  /** Tells the solvers of the term's symbol and of its sort. */
  private announce(term: Term, lit: Lit): void {
    const { theories } = this.core;
    const bySort = theories.ofSort(term.sort)?.solver;
    const bySymbol =
      term.symbol.kind === "interpreted" ? theories.named(term.symbol.theory)?.solver : undefined;
    if (lit < 0 && bySort?.usesCongruence !== false) this.node(term);
    bySort?.addTerm(term, lit);
    if (bySymbol !== bySort) bySymbol?.addTerm(term, lit);
  }

  private node(term: Term): Node {
    const { closure, sat } = this.core;
    const node = closure.nodes.of(term);
    if (node !== NO_NODE) return node;
    const lit = this.known(term);
    if (lit >= 0) sat.freeze(lit);
    return closure.addLeaf(term, lit);
  }

  /** The node of a term whose class the theory `reader` relies on, and so its value must respect. */
  private share(term: Term, reader: string): Node {
    const node = this.node(term);
    const owner = this.core.theories.ofSort(term.sort);
    if (owner === undefined || (owner.solver.usesCongruence && owner.theory === reader))
      return node;
    this.shareSort(term.sort);
    owner.share(term);
    return node;
  }

  private shareSort(sort: Sort): void {
    if (this.sharedSorts.has(sort)) return;
    this.sharedSorts.add(sort);
    for (const equation of this.unsharedEquations.get(sort) ?? []) this.addEquation(equation);
    this.unsharedEquations.delete(sort);
  }

  private addEquation(equation: Term): void {
    const sides = equation.args.map((side) => this.node(side));
    this.core.closure.apply(this.node(equation), EQUATION, sides);
  }

  private addApplication(term: Term): void {
    const { closure, classes } = this.core;
    const args = term.args.map((arg) => this.share(arg, term.symbol.theory));
    const node = this.node(term);
    if (args.length === 0 || closure.nodes.heads[node] !== LEAF) return;
    this.shareSort(term.sort);
    classes.addApplication(node, args);
  }
}
