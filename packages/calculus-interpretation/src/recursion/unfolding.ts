/**
 * Unfolds recursive functions lazily. The branches that lead to a call which is not unfolded yet
 * are blocked by assumptions, so an assignment is exact. When there is none, the calls behind the
 * blocks that are to blame are unfolded, and one assignment without blocks has its chance.
 * Suter, Köksal and Kuncak, "Satisfiability modulo recursive programs", 2011.
 */
import { callsIn, unfold, type Definitions, type Oracle } from "@satura/calculus-induction";
import { append, derive } from "@satura/kernel";
import type { FunctionSymbol } from "@satura/kernel";
import type { Search, Step, Term } from "@satura/kernel";
import type { LemmaSource, QuantifierModule, QuantifierRound } from "@satura/kernel/calculus";

/** How many calls that nothing guards are unfolded along with one that was asked for. */
const MAX_CASCADE = 200;

class Unfolding implements LemmaSource {
  private readonly unfolded = new Set<Term>();
  /** The calls that wait, the oldest first, each with the assumptions that keep it out of reach. */
  private readonly blocked = new Map<Term, Step[]>();
  /** Whether the next assignment may take any branch. */
  private isOpen = false;

  constructor(
    private readonly oracle: Oracle,
    private readonly definitions: Definitions,
  ) {}

  assumptions(): readonly Step[] {
    return this.isOpen ? [] : [...this.blocked.values()].flat();
  }

  release(failed: readonly Step[]): readonly Step[] {
    const blamed = new Set(failed.map(({ formula }) => formula));
    const isBlamed = ([, blocks]: [Term, Step[]]): boolean =>
      blocks.some(({ formula }) => blamed.has(formula));
    this.isOpen = true;
    return this.unfold([...this.blocked].filter(isBlamed).map(([call]) => call));
  }

  *eager({ terms }: QuantifierRound): Search<readonly Step[]> {
    if (this.oracle.host.budget.shouldYield) yield;
    const isDue = (term: Term): boolean => !(this.isOpen && this.blocked.has(term));
    return this.unfold(terms.filter((term) => this.definitions.has(term.symbol) && isDue(term)));
  }

  /** The oldest call goes on, whatever is blamed, so that no branch is put off for ever. */
  *final(): Search<readonly Step[]> {
    if (this.oracle.host.budget.shouldYield) yield;
    const oldest = this.isOpen ? [...this.blocked.keys()].slice(0, 1) : [];
    this.isOpen = false;
    return this.unfold(oldest);
  }

  private unfold(asked: readonly Term[]): Step[] {
    const { oracle, definitions, unfolded, blocked } = this;
    const { bank, budget } = oracle.host;
    const isCallee = (symbol: FunctionSymbol): boolean => definitions.has(symbol);
    const lemmas: Step[] = [];
    const calls = [...asked];
    for (const call of calls) {
      const definition = definitions.get(call.symbol);
      if (definition === undefined || unfolded.has(call)) continue;
      unfolded.add(call);
      blocked.delete(call);
      const body = unfold(bank, definition, call.args);
      budget.spend(100 + 4 * Math.min(definition.body.size, 1000));
      lemmas.push(derive(bank.equal(call, body), "unfolding"));
      for (const next of callsIn(bank, body, isCallee, () => undefined) ?? []) {
        const block = oracle.simplify(bank.not(bank.and(next.path)));
        const term = block === bank.true ? call : oracle.simplify(next.term);
        if (unfolded.has(term)) continue;
        if (block !== bank.false) append(blocked, term, derive(block, "hypothesis"));
        else if (calls.length < asked.length + MAX_CASCADE) calls.push(term);
      }
    }
    return lemmas;
  }
}

/** Its lemmas hold only where the functions are as defined, so it is no plugin's module. */
export function unfolding(oracle: Oracle, definitions: Definitions): QuantifierModule {
  return { name: "unfoldings", start: () => new Unfolding(oracle, definitions) };
}
