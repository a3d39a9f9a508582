/**
 * The axioms of a dense order are never saturated, since transitivity and the witnesses diverge.
 * They are set aside, other quantifiers are eliminated, and each case of what is left goes to the
 * graph procedure. Monotone functions share the order with it: they need only their instances at
 * the problem's terms, because countable dense orders are all alike.
 * Zarba, "C-tableaux", 2004, Theorem 38.
 */
import { theorem, type Hypothesis } from "@satura/kernel";
import { GroundEngine } from "@satura/ground";
import { derive, Registry } from "@satura/kernel";
import { subterms } from "@satura/kernel";
import type { Host, Method, Outcome, Plan, Problem, Request, Search } from "@satura/kernel";
import type { Model, Step, Term } from "@satura/kernel";
import { isIndexSort, PartialModel, separate, solveInstances } from "@satura/kernel/calculus";
import { LINEAR_ARITHMETIC } from "@satura/theory-arithmetic";
import { eliminateQuantifiers, eliminatingOrder } from "./elimination.js";
import { embedding } from "./embedding.js";
import { localInstances } from "./functions.js";
import { OrderGraph, type Assignment } from "./graph.js";
import { axiomsOf, declaredOrders, isComparison, numericOrders, THEORY } from "./order.js";
import type { Order } from "./order.js";

const DECIDED = "the graph procedure for dense orders";

interface Task {
  readonly ground: readonly Step[];
  readonly quantified: readonly { readonly step: Step; readonly order: Order }[];
  /** The orders that the graph procedure answers for. */
  readonly orders: readonly Order[];
}

function termsOf(steps: readonly Step[]): Term[] {
  return [...subterms(steps.map((step) => step.formula))];
}

function groundFormulas(host: Host, { ground, quantified }: Task): Step[] {
  const eliminated = quantified.map(({ step, order }) => {
    const axioms = [...order.total.map((clause) => clause.step), ...(order.dense ?? [])];
    const formula = eliminateQuantifiers(host, order, step.formula);
    return derive(formula, "elimination", [step, ...axioms], THEORY);
  });
  return [...ground, ...eliminated];
}

function* decide(host: Host, task: Task, request: Request): Search<Outcome> {
  const { bank } = host;
  const { orders } = task;
  const steps = groundFormulas(host, task);
  const given = termsOf(steps);
  for (const shared of orders.flatMap((order) => order.functions)) {
    for (const instance of localInstances(host, shared, given)) steps.push(instance);
  }
  const hypotheses: Hypothesis[] = [
    {
      needs: "ordered sorts that index no container",
      holds: ({ shape }) => orders.every(({ sort }) => !isIndexSort(host.registry, shape, sort)),
    },
  ];
  const extend = (model: Model): Model =>
    orders.length === 0 ? model : new PartialModel(host.registry, model, steps);

  const alone = request.engine === "saturation";
  const canEmbed = !request.proof && host.registry.theory(LINEAR_ARITHMETIC.theory) !== undefined;
  if (!alone && (canEmbed || orders.length === 0)) {
    const formulas = [
      ...steps,
      ...orders.flatMap((order) => embedding(bank, order, termsOf(steps))),
    ];
    return yield* solveInstances(host, formulas, request, THEORY, {
      theorem: DECIDED,
      hypotheses,
      extend,
    });
  }
  const registry = alone ? new Registry(bank, []) : host.registry;
  const engine = new GroundEngine({ ...host, registry }, request);
  for (const step of steps) engine.assert(step);
  const terms = termsOf(steps);
  const isRead = (term: Term): boolean =>
    term.symbol.kind === "value" || orders.some((order) => isComparison(order, term));
  for (const term of terms.filter(isRead)) engine.add(term);
  const assignment: Assignment = {
    classOf: (term) => engine.congruence.find(term),
    isTrue: (atom) => engine.value(atom) > 0,
  };
  const graphs = orders.map((order) => new OrderGraph(host, order, terms, assignment));
  const theories = [THEORY];
  if (!(yield* breakCycles(host, engine, graphs))) {
    return { status: "unsat", refutation: engine.refutation(), theories };
  }
  if (!alone && engine.obstacles.length > 0)
    return { status: "unknown", reasons: engine.obstacles, theories };
  // Without the solver for arithmetic, the engine's numbers are not in the order of the graph.
  const isNumeric = orders.some(({ total }) => total.length === 0);
  const model = isNumeric ? undefined : extend(engine.candidate().model);
  const solved = registry.theories.flatMap((one) => (one.groundSolver ? one.name : []));
  const certificate = theorem(DECIDED, hypotheses, {
    theories: [...solved, ...orders.map(({ sort }) => sort.theory)],
  });
  return { status: "sat", certificate, model, theories };
}

/** Searches for an assignment without cycles, and tells whether there is one. */
function* breakCycles(
  host: Host,
  engine: GroundEngine,
  graphs: readonly OrderGraph[],
): Search<boolean> {
  while ((yield* engine.solve()) === "sat") {
    const lemmas = graphs.flatMap((graph) => graph.lemmas());
    if (lemmas.length === 0) return true;
    host.statistics.add("orderCycles", lemmas.length);
    for (const lemma of lemmas) engine.assert(lemma);
    if (host.budget.shouldYield) yield;
  }
  return false;
}

/** Whether the problem has nothing but free symbols and comparisons in the given orders. */
function isPure({ shape }: Problem, orders: readonly Order[]): boolean {
  const isOrdered = (term: Term): boolean =>
    (term.symbol.kind !== "interpreted" || orders.some((order) => isComparison(order, term))) &&
    (term.sort.theory === "" || orders.some((order) => order.sort === term.sort));
  return [...shape.terms].every(isOrdered);
}

function plan(host: Host, problem: Problem, request: Request): Plan | undefined {
  const { bank } = host;
  const alone = request.engine === "saturation";
  if (!problem.shape.quantified && !alone) return undefined;
  const separated = separate(bank, problem);
  if (separated === undefined) return undefined;
  const declared = declaredOrders(separated.axioms.flatMap((axiom) => axiom.clauses));
  const orders = [...declared, ...numericOrders(bank, problem.shape)];
  const compares = (term: Term): boolean => orders.some((order) => isComparison(order, term));
  if (orders.length === 0 || ![...problem.shape.terms].some(compares)) return undefined;
  if (declared.some(({ sort }) => isIndexSort(host.registry, problem.shape, sort)))
    return undefined;

  const known = new Set(declared.flatMap(axiomsOf));
  const quantified = [];
  for (const { step, clauses } of separated.axioms) {
    if (clauses.every((clause) => known.has(clause))) continue;
    const order = eliminatingOrder(orders, step.formula);
    if (order === undefined) return undefined;
    quantified.push({ step, order });
  }
  if (alone ? !isPure(problem, orders) : declared.length + quantified.length === 0)
    return undefined;

  const task = { ground: separated.ground, quantified, orders: alone ? orders : declared };
  return {
    rationale: "Quantifiers range over total orders only, so the graph procedure terminates.",
    search: () => decide(host, task, request),
  };
}

export const orderGraph: Method = {
  name: "order-graph",
  engines: ["saturation", "cdcl", "stages", "auto"],
  isReduction: true,
  start: (host) => (problem, request) => plan(host, problem, request),
};
