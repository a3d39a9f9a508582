/**
 * Instances for quantifiers over arrays that no term at hand can give: the array that tabulates a
 * term, and one that tells an index from all others. Every function is an array, and two
 * arrays that differ do so at some index.
 */
import { binderOf, derive, freeVariables, isGround, isVariable } from "@satura/kernel";
import { subterms } from "@satura/kernel";
import type { Host, Registry, Step, Term, TermBank } from "@satura/kernel";
import { openQuantifier, type QuantifierModule } from "@satura/kernel/calculus";
import { constantArray, isArraySort, isSelect, select, store } from "@satura/theory-arrays";

export const COMPREHENSION = "comprehension";
export const EXTENSIONALITY = "extensionality";

/** The variable `a` of a formula `∀i… a[i]… = t` in which `t` does not depend on it. */
function tabulatedBy(formula: Term): Term | undefined {
  if (formula.symbol.connective !== "forall") return undefined;
  const { variables, body: whole } = binderOf(formula);
  // Between formulas, `a ≠ t` is `a = ¬t`.
  const denied = whole.symbol.connective === "not" ? whole.args[0] : undefined;
  const body = denied?.args.at(0)?.sort === whole.sort ? denied : whole;
  for (const [side, read] of body.symbol.connective === "=" ? body.args.entries() : []) {
    const indices: Term[] = [];
    let array = read;
    for (; isSelect(array); array = array.args[0]) indices.push(array.args[1]);
    const isGeneral =
      indices.length === new Set(variables).size && variables.every((v) => indices.includes(v));
    if (!isGeneral || !isVariable(array) || variables.includes(array)) continue;
    if (!freeVariables(body.args[1 - side]).includes(array)) return array;
  }
  return undefined;
}

function differsAt(bank: TermBank, equation: Term, index: Term): Term {
  const [left, right] = equation.args.map((array) => select(bank, array, index));
  return bank.or([equation, bank.exists([index], bank.not(bank.equal(left, right)))]);
}

/** `a = b ∨ ∃i. a[i] ≠ b[i]`. The ground solver needs no such index, but a quantifier may. */
export function extensionality(bank: TermBank, equation: Term, theory: string): Step {
  const index = bank.variable(0, equation.args[0].sort.args[0]);
  return derive(differsAt(bank, equation, index), EXTENSIONALITY, [], theory);
}

export function isArrayEquation({ symbol, args }: Term): boolean {
  return symbol.connective === "=" && isArraySort(args[0].sort);
}

function isExtensionality(bank: TermBank, formula: Term): boolean {
  if (formula.args.length !== 2) return false;
  const [equation, witness] = formula.args;
  if (!isArrayEquation(equation) || witness.symbol.connective !== "exists") return false;
  const [index] = binderOf(witness).variables;
  const isApart =
    index.sort === equation.args[0].sort.args[0] && !freeVariables(equation).includes(index);
  return isApart && formula === differsAt(bank, equation, index);
}

/** Accepts extensionality, and `∀… ∃a. ∀i… a[i]… = t`, by their shapes alone. */
export function checkStep({ rule, formula }: Step, { bank }: Registry): boolean {
  if (rule === EXTENSIONALITY) return isExtensionality(bank, formula);
  const claim = formula.symbol.connective === "forall" ? binderOf(formula).body : formula;
  if (rule !== COMPREHENSION || claim.symbol.connective !== "exists") return false;
  const { variables, body } = binderOf(claim);
  return variables.length === 1 && tabulatedBy(body) === variables[0];
}

function tabulations({ bank }: Registry, theory: string, literal: Term): Step[] {
  return [...subterms([literal])].flatMap((formula) => {
    const array = tabulatedBy(formula);
    if (array === undefined) return [];
    const claim = bank.exists([array], formula);
    return derive(bank.forall(freeVariables(claim), claim), COMPREHENSION, [], theory);
  });
}

/** For `∀a.φ`: the instances at which `a` marks one of the ground indices that φ reads. */
function markers(registry: Registry, literal: Term): Step[] {
  const { bank } = registry;
  const [array, ...others] =
    literal.symbol.connective === "forall" ? binderOf(literal).variables : [];
  if (literal.symbol.connective !== "forall" || others.length > 0 || !isArraySort(array.sort))
    return [];
  const element = array.sort.args[1];
  if (element !== bank.bool && registry.size(element) !== "countable") return [];
  const [usual, mark] = [0, 1].map((index) => registry.valueAt(element, index));
  return [...subterms([literal])]
    .filter((term) => isSelect(term) && term.args[0] === array && isGround(term.args[1]))
    .map(({ args }) => store(bank, constantArray(bank, array.sort, usual), args[1], mark))
    .map((marker) => openQuantifier(bank, "instance", literal, [marker]).step);
}

export function comprehension(theory: string): QuantifierModule {
  return {
    name: "comprehensions",
    start({ bank, registry, budget }: Host) {
      const known = new Map<Term, Step[]>();
      return {
        *final({ quantifiers, terms, congruence }) {
          const lemmas: Step[] = [];
          for (const literal of quantifiers) {
            if (!known.has(literal)) budget.spend(2 * Math.min(literal.size, 2000));
            const own = known.get(literal) ?? [
              ...tabulations(registry, theory, literal),
              ...markers(registry, literal),
            ];
            known.set(literal, own);
            lemmas.push(...own);
            if (budget.shouldYield) yield;
          }
          for (const equation of quantifiers.length > 0 ? terms.filter(isArrayEquation) : []) {
            const [left, right] = equation.args;
            if (congruence.find(left) === congruence.find(right)) continue;
            if (equation.quantified) continue;
            lemmas.push(extensionality(bank, equation, theory));
          }
          return lemmas;
        },
      };
    },
  };
}
