/** Model-based projection as other plugins see it. */
import { isQuantifier, postorder, type Sort, type Term } from "@satura/kernel";
import { arithmeticOf, isLinearOperation, isNumeric, numberOf, operatorOf } from "@satura/numbers";
import type { Projected, Projector } from "@satura/numbers";
import { Implicant } from "./implicant.js";
import { Projection } from "./projection.js";

const PIECEWISE_LINEAR = new Set<string | undefined>(["abs", "<=", "<", "to_int", "is_int"]);

/** Whether an operation of arithmetic is linear, once its cases are told apart. */
export function isLinear(term: Term): boolean {
  const operator = operatorOf(term);
  if (operator === "div" || operator === "mod") return (numberOf(term.args[1]) ?? 0) !== 0;
  return isLinearOperation(term) || PIECEWISE_LINEAR.has(operator);
}

function canProject(formulas: readonly Term[], constants: ReadonlySet<Term>, bool: Sort): boolean {
  const depends = new Map<Term, boolean>();
  let isFit = true;
  const visit = (term: Term): void => {
    const inner = constants.has(term) || term.args.some((arg) => depends.get(arg));
    depends.set(term, inner);
    const understood = constants.has(term) || term.symbol.kind === "logical" || isLinear(term);
    const hasValue = term.sort === bool || isNumeric(term.sort);
    if (isQuantifier(term) || (inner && !(understood && hasValue))) isFit = false;
  };
  for (const formula of formulas) postorder(formula, (term) => depends.has(term), visit);
  return isFit;
}

const comparisons: Projector["comparisons"] = ({ registry, budget }, given, unknowns, valueOf) => {
  const terms = arithmeticOf(registry.bank);
  const copies = given.map(({ form, relation }) => ({ form: form.clone(), relation }));
  const projection = new Projection(terms, budget, copies, valueOf, false);
  projection.eliminate(unknowns);
  const literals = new Set(projection.literals());
  literals.delete(registry.bank.true);
  return {
    literals: [...literals],
    witnesses() {
      const exact = given.map(({ form, relation }) => ({ form: form.clone(), relation }));
      const witnessing = new Projection(terms, budget, exact, valueOf, true);
      witnessing.eliminate(unknowns);
      return witnessing.witnesses();
    },
  };
};

export const projector: Projector = {
  comparisons,
  formulas(context, formulas, constants, evaluate): Projected | undefined {
    const { bank } = context.registry;
    const locals = new Set(constants);
    if (!canProject(formulas, locals, bank.bool)) return undefined;
    const situation = { evaluate, claims: () => false, locals };
    const implicant = new Implicant(arithmeticOf(bank), context.budget, situation);
    for (const formula of formulas) implicant.require(formula);
    const unknowns = [...implicant.unknowns].reverse();
    const projected = comparisons(context, implicant.comparisons, unknowns, implicant.numberAt);
    return {
      literals: [...new Set([...implicant.outer, ...projected.literals])],
      witnesses() {
        const found = projected.witnesses();
        return new Map(constants.map((x) => [x, found.get(x) ?? evaluate(x)]));
      },
    };
  },
};
