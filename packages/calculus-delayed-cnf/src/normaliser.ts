/**
 * Rewrites a formula with equivalences, also under its quantifiers, and folds what becomes trivial.
 * Ganzinger and Stuber, "Superposition with equivalence reasoning and delayed clause normal form
 * transformation", 2005, §7.
 *
 * Bound variables are renamed by their depth, which does the work of the paper's de Bruijn indices:
 * nothing is captured, and formulas that differ only in those names become one term.
 */
import { binderOf, derive, freeVariables, instantiate, isQuantifier } from "@satura/kernel";
import { unwind, withArgs } from "@satura/kernel";
import type { Host, Recursion, Sort, Step, Term } from "@satura/kernel";
import { openQuantifier, skolemTerms } from "@satura/kernel/calculus";
import type { Assumption } from "@satura/kernel/calculus";
import { isAtom } from "./equivalences.js";
import { fold } from "./folding.js";
import type { RewriteRules } from "./rules.js";

/** Rules need not terminate. A formula that takes more work is left for the search to unfold. */
const FUEL = 5000;

class Pass {
  private fuel = FUEL;
  private rewrites = 0;
  private readonly lemmas: Step[] = [];
  /** Both by depth. The variables are new, so no rule binds one of them. */
  private readonly variables: Map<Sort, Term>[] = [];
  private readonly results: Map<Term, Term>[] = [];

  constructor(
    private readonly host: Host,
    private readonly rules: RewriteRules,
    private readonly conditions: Set<Assumption>,
  ) {}

  run(source: Step): Step {
    const formula = unwind(this.visit(source.formula, 0));
    if (this.fuel < 0 || this.rewrites === 0) return source;
    this.host.statistics.add("delayed-cnf.rewrites", this.rewrites);
    return derive(formula, "simplification", [source, ...this.lemmas]);
  }

  private *visit(formula: Term, depth: number): Recursion<Term> {
    const results = (this.results[depth] ??= new Map());
    let result = results.get(formula);
    if (result === undefined) results.set(formula, (result = yield* this.rewrite(formula, depth)));
    return result;
  }

  private *rewrite(formula: Term, depth: number): Recursion<Term> {
    const { bank } = this.host;
    if (!this.afford(isQuantifier(formula) ? formula.size : 1)) return formula;
    if (isAtom(bank, formula)) {
      const rewritten = this.rules.rewrite(formula);
      if (rewritten === undefined || !this.afford(rewritten.body.size)) return formula;
      this.rewrites++;
      for (const assumption of rewritten.rule.assumptions) this.conditions.add(assumption);
      this.lemmas.push(rewritten.step);
      return yield this.visit(rewritten.body, depth);
    }
    if (isQuantifier(formula)) {
      const own = binderOf(formula).variables.map(({ sort }, i) => this.variable(depth + i, sort));
      const body = yield this.visit(this.rename(formula, own), depth + own.length);
      return this.folded(bank.apply(formula.symbol, [...own, body]));
    }
    if (formula.symbol.kind !== "logical") return formula;
    const args: Term[] = [];
    for (const arg of formula.args)
      args.push(arg.sort === bank.bool ? yield this.visit(arg, depth) : arg);
    return this.folded(withArgs(bank, formula, args));
  }

  private afford(work: number): boolean {
    this.fuel -= work;
    this.host.budget.spend(this.fuel < 0 ? 1 : 10 + 4 * work);
    return this.fuel >= 0;
  }

  private variable(depth: number, sort: Sort): Term {
    const bySort = (this.variables[depth] ??= new Map());
    if (!bySort.has(sort)) bySort.set(sort, this.host.bank.freshVariable(sort));
    return bySort.get(sort) as Term;
  }

  /** The body with other variables. Each quantifier implies the other at the other's witnesses. */
  private rename(quantifier: Term, variables: readonly Term[]): Term {
    const { bank } = this.host;
    const body = instantiate(bank, quantifier, variables);
    const pair = [quantifier, bank.apply(quantifier.symbol, [...variables, body])];
    const free = freeVariables(quantifier);
    const parents = pair.flatMap((one, i) => {
      const witnesses = skolemTerms(bank, one, free);
      return [
        openQuantifier(bank, "skolem", one, witnesses).step,
        openQuantifier(bank, "instance", pair[1 - i], witnesses).step,
      ];
    });
    this.lemmas.push(derive(bank.equal(pair[0], pair[1]), "congruence", parents));
    return body;
  }

  private folded(formula: Term): Term {
    const { bank } = this.host;
    const result = fold(bank, formula);
    if (result !== formula) {
      const rule = isQuantifier(formula) ? "simplification" : "congruence";
      this.lemmas.push(derive(bank.equal(formula, result), rule));
    }
    return result;
  }
}

/**
 * `source` itself if no rule applies. No rule may bind one of its free variables. The assumptions of
 * the rules that are used go into `conditions`.
 */
export function normalise(
  host: Host,
  rules: RewriteRules,
  source: Step,
  conditions: Set<Assumption>,
): Step {
  return new Pass(host, rules, conditions).run(source);
}
