/**
 * Flattening: each ground subterm gets a constant for a name, one for all its occurrences. What
 * remains are definitions `f(c1, …, cn) = c` and clauses whose literals compare constants.
 * Bonacina and Echenim, "On variable-inactivity and polynomial T-satisfiability procedures", 2008.
 */
import { clauseFormula, termsOf, type PlainClause } from "../clausify/index.js";
import type { Budget } from "../control/index.js";
import { derive, type Step } from "../proof/index.js";
import {
  isConstant,
  isGround,
  postorder,
  withArgs,
  type Term,
  type TermBank,
} from "../terms/index.js";
import type { Definition, FlatProblem } from "../plugin/reduction-hooks.js";

/** For a new symbol, its term, and two steps of the proof. */
const STEPS_PER_DEFINITION = 50;

export function isGroundClause({ literals }: Pick<PlainClause, "literals">): boolean {
  return literals.every(({ left, right }) => isGround(left) && isGround(right));
}

/** The constants of a flat problem, values included. */
export function constantsOf({ definitions, clauses, axioms }: FlatProblem): Set<Term> {
  const defined = definitions.flatMap(({ term, name }) => [...term.args, name]);
  return new Set([...termsOf([...clauses, ...axioms]), ...defined].filter(isConstant));
}

export class Flattener implements FlatProblem {
  readonly definitions: Definition[] = [];
  readonly clauses: PlainClause[] = [];
  readonly axioms: PlainClause[] = [];

  private readonly images = new Map<Term, Term>();
  /** For a term that changed, the step that equates it with its image. */
  private readonly equations = new Map<Term, Step>();
  private readonly named = new Map<Term, Definition>();

  constructor(
    private readonly bank: TermBank,
    private readonly budget: Budget,
  ) {}

  add(clause: PlainClause): void {
    const literals = clause.literals.map(({ positive, left, right }) => ({
      positive,
      left: this.flatten(left),
      right: this.flatten(right),
    }));
    const sides = clause.literals.flatMap(({ left, right }) => [left, right]);
    const parents = [clause.step, ...this.equationsOf(sides)];
    const formula = clauseFormula(this.bank, literals);
    const step = parents.length === 1 ? clause.step : derive(formula, "congruence", parents);
    (isGroundClause(clause) ? this.clauses : this.axioms).push({ ...clause, literals, step });
  }

  /** The constant that stands for a ground term, if the term has been met. */
  nameOf(term: Term): Term | undefined {
    return this.images.get(term);
  }

  private flatten(root: Term): Term {
    postorder(
      root,
      (term) => this.images.has(term),
      (term) => this.images.set(term, this.imageOf(term)),
    );
    return this.images.get(root) as Term;
  }

  private imageOf(term: Term): Term {
    const { bank } = this;
    this.budget.spend(4 + term.args.length);
    if (term.args.length === 0) return term;
    const args = term.args.map((arg) => this.images.get(arg) as Term);
    let image = withArgs(bank, term, args);
    const parents = this.equationsOf(term.args);
    if (isGround(term)) {
      const definition = this.define(image);
      if (image === term) this.equations.set(term, definition.step);
      parents.push(definition.step);
      image = definition.name;
    }
    if (image !== term && !this.equations.has(term)) {
      this.equations.set(term, derive(bank.equal(term, image), "congruence", parents));
    }
    return image;
  }

  private define(term: Term): Definition {
    let definition = this.named.get(term);
    if (definition === undefined) {
      this.budget.spend(STEPS_PER_DEFINITION);
      const name = this.bank.standIn("c", term);
      const step = derive(this.bank.equal(name, term), "definition", [], "", [name]);
      this.named.set(term, (definition = { term, name, step }));
      this.definitions.push(definition);
    }
    return definition;
  }

  private equationsOf(terms: readonly Term[]): Step[] {
    return [...new Set(terms)].flatMap((term) => this.equations.get(term) ?? []);
  }
}
