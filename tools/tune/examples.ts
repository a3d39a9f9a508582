/** What a proof teaches: which of the clauses that its search kept were needed. */
import { ancestors, finish, isLimitReached, Random, type Step, type Term } from "@satura/kernel";
import type { Clause } from "@satura/kernel/calculus";
import { Attempt } from "../../packages/calculus-superposition/src/attempt.js";
import { ClauseFeatures } from "../../packages/calculus-superposition/src/heuristics/clause-features.js";
import { withDefaults, type Strategy } from "../../packages/calculus-superposition/src/strategy.js";
import type { Subject } from "./trial.js";

export interface Example {
  readonly features: Float32Array;
  /** How many clauses it stands for. */
  readonly count: number;
}

export interface Lesson {
  readonly needed: readonly Example[];
  readonly useless: readonly Example[];
}

/** Of each kind: needed, chosen in vain, and never chosen. */
const SAMPLE_SIZE = 80;
const MAX_HASHED_SIZE = 300;

/** A hash that is blind to variables, to the order of literals and to that of their sides. */
function shapeOf({ literals }: Clause): number {
  const hash = (term: Term): number =>
    term.variableMask === 0 || term.size > MAX_HASHED_SIZE
      ? Math.imul(term.id, 0x9e3779b1)
      : term.args.reduce((sum, arg) => Math.imul(sum + hash(arg), 0x2c1b3c6d) >> 1, term.symbol.id);
  return literals.reduce(
    (sum, { positive, left, right }) => (sum + (positive ? 3 : 5) * (hash(left) + hash(right))) | 0,
    0,
  );
}

/** `undefined` if the strategy finds no proof within the limit. */
export function lessonOf(
  subject: Pick<Subject, "host" | "preprocessor">,
  changes: Partial<Strategy>,
  limit: number,
): Lesson | undefined {
  const kept = new Map<Clause, Float32Array>();
  const chosen = new Set<Clause>();
  const observer = {
    kept: (clause: Clause) => void kept.set(clause, features.of(clause).slice()),
    chosen: (clause: Clause) => void chosen.add(clause),
  };
  const host = { ...subject.host, observe: () => observer };
  host.budget.restart({});
  const attempt = new Attempt(host, subject.preprocessor, withDefaults(changes), 0);
  const features = new ClauseFeatures(host.bank, attempt.signature);
  host.budget.restart({ steps: 2 * limit });
  let refutation: Step | undefined;
  try {
    const outcome = finish(attempt.run(limit));
    if (outcome?.status === "unsat") refutation = outcome.refutation;
  } catch (error) {
    if (!isLimitReached(error)) throw error;
  }
  if (refutation === undefined) return undefined;

  const steps = new Set<Step | undefined>(ancestors(refutation));
  // A clause that was simplified under assumptions is stored, and so chosen, in its first form.
  const isNeeded = ({ step, parents }: Clause): boolean =>
    steps.has(step) || (parents[0]?.id < 0 && steps.has(parents[0].step));
  // A second copy of a needed clause is no mistake.
  const neededShapes = new Set([...kept.keys()].filter(isNeeded).map(shapeOf));
  const random = new Random(kept.size);
  const sample = (belongs: (clause: Clause) => boolean): Example[] => {
    const all = [...kept].filter(([clause]) => belongs(clause));
    const some = random.shuffled(all).slice(0, SAMPLE_SIZE);
    return some.map(([, vector]) => ({ features: vector, count: all.length / some.length }));
  };
  return {
    needed: sample(isNeeded),
    useless: [true, false].flatMap((wasChosen) =>
      sample((clause) => chosen.has(clause) === wasChosen && !neededShapes.has(shapeOf(clause))),
    ),
  };
}
