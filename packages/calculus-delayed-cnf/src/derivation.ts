/**
 * Derives new rules. A formula is rewritten, and its outer conjunctions and quantifiers are taken
 * off as far as that uncovers an equivalence. So a hypothesis `a ≐ b` of the goal becomes the rule
 * `x ∈ a ⇔ x ∈ b`, and so does a set that an axiom only says to exist.
 */
import { binderOf, derive, freeVariables, isQuantifier } from "@satura/kernel";
import { subterms } from "@satura/kernel";
import type { Host, Step, Term, TermBank } from "@satura/kernel";
import { openQuantifier, skolemTerms } from "@satura/kernel/calculus";
import type { Assumption } from "@satura/kernel/calculus";
import { isAtom, readings } from "./equivalences.js";
import { normalise } from "./normaliser.js";
import type { RewriteRules } from "./rules.js";

/** Each new rule can uncover more, so a formula's parts are rewritten only this often. */
const MAX_ROUNDS = 4;
/** Larger formulas are not taken apart, which would cost quadratic time if they are deep. */
const MAX_SIZE = 5000;

/** Whether conjunctions and quantifiers are all that stands above some equivalence with an atom. */
export function statesEquivalence(bank: TermBank, root: Term): boolean {
  if (root.size > MAX_SIZE) return false;
  const [asserted, denied] = [new Set([root]), new Set<Term>()];
  const pending: [Term, boolean][] = [[root, true]];
  const reach = (term: Term, positive: boolean): void => {
    const seen = positive ? asserted : denied;
    if (seen.size < seen.add(term).size) pending.push([term, positive]);
  };
  for (const [term, positive] of pending) {
    const { connective } = term.symbol;
    if (connective === "=" && positive && term.args.some((side) => isAtom(bank, side))) return true;
    if (connective === "not") reach(term.args[0], !positive);
    if (isQuantifier(term)) reach(binderOf(term).body, positive);
    if (connective === (positive ? "and" : "or")) for (const arg of term.args) reach(arg, positive);
  }
  return false;
}

/** What a conjunction or a quantifier says; `undefined` for other formulas. */
function partsOf({ bank, budget }: Host, source: Step): Step[] | undefined {
  const positive = source.formula.symbol.connective !== "not";
  const formula = positive ? source.formula : source.formula.args[0];
  const { connective } = formula.symbol;
  const part = (term: Term, ...lemmas: Step[]): Step =>
    derive(positive ? term : bank.negate(term), "propositional", [source, ...lemmas]);
  budget.spend(20 + 2 * formula.size);
  if (connective === "not") return [part(formula)];
  if (connective === (positive ? "and" : "or")) return formula.args.map((arg) => part(arg));
  if (!isQuantifier(formula)) return undefined;
  const universal = (connective === "forall") === positive;
  const terms = universal
    ? binderOf(formula).variables.map(({ sort }) => bank.freshVariable(sort))
    : skolemTerms(bank, formula);
  const { body, step } = openQuantifier(bank, universal ? "instance" : "skolem", formula, terms);
  return [part(body, step)];
}

/** Unfolded by the search, a definition's quantifier has one Skolem symbol for all its uses. */
function isGain(bank: TermBank, before: Step, after: Step): boolean {
  const count = ({ formula }: Step): number => [...subterms([formula])].filter(isQuantifier).length;
  return count(after) <= count(before) || statesEquivalence(bank, after.formula);
}

/** Works on formulas that hold under the same assumptions. */
export class Derivation {
  /** What did not become a rule. */
  readonly rest: Step[] = [];
  /** Those that it began with, and those of the rules that it has used. */
  private readonly conditions: Set<Assumption>;
  private readonly seen = new Set<Term>();

  constructor(
    private readonly host: Host,
    private readonly rules: RewriteRules,
    assumptions: readonly Assumption[] = [],
  ) {
    this.conditions = new Set(assumptions);
  }

  get assumptions(): Assumption[] {
    return [...this.conditions].sort((a, b) => a.id - b.id);
  }

  add(source: Step, isGoal: boolean): void {
    const { host, rules, rest, seen } = this;
    // A rule might bind a free variable of the source, though not a new one.
    if (freeVariables(source.formula).length > 0) return void rest.push(source);
    const pending = [{ step: source, round: 0 }];
    for (const { step, round } of pending) {
      if (seen.size === seen.add(step.formula).size) continue;
      const isPromising = statesEquivalence(host.bank, step.formula);
      const parts = isPromising ? partsOf(host, step) : undefined;
      if (parts !== undefined) {
        for (const part of parts) pending.push({ step: part, round });
        continue;
      }
      const normal = round < MAX_ROUNDS ? normalise(host, rules, step, this.conditions) : step;
      if (normal.formula !== step.formula && (isGoal || isGain(host.bank, step, normal)))
        pending.push({ step: normal, round: round + 1 });
      else if (isPromising && rules.adopt(readings(host, step), this.assumptions))
        host.statistics.add("delayed-cnf.derivedRules", 1);
      else rest.push(step);
    }
  }
}
