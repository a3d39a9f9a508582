/** Refutes a problem by proving, for all values of its constants, that its goal cannot hold. */
import { derive, isConstant, isGround, subterms } from "@satura/kernel";
import type { FunctionSymbol, Host, Method, Outcome, Problem } from "@satura/kernel";
import type { Request, Search, Step, Term } from "@satura/kernel";
import { openQuantifier } from "@satura/kernel/calculus";
import { isInt } from "@satura/theory-arithmetic";
import { isDatatypeSort } from "@satura/theory-datatypes";
import { casesOf, Likeness } from "./definitions/cases.js";
import { freeSymbolsOf, groupsOf } from "./definitions/definition.js";
import { conjunctsOf, lawsOf, type Law } from "./definitions/laws.js";
import { Oracle } from "./definitions/oracle.js";
import { definitionBy, recogniseDefinitions } from "./definitions/recognise.js";
import type { DefinitionByCases } from "./definitions/recognise.js";
import { replace } from "./lemmas/generalise.js";
import { InductionProver } from "./prover.js";
import { INDUCTION } from "./scheme/scheme.js";

/** Beside other methods, their reasons say more. */
function undecided(request: Request, reason: string): Outcome {
  return { status: "unknown", reasons: request.isAlone ? [reason] : [] };
}

/** Induction is sound whether or not a function terminates, so one whole equation always counts. */
function* definitionsIn(
  oracle: Oracle,
  laws: readonly Law[],
): Search<Map<FunctionSymbol, DefinitionByCases>> {
  const { bank } = oracle.host;
  const definitions = yield* recogniseDefinitions(oracle, laws, {
    maxLikeness: Likeness.Rule,
    otherwise: ({ domain, range }, parameters) =>
      bank.apply(bank.freshSymbol("unspecified", domain, range), parameters),
  });
  for (const law of laws) {
    const whole = law.disjuncts.length === 1 ? casesOf(bank, law).at(0) : undefined;
    if (whole?.guard !== bank.true || definitions.has(whole.symbol)) continue;
    if (whole.value.symbol.connective === "ite")
      definitions.set(whole.symbol, definitionBy(bank, [whole], undefined));
  }
  return definitions;
}

function constantsOf(formulas: readonly Term[]): Term[] {
  return [...subterms(formulas)].filter((term) => isConstant(term) && term.symbol.kind === "free");
}

/**
 * The constants that the goal is about: those of ground formulas, unless a quantified formula has
 * one without any Skolem constant, and so looks like an axiom about it.
 */
function goalsOf(conjuncts: readonly Step[], fixed: ReadonlySet<FunctionSymbol>): Set<Step> {
  const isOwn = ({ symbol, sort }: Term): boolean =>
    !fixed.has(symbol) && (symbol.fresh || sort.theory !== "");
  return new Set(conjuncts.filter(({ formula }) => constantsOf([formula]).some(isOwn)));
}

function* search(host: Host, problem: Problem, request: Request): Search<Outcome> {
  const { bank } = host;
  const oracle = new Oracle(host);
  const conjuncts = conjunctsOf(bank, problem.formulas);
  const laws = new Map(conjuncts.map((step) => [step, lawsOf(bank, step)]));
  const isGeneral = ({ formula }: Step): boolean =>
    !isGround(formula) || constantsOf([formula]).length === 0;
  const general = conjuncts.filter(isGeneral).flatMap((step) => laws.get(step) ?? []);
  const found = yield* definitionsIn(oracle, general);
  const groups = groupsOf(found);
  if (!groups.some(({ isRecursive }) => isRecursive))
    return undecided(request, "no function is defined by recursion");

  const recursive = groups.filter(({ isRecursive }) => isRecursive).flatMap((g) => g.members);
  const fixed = freeSymbolsOf(recursive.map(({ body }) => body));
  const goals = goalsOf(conjuncts, fixed);
  const axioms = conjuncts.filter((step) => !goals.has(step));
  const known = new Set(axioms.flatMap((step) => laws.get(step) ?? []));
  const definitions = new Map(
    [...found].filter(([, { cases }]) => cases.every(({ law }) => known.has(law))),
  );
  const goal = bank.and([...goals].map(({ formula }) => formula));
  const shared = freeSymbolsOf(axioms.map(({ formula }) => formula));
  const constants = constantsOf([goal]).filter(({ symbol }) => !shared.has(symbol));
  const isReached = groupsOf(definitions, freeSymbolsOf([goal])).some((g) => g.isRecursive);
  if (constants.length === 0 || !isReached)
    return undecided(request, "the goal says nothing general of a recursive function");

  const variables = constants.map(({ sort }) => bank.freshVariable(sort));
  const body = replace(
    bank,
    bank.negate(goal),
    constants.map((each, i) => [each, variables[i]]),
  );
  const claim = bank.forall(variables, body);
  const theory = { axioms, laws: [...known], definitions };
  const prover = new InductionProver(oracle, request, theory, [claim]);
  const proof = (yield* prover.prove(claim)) ?? (yield* prover.proveWithExploration(claim));
  if (proof === undefined) return undecided(request, "no induction that was tried proves the goal");
  const { step } = openQuantifier(bank, "instance", claim, constants);
  return {
    status: "unsat",
    refutation: derive(bank.false, "propositional", [proof, step, ...goals]),
  };
}

export const method: Method = {
  name: INDUCTION,
  engines: ["cdcl", "auto"],
  calculus: INDUCTION,
  start: (host) => (problem, request) => {
    const { quantified, symbols } = problem.shape;
    const domains = [...symbols].flatMap(({ kind, domain }) => (kind === "free" ? domain : []));
    if (!quantified || !domains.some((sort) => isInt(sort) || isDatatypeSort(sort)))
      return undefined;
    return {
      rationale: "If functions are defined by recursion, the goal may follow by induction.",
      search: () => search(host, problem, request),
    };
  },
};
