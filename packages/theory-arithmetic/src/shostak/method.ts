/**
 * Decides ground clauses over free symbols and Shostak theories. Clauses are split into units by
 * a SAT solver, as in Voronkov's AVATAR, and each branch is saturated by `Completion`.
 */
import { SatSolver, type Derivation } from "@satura/ground";
import { ancestors, clausesOf, derive, unwind } from "@satura/kernel";
import type {
  Host,
  Lit,
  Method,
  Outcome,
  PlainClause,
  PlainLiteral,
  Problem,
  Recursion,
  Search,
  Step,
  Term,
} from "@satura/kernel";
import { clausifyInTurns, literalFormula } from "@satura/kernel/calculus";
import { Completion } from "./completion.js";
import { decideWithVariables } from "./loop/search.js";
import { modelOf } from "./model.js";
import type { ShostakTheory } from "./theory.js";
import { Union } from "./union.js";

class Branches {
  private readonly sat: SatSolver<Step>;
  private readonly clauses: Lit[][] = [];
  private readonly atoms: PlainLiteral[] = [];
  private readonly literals = new Map<Term, Lit>();

  constructor(
    private readonly host: Host,
    private readonly theories: readonly ShostakTheory[],
  ) {
    this.sat = new SatSolver(host.budget, { proof: true });
  }

  *search(clauses: readonly PlainClause[]): Search<Outcome> {
    const { host, sat } = this;
    for (const { literals, step } of clauses) {
      const clause = literals.map((literal) => this.literal(literal));
      this.clauses.push(clause);
      sat.addClause(clause, step);
    }
    while ((yield* sat.solve()) === "sat") {
      host.statistics.add("shostak.branches");
      const outcome = yield* this.saturate(this.branch());
      if (outcome !== undefined) return outcome;
      if (host.budget.shouldYield) yield;
    }
    return {
      status: "unsat",
      refutation: unwind(this.proofOf(sat.refutation as Derivation<Step>, new Map())),
    };
  }

  private literal(literal: PlainLiteral): Lit {
    const atom = { ...literal, positive: true };
    const formula = literalFormula(this.host.bank, atom);
    let lit = this.literals.get(formula);
    if (lit === undefined) {
      this.literals.set(formula, (lit = this.sat.newLiteral()));
      this.atoms[lit >> 1] = atom;
    }
    return literal.positive ? lit : lit ^ 1;
  }

  private formula(lit: Lit): Term {
    return literalFormula(this.host.bank, { ...this.atoms[lit >> 1], positive: lit % 2 === 0 });
  }

  /** One true literal of each clause. */
  private branch(): Set<Lit> {
    const chosen = new Set<Lit>();
    for (const clause of this.clauses) {
      this.host.budget.spend(clause.length);
      if (!clause.some((lit) => chosen.has(lit)))
        chosen.add(clause.find((lit) => this.sat.value(lit) > 0) as Lit);
    }
    return chosen;
  }

  /** A model of the branch; otherwise it learns why there is none. */
  private *saturate(branch: ReadonlySet<Lit>): Search<Outcome | undefined> {
    const { host } = this;
    const { bank } = host;
    const completion = new Completion(bank, host.budget, this.theories);
    const hypotheses = new Map<Step, Lit>();
    const disequations: [Term, Term, Step][] = [];
    for (const lit of branch) {
      const { left, right } = this.atoms[lit >> 1];
      const step = derive(this.formula(lit), "hypothesis");
      hypotheses.set(step, lit);
      if (lit % 2 === 0 || right === bank.true)
        completion.assume([left, lit % 2 === 0 ? right : bank.false], step);
      else disequations.push([left, right, step]);
    }
    const apart = disequations.flatMap(([left, right]) => [left, right]);
    for (const side of apart) completion.mention(side);
    const resolve = ([left, right, step]: [Term, Term, Step]): Step[] => {
      const because = completion.joins(left, right);
      return because === undefined ? [] : [derive(bank.false, "congruence", [step, ...because])];
    };
    const clash = yield* completion.saturate();
    const refutations = clash === undefined ? disequations.flatMap(resolve) : [clash];
    if (refutations.length === 0) return { status: "sat", model: modelOf(host, completion, apart) };
    for (const refutation of refutations) {
      const steps = ancestors(refutation);
      host.budget.spend(4 * steps.length);
      const clause = steps.flatMap((step) => hypotheses.get(step) ?? []).map((lit) => lit ^ 1);
      this.sat.addClause(
        clause,
        derive(bank.or(clause.map((lit) => this.formula(lit))), "discharge", [refutation]),
      );
    }
    return undefined;
  }

  private *proofOf(
    derivation: Derivation<Step>,
    steps: Map<Derivation<Step>, Step>,
  ): Recursion<Step> {
    const parents = derivation.origin === undefined ? [] : [derivation.origin];
    for (const antecedent of derivation.antecedents) {
      parents.push(steps.get(antecedent) ?? (yield this.proofOf(antecedent, steps)));
    }
    const formula = this.host.bank.or(derivation.clause.map((lit) => this.formula(lit)));
    const step =
      derivation.origin?.formula === formula
        ? derivation.origin
        : derive(formula, "propositional", parents);
    steps.set(derivation, step);
    return step;
  }
}

function* decide(
  host: Host,
  theories: readonly ShostakTheory[],
  problem: Problem,
  foreign: Term | undefined,
): Search<Outcome> {
  const lemmas = [...problem.shape.terms].flatMap((term) =>
    theories.flatMap((theory) => theory.lemmas?.(term, host.bank) ?? []),
  );
  const clauses = (yield* clausesOf(host, problem)).concat(yield* clausifyInTurns(host, lemmas));
  const outcome = yield* new Branches(host, theories).search(clauses);
  if (outcome.status !== "sat" || foreign === undefined) return outcome;
  const holds = ({ formula }: Step): boolean =>
    outcome.model?.evaluate(formula, host.budget) === host.bank.true;
  if (problem.formulas.every(holds)) return outcome;
  const { theory, name } = foreign.symbol;
  return {
    status: "unknown",
    reasons: [`${theory}: no canonizer knows ${name}; use the auto or cdcl engine`],
  };
}

/**
 * A method of the `saturation` engine for the union of `theories`, which must have different
 * sorts. It leaves problems that do not use the first theory to other methods for a while.
 */
export function shostakMethod(name: string, theories: readonly ShostakTheory[]): Method {
  return {
    name,
    engines: ["saturation"],
    start: (host) => (problem, request) => {
      const terms = [...problem.shape.terms];
      if (!terms.some(({ sort }) => theories.some((theory) => theory.solves(sort))))
        return undefined;
      if (problem.shape.quantified) {
        if (!terms.some((term) => term.args.length > 0 && theories[0].interprets(term)))
          return undefined;
        return {
          prospect: "good",
          rationale:
            "Superposition with a canonizer and a solver takes clauses with variables, but need not terminate.",
          search: () => decideWithVariables(host, new Union(host, theories), problem, request),
        };
      }
      const isKnown = (term: Term): boolean =>
        theories.some(
          (theory) => theory.interprets(term) || (theory.lemmas?.(term, host.bank).length ?? 0) > 0,
        );
      const foreign = terms.find((term) => term.symbol.kind === "interpreted" && !isKnown(term));
      const isOwn = foreign === undefined && terms.some((term) => theories[0].interprets(term));
      return {
        prospect: isOwn ? "good" : foreign === undefined ? "fair" : "poor",
        rationale:
          foreign === undefined
            ? "The problem is ground and equational, so superposition with a canonizer and a solver terminates."
            : `Superposition with a canonizer and a solver terminates, but takes ${foreign.symbol.name} as a free symbol.`,
        search: () => decide(host, theories, problem, foreign),
      };
    },
  };
}
