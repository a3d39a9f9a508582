/** The structures that are worth trying for a problem. None of this needs to be right. */
import { definitionBy, Likeness, recogniseDefinitions } from "@satura/calculus-induction";
import type { Definition, DefinitionByCases, Law, Oracle } from "@satura/calculus-induction";
import { isGround, Problem, subterms } from "@satura/kernel";
import type { FunctionSymbol, Host, Search, Sort, Term, TermBank } from "@satura/kernel";
import { arithmeticOf, isNumeric } from "@satura/theory-arithmetic";
import { lawsIn } from "./formulas.js";
import { withoutChoices } from "./reductions/choices.js";
import { divided } from "./reductions/division.js";
import { composed, type Reduction } from "./reductions/reduction.js";
import { bijectionsIn } from "./reductions/sort-inference.js";
import { withoutTabulations } from "./reductions/tabulations.js";
import { withoutTags } from "./reductions/tags.js";
import { guessConstructors } from "./representations/constructors.js";
import { functionsForArrays } from "./representations/functions.js";
import { guessesOutsideRanges, Quotient } from "./representations/quotient.js";
import { IDENTITY, type Representation } from "./representations/representation.js";
import { termAlgebra } from "./representations/term-algebra.js";
import { residue } from "./residue.js";
import { spareCases } from "./spare-cases.js";
import { standardFunctions } from "./standard-functions.js";
import type { Guess } from "./structure.js";

function lawsOfProblem(bank: TermBank, { formulas }: Problem): Law[] {
  return lawsIn(
    bank,
    formulas.map(({ formula }) => formula),
  );
}

/** Whether some sort is in bijection with a countable one and with an uncountable one. */
export function isBeyondModels({ bank, registry }: Host, problem: Problem): boolean {
  const pairs = bijectionsIn(lawsOfProblem(bank, problem)).flat();
  const like = (size: string): Sort[] =>
    pairs.filter(({ range }) => registry.size(range) === size).map(({ domain }) => domain[0]);
  return like("countable").some((sort) => like("uncountable").includes(sort));
}

/** A simpler problem that is worth trying first. */
export function reductionOf({ bank, registry }: Host, problem: Problem): Reduction | undefined {
  const laws = lawsOfProblem(bank, problem);
  const untagged = withoutTags(registry, problem, laws);
  const plain = untagged ? new Problem(untagged.formulas.map(residue)) : problem;
  const division = divided(registry, plain);
  const decoded = untagged && division ? composed(untagged, division) : (untagged ?? division);
  if (decoded !== undefined) return decoded;
  const expanded = withoutTabulations(bank, problem);
  if (expanded !== undefined) return expanded;
  const built = guessConstructors(registry, problem, laws).at(0)?.constructors.values() ?? [];
  return withoutChoices(bank, problem, new Set([...built].flat()));
}

/** The likeliest first, each with its weight. */
export function representationsOf(
  { bank, registry }: Host,
  problem: Problem,
): [Representation, number][] {
  const signatures = guessConstructors(registry, problem, lawsOfProblem(bank, problem));
  const algebras = signatures.flatMap(({ constructors, incomplete }) =>
    [new Set<Sort>(), ...(incomplete.size > 0 ? [incomplete] : [])].flatMap(
      (withAtoms) => termAlgebra(registry, problem, constructors, withAtoms) ?? [],
    ),
  );
  return [...algebras, IDENTITY, functionsForArrays(bank, problem)]
    .filter((each) => each !== undefined)
    .map((each, rank) => [each, each === IDENTITY && rank > 0 ? 0.15 : 1 / (1 + 2 * rank)]);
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
    spare: spareCases(bank, laws),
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
  let guesses = unspecified.size > 0 ? [closed, { ...open, weight: 0.3 }] : [open];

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
      guesses = [...coarser, ...guesses.map((guess) => ({ ...guess, weight: 0.15 }))];
    else if (quotient.relations.size > 0)
      guesses.push(...coarser.map((guess) => ({ ...guess, weight: 0.15 * (guess.weight ?? 1) })));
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
