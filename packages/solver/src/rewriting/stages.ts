/**
 * The first stage of decision by stages: compiles the axioms away. Each definition is saturated
 * with the axioms, once. What descends from it is ground, or a partial equation between functions,
 * which needs only its instances at the constants that those functions are applied to.
 * Bonacina and Echenim, "Theory decision by decomposition", 2010, sections 4 and 5.
 */
import { clauseFormula, createOrdering, derive, freeVariables, isGround } from "@satura/kernel";
import { isVariable, Saturation, substitute, symbolsByArity } from "@satura/kernel";
import type { FunctionSymbol, Host, PlainClause, Search, Step, Term } from "@satura/kernel";
import { isGroundClause, termsOf, type Definition } from "@satura/kernel/calculus";
import { definingClauses } from "./conjunction.js";
import type { Preparation } from "./preparation.js";

/** Axioms that are stable for staging need only a few; the others are cut short. */
const INFERENCES_PER_DEFINITION = 40;

/** One variable, which occurs only as a side or next to constants under one symbol. */
function isPartialEquation(clause: PlainClause): boolean {
  const open = [...termsOf([clause])].filter((term) => !isGround(term));
  const isFlat = (term: Term): boolean =>
    term.args.every((arg) => isGround(arg) || isVariable(arg));
  return open.filter(isVariable).length === 1 && open.every(isFlat);
}

function* descendants(host: Host, { axioms, flat }: Preparation): Search<PlainClause[]> {
  const { bank, budget, statistics } = host;
  const axiomTerms = [...termsOf(axioms)];
  const nested = new Set(axiomTerms.flatMap((term) => term.args.map((arg) => arg.symbol)));
  const sources = flat.definitions
    .filter(({ term }) => nested.has(term.symbol))
    .flatMap((definition) => definingClauses(bank, definition));
  const { ordering } = createOrdering(host, { symbols: symbolsByArity([...axioms, ...sources]) });
  const found = new Map<Term, PlainClause>();
  for (const source of sources) {
    if (ordering === undefined) break;
    const saturation = new Saturation(host, { ordering });
    const given = new Set(axioms.map((axiom) => saturation.addSaturated(axiom)));
    saturation.add(source);
    for (let i = 0; i < INFERENCES_PER_DEFINITION && saturation.step() === "running"; i++);
    for (const clause of saturation.active) {
      if (given.has(clause)) continue;
      const plain = saturation.plain(clause);
      found.set(plain.step.formula, plain);
    }
    saturation.report(statistics);
    if (budget.shouldYield) yield;
  }
  return [...found.values()];
}

/** The constants at the places where partial equations have their variable. */
function indexConstants(equations: readonly PlainClause[], ground: Iterable<Term>): Set<Term> {
  const places = new Map<FunctionSymbol, Set<number>>();
  for (const { symbol, args } of termsOf(equations)) {
    for (const [position, arg] of args.entries()) {
      if (isVariable(arg)) places.set(symbol, (places.get(symbol) ?? new Set()).add(position));
    }
  }
  const constants = new Set<Term>();
  for (const { symbol, args } of ground) {
    for (const [position, arg] of args.entries()) {
      if (places.get(symbol)?.has(position) === true) constants.add(arg);
    }
  }
  return constants;
}

/** Ground consequences of the axioms and definitions, which can take the place of the axioms. */
export function* compile(host: Host, preparation: Preparation): Search<Step[]> {
  const { bank, budget } = host;
  const derived = yield* descendants(host, preparation);
  const ground = derived.filter(isGroundClause);
  const equations = [...preparation.axioms, ...derived].filter(isPartialEquation);
  const defined = preparation.flat.definitions.map(({ term }: Definition) => term);
  const indices = [...indexConstants(equations, [...defined, ...termsOf(ground)])];
  const compiled = ground.map(({ step }) => step);
  for (const { literals, step } of equations) {
    const formula = clauseFormula(bank, literals);
    const [variable] = freeVariables(formula);
    for (const index of indices.filter(({ sort }) => sort === variable.sort)) {
      budget.spend(30);
      const instance = substitute(bank, formula, new Map([[variable, index]]));
      compiled.push(derive(instance, "substitution", [step]));
    }
    if (budget.shouldYield) yield;
  }
  host.statistics.add("stages.compiled", compiled.length);
  return compiled;
}
