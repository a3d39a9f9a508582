/** Each preset prepares the problem, and runs one or two saturations on it. */
import { clausesOf, clausify, createOrdering } from "@satura/kernel";
import { Clause, decideBySaturation, GREATER, LESS, within } from "@satura/kernel/calculus";
import { Saturation, symbolsByArity } from "@satura/kernel";
import { multisetLiteralOrder, selectUnlessReductive } from "@satura/kernel/calculus";
import type { FunctionSymbol, Host, Outcome, PlainClause } from "@satura/kernel";
import type { Ordering, Problem, Search, Step } from "@satura/kernel";
import {
  Ledger,
  type BuiltInRule,
  type SaturationOptions,
  type Selection,
} from "@satura/kernel/calculus";
import { Clash, type Refinement } from "./clash.js";
import { matricesOf, nameDisjuncts, withEqualityAxioms } from "./matrices.js";
import { NonClausalResolution } from "./non-clausal.js";
import { folded, polynomial, type NormalForm } from "./normal-forms.js";
import {
  freeSelection,
  hyper,
  hyperOnNames,
  semantic,
  setOfSupport,
  theoryResolution,
} from "./refinements.js";

const SUPERPOSITION: readonly BuiltInRule[] = [
  "superposition",
  "equality-resolution",
  "equality-factoring",
  "demodulation",
  "backward-demodulation",
];
const SHORTENING: readonly BuiltInRule[] = [
  "simplify-reflect",
  "subsumption-resolution",
  "backward-subsumption-resolution",
];
const STEPS_TO_SATURATE_A_THEORY = 1_000_000;

const selectAlways: Selection = (clause, saturation) => {
  const usual = selectUnlessReductive(clause, saturation);
  const first = clause.literals.findIndex(({ positive }) => !positive);
  return usual.length > 0 || first < 0 ? usual : [first];
};

export class Run {
  readonly ledger = new Ledger();

  constructor(
    readonly host: Host,
    private readonly problem: Problem,
  ) {}

  /** The clauses of the problem, with equality built in. */
  clauses(): Search<PlainClause[]> {
    return clausesOf(this.host, this.problem);
  }

  /** The problem without quantifiers, and with axioms for equality. */
  matrices(formulas = this.problem.formulas): Step[] {
    return withEqualityAxioms(this.host, matricesOf(this.host, formulas), this.ledger);
  }

  pureClauses(): PlainClause[] {
    return clausify(this.host, this.matrices());
  }

  ordering(clauses: readonly Pick<PlainClause, "literals">[]): Ordering {
    return createOrdering(this.host, { symbols: symbolsByArity(clauses) }).ordering as Ordering;
  }

  start(clauses: readonly PlainClause[], options: Partial<SaturationOptions>): Saturation {
    const { host, ledger } = this;
    const saturation = new Saturation(host, {
      ordering: this.ordering(clauses),
      ledger,
      ...options,
    });
    for (const clause of clauses) saturation.add(clause);
    return saturation;
  }

  decide(saturation: Saturation): Search<Outcome> {
    return decideBySaturation(this.host, this.problem, saturation, "resolution");
  }

  *ordered(selection = selectUnlessReductive, part?: readonly PlainClause[]): Search<Outcome> {
    const clauses = part ?? (yield* this.clauses());
    return yield* this.decide(this.start(clauses, { selection, ledger: new Ledger() }));
  }

  clash(
    clauses: readonly PlainClause[],
    refinement: Refinement,
    options: Partial<SaturationOptions> = {},
  ): Search<Outcome> {
    const rules = (saturation: Saturation): Clash[] => [new Clash(saturation, refinement)];
    return this.decide(this.start(clauses, { ...options, rules, without: SUPERPOSITION }));
  }
}

/** Without a goal, the negative clauses stand in for one. */
function withGoal(clauses: readonly PlainClause[]): readonly PlainClause[] {
  if (clauses.some(({ goal }) => goal)) return clauses;
  return clauses.map((clause) => ({ ...clause, goal: clause.literals.every((l) => !l.positive) }));
}

function* support(run: Run): Search<Outcome> {
  const own = yield* run.clauses();
  const pure = clausify(run.host, run.matrices(own.map(({ step }) => step)));
  const outcome = yield* run.clash(withGoal(pure), setOfSupport);
  // Clauses that each have a positive literal are consistent. Other axioms must be shown to be.
  if (outcome.status !== "sat" || !pure.some(({ goal }) => goal)) return outcome;
  const axioms = yield* run.ordered(
    selectUnlessReductive,
    own.filter(({ goal }) => !goal),
  );
  if (axioms.status !== "sat") return axioms;
  const obstacles = run.ledger.reasons;
  return {
    status: "sat",
    certificate: { kind: "saturated-set", calculus: "resolution", obstacles },
  };
}

function free(run: Run): Search<Outcome> {
  const clauses = run.pureClauses();
  if (clauses.some(({ literals }) => literals.filter((l) => l.positive).length > 1)) {
    run.ledger.record("free selection is complete only for Horn clauses");
  }
  return run.clash(clauses, freeSelection);
}

/** The old atoms are greatest, and then come the names, the earlier above the later. */
function named(run: Run, matrices: readonly Step[], positive: boolean): Search<Outcome> {
  const { formulas, names } = nameDisjuncts(run.host, matrices, positive);
  const clauses = clausify(run.host, formulas);
  const locks = new Map<FunctionSymbol, number>(names.map((name, i) => [name, i]));
  const ordering = run.ordering(clauses);
  const asTerms = multisetLiteralOrder(ordering, run.host.bank.true);
  return run.clash(clauses, hyperOnNames(locks), {
    ordering,
    literalOrder(a, b) {
      const difference = (locks.get(b.left.symbol) ?? -1) - (locks.get(a.left.symbol) ?? -1);
      if (difference === 0) return asTerms(a, b);
      return difference > 0 ? GREATER : LESS;
    },
  });
}

/** The rule is proved complete for ground clauses only, so ordered resolution has the last word. */
function* theory(run: Run): Search<Outcome> {
  const clauses = withGoal(run.pureClauses());
  const ordering = run.ordering(clauses);
  const axioms = run.start(
    clauses.filter(({ goal }) => !goal),
    { ordering },
  );
  if ((yield* within(run.host.budget, STEPS_TO_SATURATE_A_THEORY, axioms.run())) === "saturated") {
    const saturated = [...axioms.active].map((clause) => axioms.plain(clause));
    const goals = clauses.filter(({ goal }) => goal);
    const outcome = yield* run.clash(saturated.concat(goals), theoryResolution, { ordering });
    if (outcome.status === "unsat") return outcome;
  }
  return yield* run.ordered();
}

function nonClausal(run: Run, normalForm: NormalForm): Search<Outcome> {
  const right = run.host.bank.true;
  const inputs = run.matrices().map((step) => {
    return Clause.from({
      literals: [{ positive: true, left: step.formula, right }],
      step,
      goal: false,
    });
  });
  const rules = (saturation: Saturation): NonClausalResolution[] => {
    const rule = new NonClausalResolution(saturation, normalForm);
    for (const input of inputs) {
      for (const clause of rule.clausesOf(input.literals[0].left, [input])) saturation.add(clause);
    }
    return [rule];
  };
  const without = [...SUPERPOSITION, ...SHORTENING];
  return run.decide(run.start([], { ordering: run.ordering(inputs), rules, without }));
}

export const PRESETS: Readonly<Record<string, (run: Run) => Search<Outcome>>> = {
  ordered: (run) => run.ordered(),
  positive: (run) => run.ordered(selectAlways),
  hyper: (run) => run.clash(run.pureClauses(), hyper),
  semantic(run) {
    const clauses = withGoal(run.pureClauses());
    return run.clash(clauses, semantic(clauses));
  },
  support,
  free,
  lock: (run) =>
    named(
      run,
      run.pureClauses().map(({ step }) => step),
      true,
    ),
  inverse: (run) => named(run, run.matrices(), false),
  theory,
  "non-clausal": (run) => nonClausal(run, folded),
  "boolean-ring": (run) => nonClausal(run, polynomial),
};
