/**
 * Enumerative instantiation: tries tuples of the terms at hand, oldest first, and skips those that
 * the assignment already satisfies. It is fair, and so complete for first-order logic.
 * Reynolds, Barbosa and Fontaine, "Revisiting enumerative instantiation", 2018.
 */
import {
  isVariable,
  subterms,
  type Host,
  type Registry,
  type Sort,
  type Term,
} from "@satura/kernel";
import type { ActiveRule, Instance } from "../rules/active-rule.js";
import type { TermIndex } from "../matching/term-index.js";

/** A sort of at most this size is enumerated by its values. */
const MAX_VALUES = 16;
const FIRST_VALUES = 8;
const MAX_TRIES = 2000;

/** All the values of a small sort. */
export function smallDomain(registry: Registry, sort: Sort): Term[] | undefined {
  const length = registry.cardinality(sort);
  if (length > MAX_VALUES) return undefined;
  return Array.from({ length }, (_, i) => registry.valueAt(sort, i));
}

/** The smallest values of a sort such as lists of integers, on which a false lemma mostly fails. */
function firstValues(registry: Registry, sort: Sort): Term[] {
  const parts = [...registry.withParts([sort])];
  const isPlain = (part: Sort): boolean =>
    (part.theory !== "" || part === registry.bank.bool) && registry.indexSorts(part).length === 0;
  const isRecursive = registry.partsOf(sort).includes(sort);
  if (!isRecursive || !parts.every(isPlain)) return [];
  return Array.from({ length: FIRST_VALUES }, (_, i) => registry.valueAt(sort, i));
}

/** Tuples below `sizes`, ordered by their greatest component. */
function* tuples(sizes: readonly number[]): Generator<readonly number[]> {
  for (let stage = 0; sizes.some((size) => size > stage); stage++) {
    // `pivot` is the first position that holds `stage`.
    for (let pivot = 0; pivot < sizes.length; pivot++) {
      const ends = sizes.map((size, i) => Math.min(size, i < pivot ? stage : stage + 1));
      if (sizes[pivot] <= stage || ends.includes(0)) continue;
      const tuple = sizes.map((_, i) => (i === pivot ? stage : 0));
      for (let carry = 0; carry < sizes.length;) {
        yield tuple;
        for (carry = 0; carry < sizes.length; carry++) {
          if (carry === pivot) continue;
          if (++tuple[carry] < ends[carry]) break;
          tuple[carry] = 0;
        }
      }
    }
  }
}

export class Enumerator {
  private readonly inhabitants = new Map<Sort, Term>();

  constructor(private readonly host: Host) {}

  /** Some term of a sort, for when there is none at hand. */
  inhabitant(sort: Sort): Term {
    let term = this.inhabitants.get(sort);
    if (term === undefined)
      this.inhabitants.set(sort, (term = this.host.bank.freshConstant("some", sort)));
    return term;
  }

  /** The first instance that is new and not yet satisfied. */
  next(active: ActiveRule, index: TermIndex): Instance | undefined {
    const domains = active.rule.variables.map((variable) => this.domain(active, variable, index));
    let tries = MAX_TRIES + active.instanceCount;
    for (const tuple of tuples(domains.map((domain) => domain.length))) {
      if (tries-- === 0) break;
      const binding = tuple.map((position, i) => domains[i][position]);
      this.host.budget.spend(3);
      if (!active.isNew(binding, index)) continue;
      this.host.budget.spend(active.evaluator.size);
      if (active.evaluator.standing(binding, index) !== "satisfied")
        return active.at(binding, index);
    }
    return undefined;
  }

  /** First the terms that stand where the variable does in the rule, then all others. */
  private domain(active: ActiveRule, variable: Term, index: TermIndex): readonly Term[] {
    const values = smallDomain(this.host.registry, variable.sort);
    if (values !== undefined) return values;
    const likely = [
      ...active.boundaries(variable),
      ...firstValues(this.host.registry, variable.sort),
    ];
    for (const term of subterms(active.rule.disjuncts)) {
      if (term.symbol.kind !== "free" || !term.args.some(isVariable)) continue;
      const position = term.args.indexOf(variable);
      if (position < 0) continue;
      for (const { args } of index.applications(term.symbol)) likely.push(args[position]);
    }
    likely.sort((a, b) => index.state.generation(a) - index.state.generation(b));
    const byClass = new Map<Term, Term>();
    for (const term of [...likely, ...index.classesOf(variable.sort)]) {
      if (!byClass.has(index.classOf(term))) byClass.set(index.classOf(term), term);
    }
    this.host.budget.spend(likely.length + byClass.size);
    return byClass.size > 0 ? [...byClass.values()] : [this.inhabitant(variable.sort)];
  }
}
