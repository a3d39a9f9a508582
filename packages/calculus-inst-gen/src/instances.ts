/**
 * The clauses of an Inst-Gen run, and their abstraction in a ground solver. A clause remembers the
 * substitutions that it has been given, and refuses their instances: these are the dismatching
 * constraints of Ganzinger and Korovin, "Integrating equational reasoning into instantiation-based
 * theorem proving", 2004. There is no subsumption, which would lose completeness.
 */
import type { GroundEngine } from "@satura/ground";
import {
  clauseFormula,
  derive,
  DiscriminationTree,
  isGround,
  isVariable,
  Matcher,
  Unifier,
} from "@satura/kernel";
import { substitute } from "@satura/kernel";
import type { Host, PlainLiteral, Sort, Step, Term } from "@satura/kernel";
import { variablesOf } from "./tuples.js";

export interface Instance {
  readonly literals: readonly PlainLiteral[];
  readonly variables: Term;
  /** The input clause of which this is an instance. */
  readonly origin: Step;
  /** The literals with one constant for all the variables of a sort. */
  readonly abstraction: readonly Term[];
  /** The index of the selected literal, or -1. */
  selected: number;
  covered: DiscriminationTree<Term> | undefined;
}

function isTautology(formula: Term): boolean {
  const literals = new Set(formula.symbol.connective === "or" ? formula.args : [formula]);
  return [...literals].some(({ symbol: { connective }, args }) =>
    connective === "not" ? literals.has(args[0]) : connective === "=" && args[0] === args[1],
  );
}

export class Instances {
  readonly all: Instance[] = [];
  /** The abstractions that the ground solver has not been given yet. */
  private pending: Step[] = [];
  private readonly known = new Set<Term>();
  private readonly abstracted = new Set<Term>();
  private readonly unifier: Unifier;
  private readonly matcher: Matcher;

  constructor(
    private readonly host: Host,
    private readonly constantOf: (sort: Sort) => Term,
  ) {
    this.unifier = new Unifier(host);
    this.matcher = new Matcher(host);
  }

  add(literals: readonly PlainLiteral[], origin: Step): void {
    const { bank, budget } = this.host;
    budget.spend(10 * literals.length);
    const formula = clauseFormula(bank, literals);
    if (this.known.has(formula) || isTautology(formula)) return;
    this.known.add(formula);
    budget.spend(60 + 8 * Math.min(formula.size, 1000));
    const variables = variablesOf(bank, [formula]);
    const bindings = new Map(variables.args.map((v) => [v, this.constantOf(v.sort)]));
    const ground = substitute(bank, formula, bindings);
    const abstraction = literals.length === 1 ? [ground] : ground.args;
    this.all.push({ literals, variables, origin, abstraction, selected: -1, covered: undefined });
    if (this.abstracted.has(ground)) return;
    this.abstracted.add(ground);
    this.pending.push(derive(ground, "substitution", [origin]));
  }

  /** Adds the instance with `values` for the variables, if it is proper and not covered. */
  instantiate(clause: Instance, values: Term): void {
    const { unifier, matcher } = this;
    if (values.args.every(isVariable)) return;
    clause.covered ??= new DiscriminationTree(this.host.budget);
    for (const earlier of clause.covered.generalisations(values)) {
      matcher.undo();
      if (matcher.match(earlier, values)) return;
    }
    clause.covered.insert(values, values);
    unifier.undo();
    unifier.unify(clause.variables, 0, values, clause.variables.args.length);
    this.add(
      clause.literals.map((literal) => unifier.applyToLiteral(literal, 0)),
      clause.origin,
    );
  }

  flush(engine: GroundEngine): void {
    if (this.pending.length > 0) engine.restart();
    for (const step of this.pending) engine.assert(step);
    this.pending = [];
  }
}

/** Ground literals need no instances, and a large literal clashes with few others. */
function cost({ left, right }: PlainLiteral): number {
  if (isGround(left) && isGround(right)) return -1e9;
  return (isVariable(left) || isVariable(right) ? 1e9 : 0) - left.size - right.size;
}

/** A literal whose abstraction is true: the one selected before if possible. */
export function select(
  { literals, abstraction, selected }: Instance,
  engine: GroundEngine,
): number {
  if (selected >= 0 && engine.value(abstraction[selected]) > 0) return selected;
  let best = -1;
  for (const [i, literal] of literals.entries()) {
    if (engine.value(abstraction[i]) <= 0) continue;
    if (best < 0 || cost(literal) < cost(literals[best])) best = i;
  }
  return best;
}
