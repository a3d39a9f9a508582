/**
 * Finds a saturated set in the form that the checker takes: plain superposition on the whole
 * problem, with none of a method's reductions. The checker's notion of redundancy is the narrower
 * one, so the conclusions that it misses are added until it misses none.
 */
import { missingClauses, type ClauseSet, type StoredClause, type Witness } from "@satura/checker";
import { SatSplitter } from "@satura/ground";
import { clauseFormula, createOrdering, derive } from "@satura/kernel";
import { Saturation, symbolsByArity } from "@satura/kernel";
import {
  Clause,
  literalFormula,
  selectUnlessReductive,
  symbolsByDefinition,
  within,
} from "@satura/kernel/calculus";
import { transform } from "@satura/kernel";
import type { FunctionSymbol, Host, Problem } from "@satura/kernel";
import type {
  OrderingParameters,
  Rule,
  SaturationCertificate,
  Selection,
} from "@satura/kernel/calculus";
import type { PlainClause, Search, Term } from "@satura/kernel";
import { freeProblem, type FreeProblem, type Valued } from "./diagram.js";

const STEPS_TO_SATURATE = 600_000;
const STEPS_PER_CLAUSE = 5000;
const STEPS_TO_COMPLETE = 5_000_000;
const MAX_ROUNDS = 8;

export interface Saturated {
  readonly witness: Witness;
  /** The clauses that it was made from. They follow from it, and are closer to the formulas. */
  readonly input: readonly Term[];
}

interface Strategy {
  readonly kind: "kbo" | "lpo";
  /** Least first. */
  symbols(clauses: readonly PlainClause[]): FunctionSymbol[];
  readonly selection: Selection | undefined;
  readonly parameters?: OrderingParameters;
}

/** First what the method itself ran with. */
function strategiesFor(host: Host, hint: SaturationCertificate | undefined): Strategy[] {
  const parameters = hint?.ordering?.parameters;
  const own: Strategy | undefined = parameters && {
    kind: parameters.kind,
    symbols: (clauses) => symbolsByArity(clauses).sort((f, g) => (parameters.above(f, g) ? 1 : -1)),
    selection: hint?.selection,
    parameters,
  };
  const byDefinition = (clauses: readonly PlainClause[]): FunctionSymbol[] =>
    symbolsByDefinition(host.bank, clauses);
  return [
    ...(own === undefined ? [] : [own]),
    { kind: "kbo", symbols: symbolsByArity, selection: selectUnlessReductive },
    { kind: "lpo", symbols: byDefinition, selection: undefined },
    { kind: "lpo", symbols: (clauses) => predicatesFirst(host, clauses), selection: undefined },
  ];
}

/** Selects a disequation with a variable side, whose one inference removes it. */
function lemmaOf(formula: Term): StoredClause {
  const literals = formula.symbol.connective === "or" ? formula.args : [formula];
  const bindsVariable = ({ symbol, args: [atom] }: Term): boolean =>
    symbol.connective === "not" &&
    atom.symbol.connective === "=" &&
    atom.args.some((side) => side.variable >= 0);
  return { formula, selected: literals.filter(bindsVariable).slice(0, 1) };
}

/** Computes the operations on values. */
function evaluation({ bank, registry }: Host): Rule {
  const compute = (term: Term): Term => {
    const { symbol, args } = term;
    if (symbol.kind !== "interpreted" || args.some((arg) => arg.symbol.kind !== "value"))
      return term;
    const isPlaceholder = args.some((arg) => arg.symbol.theory === "" && arg.sort !== bank.bool);
    const value = isPlaceholder
      ? undefined
      : registry.theory(symbol.theory)?.evaluate?.(term, args, registry);
    return value?.symbol.kind === "value" ? value : term;
  };
  return {
    kind: "forward",
    name: "evaluation",
    simplify(clause) {
      const literals = clause.literals.map(({ positive, left, right }) => {
        return {
          positive,
          left: transform(bank, left, compute),
          right: transform(bank, right, compute),
        };
      });
      const isSame = literals.every(
        ({ left, right }, i) =>
          left === clause.literals[i].left && right === clause.literals[i].right,
      );
      return isSame ? undefined : new Clause(literals, "evaluation", [clause]);
    },
  };
}

/** Predicates on top, which makes them true wherever nothing says otherwise; then the observers. */
function predicatesFirst({ bank }: Host, clauses: readonly PlainClause[]): FunctionSymbol[] {
  const level = ({ range, domain }: FunctionSymbol): number =>
    domain.length === 0 ? 0 : range === bank.bool ? 3 : range.theory === "" ? 1 : 2;
  return symbolsByArity(clauses).sort((f, g) => level(f) - level(g));
}

function* saturate(
  host: Host,
  problem: FreeProblem,
  strategy: Strategy,
): Search<Saturated | undefined> {
  const { bank, budget, registry } = host;
  const { kind, selection, parameters } = strategy;
  const input = problem.clauses.map((literals) => {
    return { literals, step: derive(clauseFormula(bank, literals), "input"), goal: false };
  });
  const listed = strategy
    .symbols(input)
    .filter(({ range, kind }) => kind !== "value" || range !== bank.bool);
  const placeholders = [...problem.placeholders.values()].map(({ symbol }) => symbol);
  const least = [...new Set([...listed.filter((f) => f.kind === "value"), ...placeholders])];
  const ranked = [
    ...least,
    ...["interpreted", "free"].flatMap((wanted) => listed.filter((f) => f.kind === wanted)),
  ].map((symbol) => ({
    symbol,
    weight: symbol.kind === "value" ? 1 : (parameters?.weight(symbol) ?? 1),
    status:
      parameters?.status(symbol) === "right-to-left"
        ? ("right-to-left" as const)
        : ("left-to-right" as const),
  }));
  const weights = new Map(ranked.map(({ symbol, weight }) => [symbol, weight]));
  const reversed = ranked.filter(({ status }) => status === "right-to-left");
  const statuses = new Map(reversed.map(({ symbol, status }) => [symbol, status]));
  const { ordering } = createOrdering(host, { kind, symbols: [...weights.keys()] }, [
    { source: "the certificate", least, weights, statuses },
  ]);
  if (ordering === undefined) return undefined;

  const splitter = (own: Saturation): SatSplitter => new SatSplitter(own, { seed: 0 });
  const saturation = new Saturation(
    { bank, budget },
    { ordering, selection, splitter, rules: () => [evaluation(host)] },
  );
  for (const clause of input) saturation.add(clause);
  const steps = STEPS_TO_SATURATE + STEPS_PER_CLAUSE * input.length;
  if ((yield* within(budget, steps, saturation.run())) !== "saturated") return undefined;

  const standIns = [...problem.placeholders].map(
    ([value, placeholder]) =>
      [bank.freshConstant("value", value.sort), value, placeholder] as const,
  );
  const images = new Map(standIns.map(([constant, , placeholder]) => [placeholder, constant]));
  const image = (term: Term): Term => transform(bank, term, (part) => part, images);
  const precedence = ranked.map((entry) =>
    entry.symbol.kind === "value"
      ? { ...entry, symbol: image(bank.apply(entry.symbol)).symbol }
      : entry,
  );
  const clauses: StoredClause[] = [...saturation.active].map(
    ({ literals, eligible, hasSelection }) => ({
      formula: image(clauseFormula(bank, literals)),
      selected: hasSelection ? eligible.map((i) => image(literalFormula(bank, literals[i]))) : [],
    }),
  );
  const set: ClauseSet = {
    clauses,
    ordering: { kind, precedence },
    standIns: standIns.map(([constant, value]) => [constant, value]),
  };
  const wanted = input.map(({ step }) => image(step.formula));
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const search = missingClauses(set, wanted, registry, budget);
    const missing = yield* within(budget, STEPS_TO_COMPLETE, search);
    if (missing === undefined) break;
    if (missing.length === 0) return { witness: { kind: "saturated-set", ...set }, input: wanted };
    for (const formula of new Set(missing)) clauses.push(lemmaOf(formula));
  }
  return undefined;
}

/** Searches to try in turn: with the values of each model, and then without any. */
export function* saturatedSets(
  host: Host,
  problem: Problem,
  models: readonly Valued[],
  hint: SaturationCertificate | undefined,
): Iterable<Search<Saturated | undefined>> {
  for (const values of [...models, undefined]) {
    let free: FreeProblem | null | undefined;
    for (const strategy of strategiesFor(host, hint)) {
      if (free === null) break;
      yield (function* () {
        free ??= (yield* freeProblem(host, problem, values)) ?? null;
        return free === null ? undefined : yield* saturate(host, free, strategy);
      })();
    }
  }
}
