/**
 * Chooses the triggers of a rule: sets of terms that together hold all its variables. Instead of
 * rejecting the doubtful ones, it gives each a penalty, which delays its instances.
 * Detlefs, Nelson and Saxe, "Simplify: a theorem prover for program checking", 2005, section 5.
 */
import { freeVariables, isGround, isVariable, postorder, subterms } from "@satura/kernel";
import type { FunctionSymbol, Registry, Term } from "@satura/kernel";
import type { Rule } from "../rules/normalise.js";
import type { Strategy } from "../strategy.js";

export interface Trigger {
  readonly terms: readonly Term[];
  readonly penalty: number;
}

interface Candidate {
  readonly term: Term;
  readonly variables: readonly Term[];
  /** Whether it is the atom of a negative disjunct. */
  readonly isPremise: boolean;
  penalty: number;
}

const MAX_TERM_SIZE = 40;
const MAX_CANDIDATES = 150;
const MAX_MULTI_TRIGGERS = 4;

export function isMatchable(symbol: FunctionSymbol, registry: Registry): boolean {
  if (symbol.kind !== "interpreted") return symbol.kind === "free";
  return registry.theory(symbol.theory)?.isMatchable?.(symbol) === true;
}

/** The size of a term without its ground parts; infinite if a connective lies over a variable. */
function openSize(root: Term, sizes: Map<Term, number>): number {
  const sizeOf = (term: Term): number => sizes.get(term) ?? 1;
  postorder(
    root,
    (term) => isGround(term) || sizes.has(term),
    (term) => {
      const own = term.symbol.kind === "logical" ? Infinity : 1;
      sizes.set(
        term,
        term.args.reduce((sum, arg) => sum + sizeOf(arg), own),
      );
    },
  );
  return sizeOf(root);
}

/** Whether `target` is an instance of `pattern` in which a variable has grown into a term. */
function feeds(pattern: Term, target: Term): boolean {
  const bindings = new Map<Term, Term>();
  const pairs = [[pattern, target]];
  for (const [general, special] of pairs) {
    if (isVariable(general)) {
      if ((bindings.get(general) ?? special) !== special) return false;
      bindings.set(general, special);
    } else if (isGround(general)) {
      if (general !== special) return false;
    } else if (general.symbol !== special.symbol || general.args.length !== special.args.length) {
      return false;
    } else general.args.forEach((arg, i) => pairs.push([arg, special.args[i]]));
  }
  return [...bindings.values()].some((term) => !isVariable(term) && !isGround(term));
}

export class TriggerChooser {
  private readonly free = new Map<Term, readonly Term[]>();
  private readonly sizes = new Map<Term, number>();

  constructor(
    private readonly registry: Registry,
    private readonly strategy: Strategy,
  ) {}

  /** Whether the rule's own variables can be bound by matching. */
  isReady(rule: Rule): boolean {
    const covered = new Set(this.candidates(rule).flatMap(({ variables }) => variables));
    for (const pattern of this.userPatterns(rule)) {
      for (const { variables } of pattern) for (const each of variables) covered.add(each);
    }
    return rule.variables.every((variable) => covered.has(variable));
  }

  triggersOf(rule: Rule): Trigger[] {
    const candidates = this.candidates(rule);
    this.penalise(candidates);
    if (this.strategy.growthPenalty > 0) this.penaliseGrowth(rule, candidates);
    const parts = this.minimal(candidates);
    const given = this.userPatterns(rule).flatMap((start) => this.cover(rule, start, parts) ?? []);
    const single = parts
      .filter(({ variables }) => variables.length === rule.variables.length)
      .map(({ term, penalty }) => ({ terms: [term], penalty }));
    const partial = parts.filter(({ variables }) => variables.length < rule.variables.length);
    const least = single.reduce((low, { penalty }) => Math.min(low, penalty), Infinity);
    const multiple = this.covers(rule, partial).map(({ terms, penalty }, rank) => ({
      terms,
      penalty:
        penalty +
        (single.length > 0 ? Math.max(1, this.strategy.sparePenalty - least) : Math.min(rank, 1)),
    }));
    const inferred = [...single, ...multiple];
    if (given.length === 0) return inferred;
    const spare = (this.strategy.overridePenalty === Infinity ? [] : inferred)
      .filter(({ terms }) => !given.some((other) => sameTerms(terms, other.terms)))
      .map(({ terms, penalty }) => ({ terms, penalty: penalty + this.strategy.overridePenalty }));
    return [...given.map(({ terms }) => ({ terms, penalty: 0 })), ...spare];
  }

  private candidate(rule: Rule, term: Term): Candidate | undefined {
    if (isGround(term) || !isMatchable(term.symbol, this.registry)) return undefined;
    if (openSize(term, this.sizes) > MAX_TERM_SIZE) return undefined;
    const variables = freeVariables(term, this.free);
    if (!variables.every((variable) => rule.variables.includes(variable))) return undefined;
    const { bank } = this.registry;
    const isPremise = term.sort === bank.bool && rule.disjuncts.includes(bank.not(term));
    return { term, variables, isPremise, penalty: 0 };
  }

  private candidates(rule: Rule): Candidate[] {
    const found: Candidate[] = [];
    const seen = new Set<Term>();
    const skip = (term: Term): boolean =>
      isGround(term) || seen.has(term) || term.symbol.connective === "pattern";
    for (const disjunct of rule.disjuncts) {
      postorder(disjunct, skip, (term) => {
        seen.add(term);
        const candidate = found.length < MAX_CANDIDATES ? this.candidate(rule, term) : undefined;
        if (candidate !== undefined) found.push(candidate);
      });
    }
    return found;
  }

  private userPatterns(rule: Rule): Candidate[][] {
    return rule.patterns
      .map((terms) => terms.flatMap((term) => this.candidate(rule, term) ?? []))
      .filter((pattern) => pattern.length > 0);
  }

  private penalise(candidates: readonly Candidate[]): void {
    const { registry, strategy } = this;
    const isOpaque = (term: Term): boolean =>
      !isGround(term) && !isVariable(term) && !isMatchable(term.symbol, registry);
    for (const candidate of candidates) {
      const { term } = candidate;
      const loops = candidates.some(
        (other) => other.term.symbol === term.symbol && feeds(term, other.term),
      );
      if (loops) candidate.penalty += strategy.loopPenalty;
      if ([...subterms([term])].some(isOpaque)) candidate.penalty += strategy.arithmeticPenalty;
    }
  }

  /**
   * In `|s ∪ {x}| = |s| + 1 ∨ x ∈ s`, matching `x ∈ s` makes a new set for `s`, and matching the
   * union does not. Among the single triggers, those that leave the fewest such terms go first.
   */
  private penaliseGrowth(rule: Rule, candidates: readonly Candidate[]): void {
    const growing = candidates.filter(({ term, variables }) =>
      variables.some(({ sort }) => sort === term.sort),
    );
    const single = candidates.filter(({ variables }) => variables.length === rule.variables.length);
    const covered = single.map(({ term }) => {
      const inside = subterms([term]);
      return growing.filter((each) => inside.has(each.term)).length;
    });
    const most = Math.max(...covered);
    single.forEach((candidate, i) => {
      if (covered[i] < most) candidate.penalty += this.strategy.growthPenalty;
    });
  }

  /** Drops a candidate if one of its subterms has the same variables at no greater penalty. */
  private minimal(candidates: readonly Candidate[]): Candidate[] {
    return candidates.filter(({ term, variables, penalty }) => {
      const inside = subterms(term.args);
      return !candidates.some(
        (other) =>
          inside.has(other.term) &&
          other.variables.length === variables.length &&
          other.penalty <= penalty,
      );
    });
  }

  private covers(rule: Rule, parts: readonly Candidate[]): Trigger[] {
    const starts = parts.toSorted((a, b) => merit(b, new Set()) - merit(a, new Set()));
    const triggers: Trigger[] = [];
    for (const start of starts.slice(0, 2 * MAX_MULTI_TRIGGERS)) {
      const trigger = this.cover(rule, [start], parts);
      if (trigger === undefined) break;
      if (!triggers.some(({ terms }) => sameTerms(terms, trigger.terms))) triggers.push(trigger);
    }
    return triggers.sort((a, b) => a.penalty - b.penalty).slice(0, MAX_MULTI_TRIGGERS);
  }

  /** Extends `start` greedily until every variable occurs. */
  private cover(rule: Rule, start: readonly Candidate[], parts: readonly Candidate[]) {
    const chosen = [...start];
    const bound = new Set(chosen.flatMap(({ variables }) => variables));
    while (bound.size < rule.variables.length) {
      const useful = parts.filter(({ variables }) => variables.some((each) => !bound.has(each)));
      if (useful.length === 0) return undefined;
      const best = useful.reduce((a, b) => (merit(b, bound) > merit(a, bound) ? b : a));
      chosen.push(best);
      for (const variable of best.variables) bound.add(variable);
    }
    const penalty = Math.max(...chosen.map((each) => each.penalty));
    return { terms: chosen.map(({ term }) => term), penalty };
  }
}

/** Favours many new variables, a link to those already bound, and premises. */
function merit({ variables, penalty, isPremise }: Candidate, bound: ReadonlySet<Term>): number {
  const linked = variables.filter((variable) => bound.has(variable)).length;
  return (
    4 * (variables.length - linked) + 2 * Math.min(linked, 1) + Number(isPremise) - 3 * penalty
  );
}

function sameTerms(left: readonly Term[], right: readonly Term[]): boolean {
  return left.length === right.length && left.every((term) => right.includes(term));
}
