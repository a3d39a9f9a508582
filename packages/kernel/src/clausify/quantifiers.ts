/**
 * Removes quantifiers, each time with the lemmas that justify it: universal ones by
 * instantiation, existential ones by miniscoping and inner Skolemisation.
 * Nonnengart and Weidenbach, "Computing small clause normal forms", 2001.
 */
import { InputError } from "../errors/input-error.js";
import { derive, skolemTerms, type Step } from "../proof/index.js";
import { binderOf, freeVariables, instantiate, type Term, type TermBank } from "../terms/index.js";

/** A formula that stands in for another of the same polarity, and why it may. */
export interface Replacement {
  readonly formula: Term;
  readonly lemmas: readonly Step[];
}

/** Each Boolean variable doubles its scope; this bounds the copies in one clausification. */
const MAX_BOOLEAN_INSTANCES = 20_000;

/** Whether a quantifier acts as a universal one where it occurs with this polarity. */
function isUniversal(quantifier: Term, positive: boolean): boolean {
  return (quantifier.symbol.connective === "forall") === positive;
}

export class QuantifierEliminator {
  private readonly freeCache = new Map<Term, readonly Term[]>();
  /** Variables that already stand free in some clause; another quantifier must not reuse them. */
  private readonly claimed = new Set<Term>();
  private booleanInstances = 0;

  constructor(private readonly bank: TermBank) {}

  freeVariables(term: Term): readonly Term[] {
    return freeVariables(term, this.freeCache);
  }

  claim(variables: readonly Term[]): void {
    for (const variable of variables) this.claimed.add(variable);
  }

  eliminate(quantifier: Term, positive: boolean): Replacement {
    if (isUniversal(quantifier, positive)) return this.instantiate(quantifier, positive);
    return this.miniscope(quantifier, positive) ?? this.skolemise(quantifier, positive);
  }

  private instantiate(quantifier: Term, positive: boolean): Replacement {
    const { bank } = this;
    const { variables } = binderOf(quantifier);
    let tuples = [variables.map((v) => (this.claimed.has(v) ? bank.freshVariable(v.sort) : v))];
    this.claim(tuples[0]);
    variables.forEach((variable, i) => {
      if (variable.sort !== bank.bool) return;
      this.booleanInstances += tuples.length;
      if (this.booleanInstances > MAX_BOOLEAN_INSTANCES) {
        throw new InputError("too many quantified Boolean variables to clausify", "unsupported");
      }
      tuples = tuples.flatMap((tuple) => [tuple.with(i, bank.true), tuple.with(i, bank.false)]);
    });
    const instances = tuples.map((terms) => this.open("instance", quantifier, positive, terms));
    const formulas = instances.map((instance) => instance.formula);
    return {
      formula: positive ? bank.and(formulas) : bank.or(formulas),
      lemmas: instances.flatMap((instance) => instance.lemmas),
    };
  }

  private skolemise(quantifier: Term, positive: boolean): Replacement {
    return this.open("skolem", quantifier, positive, this.witnesses(quantifier));
  }

  private witnesses(quantifier: Term): Term[] {
    return skolemTerms(this.bank, quantifier, this.freeVariables(quantifier));
  }

  private open(rule: string, quantifier: Term, positive: boolean, terms: Term[]): Replacement {
    const { variables, body } = binderOf(quantifier);
    const unchanged = terms.every((term, i) => term === variables[i]);
    const formula = unchanged ? body : instantiate(this.bank, quantifier, terms);
    const lemma = this.implication(quantifier, formula, positive);
    return { formula, lemmas: [derive(lemma, rule, [], "", [quantifier, ...terms])] };
  }

  /** `from → to` for positive occurrences, and the converse for negative ones. */
  private implication(from: Term, to: Term, positive: boolean): Term {
    const { bank } = this;
    return bank.or(positive ? [bank.not(from), to] : [from, bank.not(to)]);
  }

  /** Moves an existential quantifier inwards, if that gives Skolem terms with fewer arguments. */
  private miniscope(quantifier: Term, positive: boolean): Replacement | undefined {
    const { bank } = this;
    const { variables, body } = binderOf(quantifier);
    const { connective } = body.symbol;
    if (connective !== "and" && connective !== "or") return undefined;
    const bound = new Set(variables);
    const depends = (part: Term): boolean => this.freeVariables(part).some((v) => bound.has(v));
    const junction = (parts: Term[]): Term => bank[connective](parts);
    const dependent = body.args.filter(depends);
    if (dependent.length === 0) return undefined;

    const distributes = (connective === "or") === positive;
    const scopes = distributes ? dependent : [junction(dependent)];
    const inner = scopes.map((scope) => bank.apply(quantifier.symbol, [...variables, scope]));
    const arity = this.freeVariables(quantifier).length;
    if (inner.every((part) => this.freeVariables(part).length === arity)) return undefined;

    const formula = junction([...body.args.filter((part) => !depends(part)), ...inner]);
    const witnesses = this.witnesses(quantifier);
    const parents = [
      this.open("skolem", quantifier, positive, witnesses),
      ...inner.map((part) => this.open("instance", part, !positive, witnesses)),
    ].flatMap((opened) => opened.lemmas);
    const lemma = this.implication(quantifier, formula, positive);
    return { formula, lemmas: [derive(lemma, "propositional", parents)] };
  }
}
