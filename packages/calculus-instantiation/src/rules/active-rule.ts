import { subterms, type Registry, type Term } from "@satura/kernel";
import { Evaluator } from "../matching/entailment.js";
import { Matcher } from "../matching/matcher.js";
import type { TermIndex } from "../matching/term-index.js";
import type { Trigger } from "../matching/triggers.js";
import { boundariesIn } from "./boundaries.js";
import type { Rule } from "./normalise.js";
import { combine } from "../engine/tables.js";

export interface Instance {
  readonly rule: ActiveRule;
  readonly binding: readonly Term[];
  /** The generation that its new terms get. */
  readonly cost: number;
}

/** A rule with its compiled triggers, and the instances made of it so far. */
export class ActiveRule {
  /** That of its quantifier. */
  generation = 0;
  readonly matchers: readonly { readonly matcher: Matcher; readonly penalty: number }[];
  /** The last formula that it became in a model, and that was valid. */
  validReading: Term | undefined;
  private cachedIsTheoretical: boolean | undefined;
  private readonly bindings: (readonly Term[])[] = [];
  private cachedEvaluator: Evaluator | undefined;
  private cachedBoundaries: Map<Term, Term[]> | undefined;
  /** The instances made or offered, by their classes in `seenIn`. */
  private readonly seen = new Set<number>();
  private seenIn: TermIndex | undefined;

  constructor(
    private readonly registry: Registry,
    private readonly simplify: (term: Term) => Term,
    readonly rule: Rule,
    triggers: readonly Trigger[],
  ) {
    this.matchers = triggers
      .map(({ terms, penalty }) => ({
        matcher: new Matcher(registry, simplify, terms, rule.variables),
        penalty,
      }))
      .sort((a, b) => a.penalty - b.penalty);
  }

  get evaluator(): Evaluator {
    return (this.cachedEvaluator ??= new Evaluator(this.registry, this.simplify, this.rule));
  }

  /** Whether it has no declared symbol or sort, and so means the same in every model. */
  get isTheoretical(): boolean {
    return (this.cachedIsTheoretical ??= [...subterms(this.rule.disjuncts)].every(
      ({ symbol, sort }) =>
        symbol.kind !== "free" && (sort.theory !== "" || sort === this.registry.bank.bool),
    ));
  }

  get instanceCount(): number {
    return this.bindings.length;
  }

  /** Whether no equal instance has been made, or offered in this round. Counts as an offer. */
  isNew(binding: readonly Term[], index: TermIndex): boolean {
    const keyOf = (terms: readonly Term[]): number => {
      let key = 0;
      for (const term of terms) key = combine(key, index.classOf(term).id);
      return key;
    };
    if (this.seenIn !== index) {
      this.seenIn = index;
      this.seen.clear();
      for (const made of this.bindings) this.seen.add(keyOf(made));
    }
    const { size } = this.seen;
    return this.seen.add(keyOf(binding)).size > size;
  }

  /** The instance at terms that were not matched, one generation after the youngest of them. */
  at(binding: readonly Term[], { state }: TermIndex): Instance {
    const age = binding.reduce((most, term) => Math.max(most, state.generation(term)), 0);
    return { rule: this, binding, cost: Math.max(age, this.generation) + 1 };
  }

  record(binding: readonly Term[]): void {
    this.bindings.push(binding);
  }

  /** Takes back the latest instance. */
  retract(): void {
    this.bindings.pop();
  }

  /** Ground terms at which a comparison of the variable with other terms changes its truth. */
  boundaries(variable: Term): readonly Term[] {
    return (
      (this.cachedBoundaries ??= boundariesIn(
        this.registry,
        this.rule.disjuncts,
        this.simplify,
      )).get(variable) ?? []
    );
  }
}
