/**
 * The sort `Offset`, whose successor and predecessor are inverse and have no cycle. Acyclicity is
 * infinitely many axioms, but a flat problem that constrains the successor of n constants needs
 * only Ac(n), which forbids cycles up to length n: a longer cycle has a link that nothing
 * constrains, and can be cut there.
 * Bonacina and Echenim, "On variable-inactivity and polynomial T-satisfiability procedures", 2008,
 * section 5.
 */
import { derive, InputError, isGround, isVariable, showSort } from "@satura/kernel";
import type { FunctionSymbol } from "@satura/kernel";
import type { PlainClause, Reduction, ReductionContext, Signature } from "@satura/kernel";
import type { Problem, Sort, Term, TermBank } from "@satura/kernel";
import {
  appliesToVariables,
  type FlatProblem,
  type OrderingConstraints,
} from "@satura/kernel/calculus";
import { OFFSETS } from "./native/rule.js";

const SORT = "Offset";
const [SUCC, PRED] = ["offset.succ", "offset.pred"];

function vocabulary(bank: TermBank): { sort: Sort; succ: FunctionSymbol; pred: FunctionSymbol } {
  const sort = bank.sort({ theory: OFFSETS, name: SORT });
  const [succ, pred] = [SUCC, PRED].map((operator) =>
    bank.operator({ theory: OFFSETS, operator, domain: [sort], range: sort }),
  );
  return { sort, succ, pred };
}

export const successorSignature: Signature = {
  names: [SORT, SUCC, PRED],
  sort: (bank, { name, indices }, args) =>
    name === SORT && indices.length + args.length === 0 ? vocabulary(bank).sort : undefined,
  term(bank, { name, indices }, args) {
    if ((name !== SUCC && name !== PRED) || indices.length > 0) return undefined;
    const { sort, succ, pred } = vocabulary(bank);
    if (args.length === 1 && args[0].sort === sort)
      return bank.apply(name === SUCC ? succ : pred, args);
    const found = args.map((arg) => showSort(arg.sort)).join(" ");
    throw new InputError(`${name} expects (${SORT}), but got (${found})`);
  },
};

/** With the predecessor on top, a saturation keeps quadratically many clauses and not cubically. */
export function predecessorFirst(pred: FunctionSymbol, succ: FunctionSymbol): OrderingConstraints {
  return { source: OFFSETS, kind: "lpo", chains: [[[pred], [succ]]] };
}

/**
 * A quantifier over `Offset` could bound it like a declared sort. With the successor in the problem,
 * no method takes it for one.
 */
export function successorAxioms(bank: TermBank, problem: Problem): Term[] {
  const { shape } = problem;
  if (!shape.quantified || !shape.theories.has(OFFSETS)) return [];
  const { sort, succ } = vocabulary(bank);
  if (![...shape.terms].some((term) => term.sort === sort && !isGround(term))) return [];
  const x = bank.variable(0, sort);
  return [bank.forall([x], bank.distinct([bank.apply(succ, [x]), x]))];
}

export function finiteAcyclicity(context: ReductionContext): Reduction[] {
  if (![...context.sorts].some(({ theory }) => theory === OFFSETS)) return [];
  const { bank } = context;
  const { sort, succ, pred } = vocabulary(bank);
  const x = bank.freshVariable(sort);
  const axiom = (formula: Term): PlainClause[] =>
    context.clausify(derive(bank.forall([x], formula), "successor-axiom", [], OFFSETS));
  const axioms = [
    ...axiom(bank.equal(bank.apply(succ, [bank.apply(pred, [x])]), x)),
    ...axiom(bank.equal(bank.apply(pred, [bank.apply(succ, [x])]), x)),
  ];
  let [iterated, length] = [x, 0];
  const axiomsFor = ({ definitions }: FlatProblem): PlainClause[] => {
    const links = definitions.filter(({ term }) => term.symbol.theory === OFFSETS);
    const sources = new Set(
      links.map(({ term, name }) => (term.symbol === succ ? term.args[0] : name)),
    );
    for (; length < Math.max(1, sources.size); length++) {
      iterated = bank.apply(succ, [iterated]);
      axioms.push(...axiom(bank.distinct([iterated, x])));
    }
    return axioms;
  };
  // The plugin's own axiom is Ac(1). Others may range over the sort, if they leave the steps alone.
  const isStep = (to: Term, from: Term): boolean =>
    isVariable(from) && to.symbol === succ && to.args[0] === from;
  const isOwn = ({ literals }: PlainClause): boolean =>
    literals.length === 1 &&
    literals.every(
      ({ positive, left, right }) => !positive && (isStep(left, right) || isStep(right, left)),
    );
  const others = context.axioms.filter((clause) => !isOwn(clause));
  const isGroundOnly = !appliesToVariables(others, (symbol) => symbol.theory === OFFSETS);
  return [
    {
      interprets: (symbol) => symbol.theory === OFFSETS && isGroundOnly,
      reduce: (clause) => (isOwn(clause) ? [] : undefined),
      axioms: axiomsFor,
      ordering: () => predecessorFirst(pred, succ),
    },
  ];
}
