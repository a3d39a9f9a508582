import type { FunctionSymbol, Term, TermBank } from "../terms/index.js";
import type { Congruence } from "./ground-hooks.js";
import type { QuantifierModule } from "./quantifier-module.js";

/** What quantifier instantiation needs to know about a theory. */
export interface MatchingHooks {
  /** Whether applications of this operator are matched like those of a free function. */
  isMatchable?(symbol: FunctionSymbol): boolean;
  /**
   * Terms that the theory's axioms link to `terms`, but that its ground solver does not make.
   * `terms` are the applications of its operators that matter under the current assignment.
   */
  relatedTerms?(terms: readonly Term[], congruence: Congruence, bank: TermBank): Term[];
  /**
   * A term that, as the argument at `position`, should make `term` equal `target`. It is only tried
   * in an instance, so a guess does no harm.
   */
  inverse?(term: Term, position: number, target: Term, bank: TermBank): Term | undefined;
  /** Further sources of lemmas for the quantifier engine. */
  readonly quantifierModules?: readonly QuantifierModule[];
}
