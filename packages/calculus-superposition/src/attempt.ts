/** Sets up the saturation of a problem under one strategy. */
import { certificateOf, Ledger } from "@satura/kernel/calculus";
import { SatSplitter } from "@satura/ground";
import { createOrdering, InputError, packClauses, Saturation } from "@satura/kernel";
import type { Clause, Rule, Selection } from "@satura/kernel/calculus";
import type { Host, Outcome, PlainClause, Search } from "@satura/kernel";
import { literalOrderOf, orderingPreferences, ownConstraints } from "./heuristics/orderings.js";
import { queuesOf } from "./heuristics/queues.js";
import { selectionOf } from "./heuristics/selection.js";
import { signatureOf, type Signature } from "./heuristics/signature.js";
import type { Preprocessor } from "./preprocessing/preprocessor.js";
import { condensation } from "./rules/condensation.js";
import { contextualRewriting } from "./rules/contextual-rewriting.js";
import { DistinctObjects } from "./rules/distinct-objects.js";
import { evaluation } from "./rules/evaluation.js";
import { extensionalityResolution } from "./rules/extensionality.js";
import { sortSimplification } from "./rules/sort-simplification.js";
import type { Strategy } from "./strategy.js";

const PASSIVE_BYTES = 2 ** 27;

export class Attempt {
  readonly saturation: Saturation;
  readonly signature: Signature;
  private readonly objects: DistinctObjects;

  constructor(
    private readonly host: Host,
    preprocessor: Preprocessor,
    private readonly strategy: Strategy,
    seed: number,
  ) {
    const { bank, registry } = host;
    const { clauses, whole } = preprocessor.prepare(strategy);
    const ledger = new Ledger();
    const interpreted = preprocessor.problem.shape.theories;
    for (const name of interpreted)
      ledger.record(`superposition treats the symbols of ${name} as free`);
    if (!whole) ledger.record("axioms that looked irrelevant were left out");

    const signature = signatureOf(host, clauses, () => preprocessor.symbolLevels);
    this.signature = signature;
    const preferences = orderingPreferences(bank, strategy, signature);
    const constraints = registry.theories.flatMap(
      (theory) => theory.orderingConstraints?.(clauses, bank) ?? [],
    );
    if (constraints.length === 0) constraints.push(...ownConstraints(strategy, preferences));
    const { ordering, clash } = createOrdering(host, preferences, constraints);
    if (ordering === undefined) throw new InputError(clash, "unsupported");

    const eager = (clause: Clause): boolean => strategy.splitting === "early" || clause.depth === 0;
    this.saturation = new Saturation(host, {
      ordering,
      literalOrder: literalOrderOf(bank, strategy, ordering, preferences.symbols),
      selection: this.selection(signature),
      queues: queuesOf(bank, strategy, signature),
      rules: (saturation) => this.rules(saturation, clauses, interpreted.size > 0),
      splitter:
        strategy.splitting === "off"
          ? undefined
          : (saturation) => new SatSplitter(saturation, { seed, eager }),
      eagerSubsumption: strategy.eagerSubsumption,
      primeOnly: clauses.every((clause) => clause.literals.length === 1),
      packing: packClauses(PASSIVE_BYTES),
      ledger,
    });
    this.objects = new DistinctObjects(this.saturation, preprocessor.problem);
    this.addInput(clauses);
  }

  /** A rough measure of the memory that it holds. */
  get bytes(): number {
    const { activated, kept } = this.saturation.counts;
    return 7000 * activated + 130 * kept;
  }

  /** Continues for about `steps` steps. The result is `undefined` if it needs more. */
  *run(steps: number): Search<Outcome | undefined> {
    const { budget, statistics } = this.host;
    let status = "running";
    for (let left = steps; left > 0 && status === "running";) {
      const before = budget.steps;
      status = this.saturation.step();
      left -= budget.steps - before + 1;
      if (budget.shouldYield) yield;
    }
    this.saturation.report(statistics, "superposition");
    return status === "running" ? undefined : this.outcome();
  }

  private outcome(): Outcome {
    const { saturation } = this;
    const theories = [...new Set([...saturation.active].map((clause) => clause.theory))].filter(
      Boolean,
    );
    const { refutation } = saturation;
    if (refutation !== undefined) return { status: "unsat", refutation, theories };
    this.objects.audit();
    // The gate would refuse the set, and with it the method, whose other strategies may yet succeed.
    const { ledger } = saturation;
    if (!ledger.isComplete) return { status: "unknown", reasons: ledger.reasons };
    return { status: "sat", certificate: certificateOf(saturation, "superposition"), theories };
  }

  private addInput(clauses: readonly PlainClause[]): void {
    const { saturation } = this;
    for (const clause of clauses) {
      if (clause.goal || this.strategy.support === "off") saturation.add(clause);
      else {
        saturation.ledger.record("no inferences were drawn among the axioms");
        saturation.addSaturated(clause);
      }
    }
  }

  private selection(signature: Signature): Selection {
    const usual = selectionOf(this.strategy.selection, signature);
    if (this.strategy.support !== "open") return usual;
    return (clause, saturation) =>
      clause.goal || clause.parents.length > 0
        ? usual(clause, saturation)
        : [...clause.literals.keys()];
  }

  private rules(
    saturation: Saturation,
    clauses: readonly PlainClause[],
    interpreted: boolean,
  ): Rule[] {
    const { strategy, host } = this;
    const rules: Rule[] = [];
    if (interpreted) rules.push(evaluation(saturation, host.registry));
    if (strategy.extensionality) rules.push(extensionalityResolution(saturation));
    if (strategy.sortSimplification !== "off")
      rules.push(sortSimplification(saturation, strategy.sortSimplification === "early"));
    if (strategy.condensation) rules.push(condensation(saturation));
    if (strategy.contextualRewriting) rules.push(...contextualRewriting(saturation));
    for (const theory of host.registry.theories) {
      rules.push(...(theory.saturationRules?.(saturation, clauses) ?? []));
    }
    return rules;
  }
}
