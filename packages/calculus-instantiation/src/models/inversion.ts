/**
 * Makes a counterexample general. An instance at values rules out little more than those values, so
 * each variable is instead solved from an equation or a bound, by inverting the operators above it.
 * The inverses are guesses: one is kept if the rule is still false with it in the model.
 * Niemetz, Preiner, Reynolds, Barrett and Tinelli, "Solving quantified bit-vectors using
 * invertibility conditions", 2018.
 */
import { freeVariables, isGround, postorder, substitute } from "@satura/kernel";
import type { Host, Model, Term } from "@satura/kernel";
import type { Rule } from "../rules/normalise.js";
import { evaluateBriefly } from "./evaluation.js";

const MAX_RULE_SIZE = 5000;
const MAX_TRIES_PER_VARIABLE = 4;

export class Inversion {
  /** The variables that are not solved, with their values. */
  private readonly values: Map<Term, Term>;
  /** The others, in terms of those. */
  private readonly solutions = new Map<Term, Term>();
  private readonly free = new Map<Term, readonly Term[]>();
  private body: Term;
  private atoms: Term[] = [];

  /** `values` make the rule false in the model. */
  constructor(
    private readonly host: Host,
    private readonly model: Model,
    private readonly rule: Rule,
    values: readonly Term[],
  ) {
    this.values = new Map(rule.variables.map((variable, i) => [variable, values[i]]));
    this.body = host.bank.or(rule.disjuncts);
  }

  /** A term for each variable, if any could be solved. `express` gives a term for a value. */
  binding(express: (value: Term, position: number) => Term): Term[] | undefined {
    const { variables } = this.rule;
    if (this.body.quantified || this.body.size > MAX_RULE_SIZE) return undefined;
    this.atoms = this.comparisons();
    // An equation that holds says more than any bound.
    for (const isEquation of [true, false])
      for (const variable of variables)
        if (this.values.has(variable)) this.solve(variable, isEquation);
    if (this.solutions.size === 0) return undefined;
    const rest = new Map<Term, Term>();
    variables.forEach((variable, i) => {
      const value = this.values.get(variable);
      if (value !== undefined) rest.set(variable, express(value, i));
    });
    return variables.map((each) => this.replace(this.solutions.get(each) ?? each, rest));
  }

  private comparisons(): Term[] {
    const { bank } = this.host;
    const seen = new Set<Term>();
    postorder(
      this.body,
      (term) => isGround(term) || seen.has(term),
      (term) => seen.add(term),
    );
    return [...seen].filter(
      ({ symbol, sort, args }) =>
        sort === bank.bool &&
        (symbol.connective === "=" || symbol.kind === "interpreted") &&
        args.length === 2 &&
        args[0].sort === args[1].sort &&
        args[0].sort.theory !== "",
    );
  }

  private solve(variable: Term, isEquation: boolean): void {
    const { bank } = this.host;
    let tries = MAX_TRIES_PER_VARIABLE;
    for (const atom of this.atoms) {
      if ((atom.symbol.connective === "=") !== isEquation || !this.has(atom, variable)) continue;
      const solution = this.invert(variable, atom);
      if (solution === undefined || solution.symbol.kind === "value") continue;
      const bindings = new Map([[variable, solution]]);
      const body = this.replace(this.body, bindings);
      if (body.size <= MAX_RULE_SIZE && this.valueOf(body) === bank.false) {
        this.body = body;
        this.values.delete(variable);
        for (const [other, term] of this.solutions)
          this.solutions.set(other, this.replace(term, bindings));
        this.solutions.set(variable, solution);
        // The atom has little left to say about the other variables, so it goes last.
        const atoms = [...this.atoms.filter((other) => other !== atom), atom];
        this.atoms = atoms.map((each) => this.replace(each, bindings));
        return;
      }
      if (--tries === 0) return;
    }
  }

  /** Follows one path from the atom to the variable. Elsewhere the variable keeps its value. */
  private invert(variable: Term, atom: Term): Term | undefined {
    const { bank, registry } = this.host;
    const value = this.values.get(variable) as Term;
    const own = new Map([[variable, value]]);
    const side = this.has(atom.args[0], variable) ? 0 : 1;
    let term = atom.args[side];
    let target: Term | undefined = this.replace(atom.args[1 - side], own);
    while (term !== variable) {
      const { symbol, args } = term;
      if (symbol.connective === "ite") {
        term = args[this.valueOf(args[0]) === bank.true ? 1 : 2];
        continue;
      }
      const position = args.findIndex((arg) => this.has(arg, variable));
      if (position < 0 || symbol.kind !== "interpreted") return undefined;
      const theory = registry.theory(symbol.theory);
      target = theory?.inverse?.(this.replace(term, own), position, target, bank);
      term = args[position];
      if (target?.sort !== term.sort) return undefined;
    }
    return target;
  }

  private has(term: Term, variable: Term): boolean {
    return freeVariables(term, this.free).includes(variable);
  }

  private replace(term: Term, bindings: ReadonlyMap<Term, Term>): Term {
    this.host.budget.spend(Math.min(term.size, MAX_RULE_SIZE));
    return substitute(this.host.bank, term, bindings);
  }

  private valueOf(term: Term): Term | undefined {
    return evaluateBriefly(this.model, this.replace(term, this.values), this.host.budget);
  }
}
