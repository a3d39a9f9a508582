/** What a proof by induction may use: the definitions, the other axioms, and the lemmas so far. */
import { append, createOrdering, freeVariables, subterms } from "@satura/kernel";
import type { FunctionSymbol, Host, Ordering, Step, Term } from "@satura/kernel";
import { groupsOf } from "../definitions/definition.js";
import { atomOf, lawsOf, type Law } from "../definitions/laws.js";
import type { DefinitionByCases } from "../definitions/recognise.js";

/** Rewrites an instance of `left` that the ordering puts above that of `right`. */
export interface Rule {
  readonly left: Term;
  readonly right: Term;
  /** Formulas that must rewrite to `false`. */
  readonly exceptions: readonly Term[];
  readonly law: Law;
}

/** Rewriting recurses on a term, so it keeps away from larger ones. */
export const MAX_TERM_SIZE = 1500;

export class Library {
  readonly recursive = new Set<FunctionSymbol>();
  /** The laws that rewriting cannot use in full. */
  readonly clauses: Law[] = [];
  readonly lemmas: Step[] = [];
  /** A path ordering in which each function is above those that it calls. */
  readonly ordering: Ordering;
  private readonly rules = new Map<FunctionSymbol, Rule[]>();

  constructor(
    private readonly host: Host,
    readonly definitions: ReadonlyMap<FunctionSymbol, DefinitionByCases>,
    laws: readonly Law[],
    goal: Term,
  ) {
    const groups = groupsOf(definitions);
    for (const { members, isRecursive } of groups)
      if (isRecursive) for (const { symbol } of members) this.recursive.add(symbol);
    const defined = groups.flatMap(({ members }) => members.map(({ symbol }) => symbol));
    const others = [...subterms([goal, ...laws.map(({ step }) => step.formula)])]
      .filter(({ symbol, args }) => args.length > 0 && !definitions.has(symbol))
      .map(({ symbol }) => symbol);
    const symbols = [...new Set([host.bank.equal(goal, goal).symbol, ...others]), ...defined];
    this.ordering = createOrdering(host, { kind: "lpo", symbols }).ordering as Ordering;
    const defining = new Set([...definitions.values()].flatMap((d) => d.cases.map((c) => c.law)));
    for (const law of laws) if (!defining.has(law)) this.addLaw(law);
  }

  rulesFor(symbol: FunctionSymbol): readonly Rule[] {
    return this.rules.get(symbol) ?? [];
  }

  add(lemma: Step): void {
    this.lemmas.push(lemma);
    for (const law of lawsOf(this.host.bank, lemma)) this.addLaw(law);
  }

  private addLaw(law: Law): void {
    const { disjuncts, variables, step } = law;
    if (step.formula.quantified || step.formula.size > MAX_TERM_SIZE) return;
    const exceptions = disjuncts.slice(0, -1);
    const conclusion = disjuncts[exceptions.length];
    const atom = atomOf(conclusion);
    const readings =
      conclusion.symbol.connective === "="
        ? [conclusion.args, conclusion.args.toReversed()]
        : [[atom, this.host.bank.truth(atom === conclusion)]];
    const rules = readings
      .filter(([left]) => left.symbol.kind === "free")
      .filter(([left]) => freeVariables(left).length === variables.length)
      .filter(([left, right]) => !this.ordering.greater(right, left))
      .map(([left, right]) => ({ left, right, exceptions, law }));
    for (const rule of rules) append(this.rules, rule.left.symbol, rule);
    if (rules.length === 0 || exceptions.length > 0) this.clauses.push(law);
  }
}
