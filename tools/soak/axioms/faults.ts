/** Faults that Satura once had, each as the edit that brings it back. The soak must find them all. */
export interface Fault {
  readonly name: string;
  /** Relative to `packages`. */
  readonly file: string;
  /** Occurs once in the file. */
  readonly fix: string;
  readonly undone: string;
  /** A seed that shows it. The search starts there, and goes on if the problems have changed. */
  readonly seed: number;
}

export const FAULTS: readonly Fault[] = [
  {
    name: "a theory's own procedure answers for the other theories",
    file: "solver/src/rewriting/own-procedure.ts",
    fix: "axioms.length > 0 || reductions.some(needsSaturation)",
    undone: "false",
    seed: 34,
  },
  {
    name: "a huge sort counts as infinite",
    file: "kernel/src/model/sizes.ts",
    fix: 'return count > MAX_COUNTED ? "huge" : count;',
    undone: 'return Number(count) === Infinity ? "countable" : count;',
    seed: 70,
  },
  {
    name: "only an equation with a variable side embeds one sort in another",
    file: "kernel/src/model/room.ts",
    fix: "inspectedTerms(compared)",
    undone: `inspectedTerms(compared.filter(({ literals }) =>
      literals.some((l) => l.positive && (isVariable(l.left) || isVariable(l.right)))))`,
    seed: 6,
  },
  {
    name: "a table decides what a plugin cannot evaluate",
    file: "kernel/src/model/evaluator.ts",
    fix: "theory?.leavesOpen?.(term, args) !== true",
    undone: "false",
    seed: 8,
  },
  {
    name: "a term that the problem does not name gets a default",
    file: "solver/src/gate/extensible-model.ts",
    fix: "this.extend(term, budget)",
    undone: "this.valueAt(term.sort, 0)",
    seed: 3,
  },
  {
    name: "values come from different models",
    file: "solver/src/gate/extensible-model.ts",
    fix: "[...this.commitments(), ...added]",
    undone: "added",
    seed: 3,
  },
];
