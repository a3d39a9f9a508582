/**
 * Completion is superposition on axioms alone. On unit equations it is the procedure of Knuth and
 * Bendix ("Simple word problems in universal algebras", 1970), made unfailing as by Bachmair,
 * Dershowitz and Plaisted ("Completion without failure", 1989). A conditional equation that is
 * not reductive has a condition selected (Ganzinger, "A completion procedure for conditional
 * equations", 1991). Whether it ends depends on the ordering, so several take turns.
 */
import {
  Budget,
  clausify,
  createOrdering,
  finish,
  InputError,
  isLimitReached,
  Problem,
} from "@satura/kernel";
import { expected, expectList, expectName, expectRecord, Saturation } from "@satura/kernel";
import { selectUnlessReductive, symbolsByDefinition } from "@satura/kernel/calculus";
import type {
  FunctionSymbol,
  Host,
  Limits,
  Ordering,
  PlainClause,
  Prover,
  Search,
  TermBank,
} from "@satura/kernel";
import { Scheduler } from "@satura/kernel/calculus";
import { didYouMean } from "@satura/kernel/reader";
import type { OrderingKind } from "@satura/kernel/calculus";
import { ac } from "@satura/theory-ac";

export interface CompletionOptions extends Limits {
  /** By default both are tried. */
  readonly ordering?: OrderingKind;
  /** Names of symbols, the greatest first. Those not listed are smaller. */
  readonly precedence?: readonly string[];
}

/** In a Knuth–Bendix ordering every symbol weighs 1, except perhaps the greatest. */
export interface OrderingSpec {
  readonly kind: OrderingKind;
  /** The least first. */
  readonly symbols: readonly FunctionSymbol[];
  readonly weightless?: FunctionSymbol;
}

export interface Attempt {
  readonly spec: OrderingSpec;
  readonly saturation: Saturation;
}

type Context = Pick<Host, "bank" | "budget">;

const DEFAULT_STEPS = 100_000_000;

export function orderingOf(
  context: Context,
  { kind, symbols, weightless }: OrderingSpec,
): Ordering {
  const weights = new Map(weightless === undefined ? [] : [[weightless, 0]]);
  return createOrdering(context, { kind, symbols }, [{ source: "completion", weights }])
    .ordering as Ordering;
}

function orderingsFor(
  bank: TermBank,
  clauses: readonly PlainClause[],
  { ordering, precedence = [] }: CompletionOptions,
): OrderingSpec[] {
  const all = symbolsByDefinition(bank, clauses);
  const names = all.map(({ name }) => name);
  for (const name of precedence) {
    if (!names.includes(name))
      throw new InputError(
        `the precedence lists ${name}, which is in no axiom${didYouMean(name, names)}`,
      );
  }
  const listed = ({ name }: FunctionSymbol): number => precedence.toReversed().indexOf(name);
  const ranked = (rank: (f: FunctionSymbol) => number): FunctionSymbol[] =>
    all.toSorted((f, g) => listed(f) - listed(g) || rank(f) - rank(g));
  const unaryFirst = ranked(({ domain }) =>
    domain.length === 1 ? Number.MAX_SAFE_INTEGER : domain.length,
  );
  const byArity = ranked(({ domain }) => domain.length);
  const greatest = unaryFirst.at(-1);
  const specs: OrderingSpec[] = [
    { kind: "lpo", symbols: ranked(() => 0) },
    { kind: "lpo", symbols: unaryFirst },
    { kind: "lpo", symbols: byArity },
    { kind: "kbo", symbols: byArity },
    {
      kind: "kbo",
      symbols: unaryFirst,
      weightless: greatest?.domain.length === 1 ? greatest : undefined,
    },
  ];
  const keyOf = ({ kind, symbols, weightless }: OrderingSpec): string =>
    [kind, weightless?.id, symbols.map(({ id }) => id)].join();
  return [...new Map(specs.map((spec) => [keyOf(spec), spec])).values()].filter(
    ({ kind }) => kind === (ordering ?? kind),
  );
}

export function attemptsAt(
  context: Context,
  clauses: readonly PlainClause[],
  options: CompletionOptions,
): Attempt[] {
  return orderingsFor(context.bank, clauses, options).map((spec) => {
    const saturation = new Saturation(context, {
      ordering: orderingOf(context, spec),
      selection: selectUnlessReductive,
      rules: (own) => ac().saturationRules?.(own, clauses) ?? [],
    });
    for (const clause of clauses) saturation.add(clause);
    return { spec, saturation };
  });
}

/** Short, so that the attempt that needs the fewest steps is the one that ends. */
const STEPS_PER_TURN = 100;

/** Gives the attempts equal effort, and returns the first that ends. */
export function* firstToEnd({ budget }: Context, attempts: readonly Attempt[]): Search<Attempt> {
  function* saturate(attempt: Attempt): Search<Attempt> {
    yield* attempt.saturation.run();
    return attempt;
  }
  const scheduler = new Scheduler<Attempt>(budget);
  for (const attempt of attempts) {
    scheduler.add({ share: 1, turn: () => STEPS_PER_TURN, search: () => saturate(attempt) });
  }
  return (yield* scheduler.next()) as Attempt;
}

function checkOptions(options: CompletionOptions): void {
  const { ordering, precedence = [], steps, seconds } = expectRecord("options", options);
  if (![undefined, "kbo", "lpo"].includes(ordering))
    throw expected('the ordering "kbo" or "lpo"', ordering);
  expectList("names", precedence).forEach(expectName);
  for (const limit of [steps, seconds]) {
    if (limit !== undefined && (typeof limit !== "number" || Number.isNaN(limit)))
      throw expected("a number for a limit", limit);
  }
}

/** Saturates a solver's axioms. If a limit stops that, `stopped` says which. */
export function completeAxioms(
  solver: Prover,
  options: CompletionOptions,
): Attempt & { stopped?: string } {
  const { bank, assertions, registry } = expectRecord("a solver", solver, "assertions");
  checkOptions(options);
  const axioms = assertions.filter(({ role }) => role !== "goal");
  const problem = new Problem(axioms);
  const theories = registry.theories.filter(
    (theory) =>
      theory.claims?.(problem, registry) === true ||
      (theory.axioms?.(registry, problem).length ?? 0) > 0,
  );
  for (const name of [...problem.shape.theories, ...theories.map((theory) => theory.name)]) {
    throw new InputError(
      `only axioms over free symbols can be completed, but these need ${name}`,
      "unsupported",
    );
  }
  for (const { kind, range, name } of problem.shape.symbols) {
    if (kind === "value" && range !== bank.bool)
      throw new InputError(`the distinct object ${name} is not a free symbol`, "unsupported");
  }
  const context = { bank, budget: new Budget() };
  const attempts = attemptsAt(context, clausify(context, axioms), options);
  context.budget.restart({
    ...options,
    steps: options.steps ?? (options.seconds === undefined ? DEFAULT_STEPS : undefined),
  });
  try {
    return finish(firstToEnd(context, attempts));
  } catch (error) {
    if (!isLimitReached(error)) throw error;
    return { ...attempts[0], stopped: error.message };
  } finally {
    context.budget.restart({});
  }
}
