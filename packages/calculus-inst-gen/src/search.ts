/**
 * Inst-Gen: a ground solver decides the clauses with one constant for all variables; its model
 * selects a literal in each; and contradictions among those say which instances to add.
 * Ganzinger and Korovin, "New directions in instantiation-based theorem proving", 2003.
 */
import { GroundEngine } from "@satura/ground";
import { clauseFormula, clausesOf, createOrdering, deriveClause } from "@satura/kernel";
import { isVariable, subterms, symbolsByArity } from "@satura/kernel";
import type { Host, Outcome, PlainClause, Problem, Request } from "@satura/kernel";
import type { Search, Sort, Term } from "@satura/kernel";
import { Ledger } from "@satura/kernel/calculus";
import { herbrandModel } from "./herbrand.js";
import { Instances, select } from "./instances.js";
import { UnitSuperposition } from "./unit-superposition.js";
import { Units } from "./units.js";

const MAX_DISTINCT_OBJECTS = 60;

/** The constants of each sort, with one made up for a sort that has only variables. */
function constantsOf({ bank }: Host, terms: readonly Term[]): Map<Sort, Term[]> {
  const constants = new Map<Sort, Term[]>();
  for (const term of terms) {
    if (!constants.has(term.sort)) constants.set(term.sort, []);
    if (term.args.length === 0 && !isVariable(term)) constants.get(term.sort)?.push(term);
  }
  for (const [sort, list] of constants) {
    if (list.length === 0) list.push(bank.freshConstant("any", sort));
  }
  return constants;
}

/** The ground solver knows that values differ, but unit superposition has to be told. */
function distinctions({ bank }: Host, terms: readonly Term[], ledger: Ledger): PlainClause[] {
  const values = terms.filter(({ symbol, sort }) => symbol.kind === "value" && sort !== bank.bool);
  if (values.length > MAX_DISTINCT_OBJECTS) {
    ledger.record("there are too many distinct objects to state that they differ");
    return [];
  }
  return values.flatMap((left, i) =>
    values
      .slice(0, i)
      .filter((right) => right.sort === left.sort)
      .map((right) => deriveClause(bank, [{ positive: false, left, right }], "congruence", [])),
  );
}

/** Alternates between the ground solver and the units; `true` if it runs out of instances. */
function* saturate(
  host: Host,
  engine: GroundEngine,
  instances: Instances,
  units: Units,
  superposition: UnitSuperposition,
): Search<boolean> {
  const { budget, statistics } = host;
  for (;;) {
    instances.flush(engine);
    if ((yield* engine.solve()) === "unsat") return false;
    statistics.add("inst-gen.rounds");
    budget.spend(3 * instances.all.length);
    const changed = instances.all.filter((clause) => {
      const before = clause.selected;
      return (clause.selected = select(clause, engine)) !== before;
    });
    const selecting = instances.all.length;
    for (const clause of changed) units.select(clause);
    superposition.review();
    units.agenda.age();

    // A round costs as much as there are clauses and proofs, so it is made to last accordingly.
    let effort = 2000 + 30 * (selecting + units.proofCount);
    while (instances.all.length === selecting || effort > 0) {
      const before = budget.steps;
      if (!superposition.step()) break;
      effort -= budget.steps - before;
      if (budget.shouldYield) yield;
    }
    if (instances.all.length === selecting) return true;
    if (budget.shouldYield) yield;
  }
}

export function* search(host: Host, problem: Problem, request: Request): Search<Outcome> {
  const { bank } = host;
  const ledger = new Ledger();
  const { theories, symbols } = problem.shape;
  const clauses = yield* clausesOf(host, problem);
  const literals = clauses.flatMap((clause) => clause.literals);
  const values = [...symbols].filter(({ kind }) => kind === "value").map((s) => bank.apply(s));
  const terms = [...subterms([...literals.flatMap((l) => [l.left, l.right]), ...values])];
  const constants = constantsOf(host, terms);
  const hasEquations = literals.some(({ positive, right }) => positive && right !== bank.true);
  const input = hasEquations ? [...clauses, ...distinctions(host, terms, ledger)] : clauses;

  const instances = new Instances(host, (sort) => (constants.get(sort) as Term[])[0]);
  for (const clause of input) instances.add(clause.literals, clause.step);
  const units = new Units(host, instances);
  const { ordering } = createOrdering(host, { symbols: symbolsByArity(input) });
  const superposition = new UnitSuperposition(host, units, hasEquations ? ordering : undefined);
  const engine = new GroundEngine(host, request);
  if (!(yield* saturate(host, engine, instances, units, superposition))) {
    return { status: "unsat", refutation: engine.refutation() };
  }
  const isFunctionFree = terms.every(({ args, sort }) => args.length === 0 || sort === bank.bool);
  const wanted = request.model && isFunctionFree && theories.size === 0 && ledger.isComplete;
  return {
    status: "sat",
    model: wanted ? yield* herbrandModel(host, clauses, constants) : undefined,
    certificate: {
      kind: "saturated-set",
      calculus: "inst-gen",
      obstacles: ledger.reasons,
      clauses: () => instances.all.map((clause) => clauseFormula(bank, clause.literals)),
    },
  };
}
