/**
 * An order is often stated twice, with `≤` defined by `<` or the other way round, and its axioms use
 * both. This pass unfolds such definitions in the other axioms, which leaves one order to recognise.
 */
import {
  binderOf,
  derive,
  isGround,
  isVariable,
  Problem,
  substitute,
  subterms,
} from "@satura/kernel";
import { transform } from "@satura/kernel";
import type { FunctionSymbol, Pass, Step, Term, TermBank } from "@satura/kernel";
import { openQuantifier, separate } from "@satura/kernel/calculus";
import { declaredOrders } from "./order.js";

const MAX_SYNONYMS = 6;
const MAX_DEFINITION_SIZE = 30;

/** `∀x y. head ⇔ body`, where the body only compares `x` and `y`, by equality or by `base`. */
interface Synonym {
  readonly step: Step;
  readonly head: Term;
  readonly body: Term;
  readonly base: FunctionSymbol;
}

function synonymIn(bank: TermBank, step: Step): Synonym | undefined {
  const { formula } = step;
  if (formula.symbol.connective !== "forall" || formula.size > MAX_DEFINITION_SIZE)
    return undefined;
  const { variables, body: equivalence } = binderOf(formula);
  if (variables.length !== 2 || equivalence.symbol.connective !== "=") return undefined;
  const compares = ({ symbol, args, sort }: Term): boolean =>
    symbol.kind === "free" &&
    sort === bank.bool &&
    args.length === 2 &&
    args.every((arg) => variables.includes(arg));
  for (const [i, head] of equivalence.args.entries()) {
    const body = equivalence.args[1 - i];
    if (!compares(head) || head.args[0] === head.args[1] || body.quantified) continue;
    const atoms = [...subterms([body])].filter(
      (part) => part.symbol.kind !== "logical" && !(isVariable(part) && variables.includes(part)),
    );
    const base = atoms.at(0)?.symbol;
    if (
      base &&
      base !== head.symbol &&
      atoms.every((atom) => compares(atom) && atom.symbol === base)
    )
      return { step, head, body, base };
  }
  return undefined;
}

function unfold(bank: TermBank, { step: definition, head, body }: Synonym, step: Step): Step {
  const lemmas: Step[] = [];
  const formula = transform(bank, step.formula, (term) => {
    if (term.symbol !== head.symbol) return term;
    const bindings = new Map(head.args.map((variable, i) => [variable, term.args[i]]));
    const values = binderOf(definition.formula).variables.map((x) => bindings.get(x) as Term);
    const instance = openQuantifier(bank, "instance", definition.formula, values);
    const meaning = substitute(bank, body, bindings);
    lemmas.push(derive(bank.equal(term, meaning), "congruence", [definition, instance.step]));
    return meaning;
  });
  return lemmas.length === 0 ? step : derive(formula, "simplification", [step, ...lemmas]);
}

function ordersIn(bank: TermBank, formulas: readonly Step[]): Set<FunctionSymbol | undefined> {
  const axioms = separate(bank, new Problem(formulas))?.axioms ?? [];
  const orders = declaredOrders(axioms.flatMap(({ clauses }) => clauses));
  return new Set(orders.map(({ less, lessOrEqual }) => less ?? lessOrEqual));
}

export const orderSynonyms: Pass = {
  name: "order-synonyms",
  start: ({ bank, budget }) =>
    function* ({ formulas: input, shape }) {
      if (!shape.quantified) return undefined;
      let formulas = input;
      const synonyms: Synonym[] = [];
      for (let i = 0; i < formulas.length; i++) {
        const synonym = synonymIn(bank, formulas[i]);
        if (synonym === undefined) continue;
        // A pattern must stay an atom.
        const hasPatterns = [...shape.symbols].some(({ connective }) => connective === "pattern");
        if (hasPatterns || synonyms.push(synonym) > MAX_SYNONYMS) return undefined;
        formulas = formulas.map((step, j) =>
          j === i || isGround(step.formula) ? step : unfold(bank, synonym, step),
        );
        budget.spend(4 * shape.terms.size);
        if (budget.shouldYield) yield;
      }
      if (formulas.every((step, i) => step === input[i])) return undefined;
      const orders = ordersIn(bank, formulas);
      if (!synonyms.some(({ base }) => orders.has(base))) return undefined;
      return { formulas, preservesModels: true };
    },
};
