/**
 * The simplifications that remove extra variables, so that every clause which takes part in an
 * inference has a greatest term with all its variables, or a selected negative connection.
 * Bachmair, Ganzinger and Waldmann, "Superposition with simplification as a decision procedure for
 * the monadic class with equality", 1993, §4.
 *
 * Ordinary subsumption can stay on: a clause that these rules replace never becomes active, so it
 * cannot delete its own instances.
 */
import { disjointParts } from "@satura/ground";
import { isConstant, isGround, isVariable, substitute } from "@satura/kernel";
import type { PlainLiteral, Saturation, Term } from "@satura/kernel";
import { Clause, tuples, type ForwardRule, type Selection } from "@satura/kernel/calculus";
import type { Bound, Bounds } from "./bounds.js";
import { connectionsOf, mentions, termsOf, variablesOf, type Connection } from "./flat.js";
import type { Branch } from "./branch.js";

function literalsAt(
  { bank, budget }: Saturation,
  literals: readonly PlainLiteral[],
  bindings: Iterable<readonly [Term, Term]>,
): PlainLiteral[] {
  const map = new Map(bindings);
  budget.spend(10 + 15 * literals.length);
  return literals.map(({ positive, left, right }) => ({
    positive,
    left: substitute(bank, left, map),
    right: substitute(bank, right, map),
  }));
}

function instance(
  saturation: Saturation,
  clause: Clause,
  bindings: Iterable<readonly [Term, Term]>,
): Clause {
  return new Clause(literalsAt(saturation, clause.literals, bindings), "substitution", [clause]);
}

export const selectNegativeConnection: Selection = ({ literals }, { bank }) => {
  const connection = connectionsOf(literals, bank.true).find(({ positive }) => !positive);
  return connection === undefined ? [] : [connection.index];
};

/** For extra variables, `x ≠ y ∨ C` and `x ≠ t ∨ y ≠ t ∨ C` become their instances with y for x. */
export function factor(saturation: Saturation): ForwardRule {
  return {
    kind: "forward",
    name: "factor",
    simplify(clause) {
      const connections = connectionsOf(clause.literals, saturation.bank.true);
      const earlier = new Map<Term, Term>();
      for (const { positive, variable, term } of connections) {
        if (positive) continue;
        const other = isVariable(term) ? term : earlier.get(term);
        if (other !== undefined) return instance(saturation, clause, [[variable, other]]);
        earlier.set(term, variable);
      }
      return undefined;
    },
  };
}

/** The connections of a clause that is neither partitioned first nor has a literal to select. */
function positiveConnections({ bank, budget }: Saturation, { literals }: Clause): Connection[] {
  budget.spend(5 * literals.length);
  const connections = connectionsOf(literals, bank.true);
  if (connections.length === 0 || connections.some(({ positive }) => !positive)) return [];
  return disjointParts(literals).length === 1 ? connections : [];
}

/** `C(x) ∨ x = a1 ∨ … ∨ x = an` becomes its instances with each function symbol for x. */
export function instantiate(saturation: Saturation, branch: Branch): ForwardRule {
  return {
    kind: "forward",
    name: "instantiate",
    simplify(clause) {
      const connections = positiveConnections(saturation, clause);
      if (connections.length === 0 || !connections.every(({ term }) => isConstant(term)))
        return undefined;
      const x = connections[0].variable;
      return branch.termsOf(x.sort).map((term) => instance(saturation, clause, [[x, term]]));
    },
  };
}

/** Rewriting with `f(x) = x` would undo Instantiate, so clauses shaped like its results are spared. */
export function mayRewrite({ literals }: Clause, truth: Term): boolean {
  const open = new Set(termsOf(literals, truth).filter((term) => !isGround(term)));
  return open.size !== 1 || [...open].some(isVariable);
}

/**
 * Removes the connections of x from `C(x) ∨ D ∨ x = t1 ∨ … ∨ x = tn`, where D is without x.
 *
 * If the branch bounds the class that falsifies C, the clause follows from that bound and from its
 * own instances in which x, or else every t, is a constant no greater than the bound's witnesses.
 * Otherwise the class is supposed to have more than n elements, and D is left.
 */
export function restrict(saturation: Saturation, branch: Branch, bounds: Bounds): ForwardRule {
  const { bank } = saturation;

  const within = (bound: Bound, clause: Clause, x: Term, terms: readonly Term[]): Clause[] => {
    const constants = branch.constantsUpTo(bound);
    const instances = constants.map((constant) => instance(saturation, clause, [[x, constant]]));
    if (!terms.every((term) => isVariable(term) || constants.includes(term))) return instances;
    const ys = terms.filter(isVariable);
    for (const tuple of tuples(ys.map(() => constants))) {
      const bindings = ys.map((y, i) => [y, tuple[i]] as const);
      instances.push(instance(saturation, clause, bindings));
    }
    return instances;
  };

  const beyond = (bound: Bound, clause: Clause, x: Term, terms: readonly Term[]): Clause => {
    const rest = clause.literals.filter((literal) => !mentions(literal, x));
    const variables = variablesOf(clause.literals).filter((variable) => variable !== x);
    const { term, step } = bound.outsider(terms, variables);
    const literals = [{ positive: false, left: step.formula.args[0], right: bank.true }];
    const parents = [
      instance(saturation, clause, [[x, term]]),
      Clause.from({ literals, step, goal: false }),
    ];
    return new Clause(rest, "propositional", parents);
  };

  return {
    kind: "forward",
    name: "restrict",
    simplify(clause) {
      const connections = positiveConnections(saturation, clause);
      const x = connections.find(({ term }) => !isConstant(term))?.variable;
      if (x === undefined) return undefined;
      const terms = connections.filter(({ variable }) => variable === x).map(({ term }) => term);
      const atoms = clause.literals.filter((l) => l.right === bank.true && mentions(l, x));
      const first = bank.variable(0, x.sort);
      const literals = literalsAt(saturation, atoms, [[x, first]]);
      const bound = branch.bounds.find((known) => known.covers({ x: first, literals }));
      if (bound !== undefined) return within(bound, clause, x, terms);
      return beyond(bounds.get(first, literals, terms.length), clause, x, terms);
    },
  };
}
