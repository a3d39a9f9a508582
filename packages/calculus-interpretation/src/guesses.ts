/** The structures that are worth trying for a problem. None of this needs to be right. */
import {
  conjunctsOf,
  definitionBy,
  lawsOf,
  Likeness,
  recogniseDefinitions,
} from "@satura/calculus-induction";
import type { Definition, DefinitionByCases, Law, Oracle } from "@satura/calculus-induction";
import { isGround, subterms } from "@satura/kernel";
import type { FunctionSymbol, Host, Problem, Search, Sort, Term, TermBank } from "@satura/kernel";
import { arithmeticOf, isNumeric } from "@satura/theory-arithmetic";
import { guessConstructors } from "./representations/constructors.js";
import { functionsForArrays } from "./representations/functions.js";
import { guessesOutsideRanges, Quotient } from "./representations/quotient.js";
import { IDENTITY, type Representation } from "./representations/representation.js";
import { termAlgebra } from "./representations/term-algebra.js";
import { residue } from "./residue.js";
import { standardFunctions } from "./standard-functions.js";
import type { Guess } from "./structure.js";

function lawsIn(bank: TermBank, formulas: readonly Term[]): Law[] {
  return conjunctsOf(bank, formulas.map(residue)).flatMap((step) => lawsOf(bank, step));
}

/** The likeliest first. */
export function representationsOf({ bank, registry }: Host, problem: Problem): Representation[] {
  const laws = lawsIn(
    bank,
    problem.formulas.map(({ formula }) => formula),
  );
  const algebras = guessConstructors(registry, problem, laws).flatMap((constructors) =>
    [false, true].map((hasAtoms) => termAlgebra(registry, problem, constructors, hasAtoms)),
  );
  return [...algebras, IDENTITY, functionsForArrays(bank, problem)].filter(
    (each) => each !== undefined,
  );
}

/** `a₀ + a₁x₁ + …` over the numeric arguments, with coefficients that the model chooses. */
function affine(bank: TermBank, symbol: FunctionSymbol): Definition {
  const numbers = arithmeticOf(bank);
  const { domain, range } = symbol;
  const parameters = domain.map((sort) => bank.freshVariable(sort));
  const coefficient = (): Term => bank.freshConstant("coefficient", range);
  const products = parameters
    .filter(({ sort }) => sort === range)
    .map((parameter) => numbers.apply("*", [coefficient(), parameter]));
  return { symbol, parameters, body: numbers.apply("+", [coefficient(), ...products]) };
}

/** Whether some law equates elements of a carrier in a way that no definition accounts for. */
function needsQuotient(
  { carriers }: Representation,
  laws: readonly Law[],
  definitions: ReadonlyMap<FunctionSymbol, DefinitionByCases>,
): boolean {
  const used = new Set(
    [...definitions.values()].flatMap(({ cases }) => cases.map(({ law }) => law)),
  );
  const equates = ({ symbol, args }: Term): boolean =>
    symbol.connective === "=" && carriers.has(args[0].sort);
  return laws.some(
    (law) =>
      law.variables.length > 0 && !used.has(law) && [...subterms(law.disjuncts)].some(equates),
  );
}

export function* guessesFor(
  oracle: Oracle,
  problem: Problem,
  representation: Representation,
): Search<Guess[]> {
  const { bank, registry } = oracle.host;
  const formulas = problem.formulas.map(({ formula }) => representation.translate(formula));
  if (!formulas.every((formula) => formula !== undefined)) return [];
  const laws = lawsIn(bank, formulas);
  const stands = new Map<FunctionSymbol, FunctionSymbol>();
  const definitions = yield* recogniseDefinitions(oracle, laws, {
    maxLikeness: Likeness.Converse,
    otherwise(symbol, parameters) {
      const stand =
        stands.get(symbol) ?? bank.freshSymbol(`${symbol.name}!`, symbol.domain, symbol.range);
      stands.set(symbol, stand);
      return bank.apply(stand, parameters);
    },
  });
  const unspecified = new Map(
    [...stands].filter(([symbol]) => definitions.get(symbol)?.isExhaustive === false),
  );
  const open: Guess = { representation, definitions, unspecified };

  // A default in the missing cases gives inductive predicates their least solution.
  const blanks = new Map<Sort, Term>();
  const blank = (sort: Sort): Term => {
    // An element that a definition named could lie outside the universe that a model chooses.
    const isOpen = [...registry.withParts([sort])].some(
      (part) => part.theory === "" && part !== bank.bool,
    );
    const value =
      blanks.get(sort) ??
      (isOpen ? bank.freshConstant("default", sort) : registry.valueAt(sort, 0));
    blanks.set(sort, value);
    return value;
  };
  const filled = new Map(definitions);
  for (const [symbol, { cases, isExhaustive, measure }] of definitions)
    if (!isExhaustive)
      filled.set(symbol, { ...definitionBy(bank, cases, blank(symbol.range)), measure });
  const closed: Guess = { representation, definitions: filled, unspecified: new Map() };
  let guesses = unspecified.size > 0 ? [open, closed] : [open];

  if (needsQuotient(representation, laws, definitions)) {
    const quotient = new Quotient(bank, representation, laws, definitions);
    const hints = [...quotient.relations.values()].flatMap(({ body }) => {
      const bodies = [...subterms([body])].flatMap(
        ({ symbol }) => definitions.get(symbol)?.cases.map(({ value }) => value) ?? [],
      );
      return [body, ...bodies].flatMap((each) => guessesOutsideRanges(bank, each, blank));
    });
    const coarser = guesses.map((guess) => ({ ...guess, quotient, hints }));
    if (quotient.isStated)
      guesses = [...coarser, ...guesses.map((guess) => ({ ...guess, isLongShot: true }))];
    else if (quotient.relations.size > 0) guesses.push(...coarser);
  }

  const standard = standardFunctions(oracle.host, laws, definitions);
  if (standard.length > 0) {
    const replaced = standard.map((each) => [each.symbol, each] as const);
    const rest = [...unspecified].filter(
      ([symbol]) => !standard.some((each) => each.symbol === symbol),
    );
    guesses.unshift({
      representation,
      definitions: new Map([...definitions, ...replaced]),
      unspecified: new Map(rest),
    });
  }

  const applied = [...subterms(formulas)]
    .filter((term) => !isGround(term))
    .map(({ symbol }) => symbol);
  const numeric = [...new Set(applied)].filter((symbol) => {
    const { kind, domain, range } = symbol;
    return (
      kind === "free" && isNumeric(range) && domain.includes(range) && !definitions.has(symbol)
    );
  });
  if (numeric.length > 0 && representation === IDENTITY) {
    const templates = numeric.map((symbol) => [symbol, affine(bank, symbol)] as const);
    guesses.push({ ...open, definitions: new Map([...definitions, ...templates]) });
  }
  return guesses;
}
