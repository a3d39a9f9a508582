/**
 * The shapes that an assignment gives to terms. A class that holds a constructor term is that
 * term; any other class is a basic element, different from all others. The pruning rules keep the
 * constructors free: no class has two shapes, and no shape holds itself.
 * Ringeissen, "Cooperation of decision procedures for the satisfiability problem", 1995,
 * section 5.3.
 */
import type { Classes } from "@satura/ground";
import {
  derive,
  isVariable,
  type FunctionSymbol,
  type Host,
  type Step,
  type Term,
} from "@satura/kernel";

export const THEORY = "constructors";

export class Shapes {
  /** Clauses that the assignment violates. `match` may be used only if there are none. */
  readonly prunings: Step[] = [];
  private readonly shapes = new Map<Term, Term>();

  constructor(
    private readonly host: Host,
    private readonly classes: Classes,
    constructors: ReadonlySet<FunctionSymbol>,
  ) {
    host.budget.spend(2 * classes.terms.length);
    for (const term of classes.terms) if (constructors.has(term.symbol)) this.decompose(term);
    if (this.prunings.length === 0) this.checkOccurrences();
  }

  /** The terms for the variables of `pattern` that make it equal to `term`, argument by argument. */
  match(pattern: Term, term: Term): Map<Term, Term> | undefined {
    const { classes } = this;
    const bindings = new Map<Term, Term>();
    const pending = pattern.args.map((arg, i) => [arg, term.args[i]]);
    for (const [part, target] of pending) {
      this.host.budget.spend(3);
      if (isVariable(part)) {
        if (classes.find(bindings.get(part) ?? target) !== classes.find(target)) return undefined;
        if (!bindings.has(part)) bindings.set(part, target);
      } else {
        const shape = this.shapes.get(classes.find(target));
        if (shape?.symbol !== part.symbol) return undefined;
        part.args.forEach((arg, i) => pending.push([arg, shape.args[i]]));
      }
    }
    return bindings;
  }

  private prune(rule: string, literals: readonly Term[]): void {
    this.prunings.push(derive(this.host.bank.or(literals), rule, [], THEORY));
  }

  private decompose(term: Term): void {
    const { classes } = this;
    const { bank } = this.host;
    const shape = this.shapes.get(classes.find(term));
    if (shape === undefined) return void this.shapes.set(classes.find(term), term);
    const differ = bank.distinct([term, shape]);
    if (shape.symbol !== term.symbol) return this.prune("clash", [differ]);
    for (const [i, arg] of term.args.entries()) {
      if (classes.find(arg) === classes.find(shape.args[i])) continue;
      this.prune("decomposition", [differ, bank.equal(arg, shape.args[i])]);
    }
  }

  /** Depth-first search for a shape that is its own part. */
  private checkOccurrences(): void {
    const { bank } = this.host;
    const finished = new Set<Term>();
    const depths = new Map<Term, number>();
    for (const root of this.shapes.values()) {
      const path = finished.has(root) ? [] : [{ shape: root, next: 0 }];
      while (path.length > 0) {
        const top = path[path.length - 1];
        depths.set(top.shape, path.length - 1);
        if (top.next === top.shape.args.length) {
          finished.add(top.shape);
          path.pop();
          continue;
        }
        const shape = this.shapes.get(this.classes.find(top.shape.args[top.next++]));
        if (shape === undefined || finished.has(shape)) continue;
        const depth = depths.get(shape);
        if (depth === undefined) {
          path.push({ shape, next: 0 });
          continue;
        }
        const cycle = path.slice(depth);
        const links = cycle.map(({ shape, next }, i) => [
          shape.args[next - 1],
          cycle[(i + 1) % cycle.length].shape,
        ]);
        this.prune(
          "occurrence",
          links.filter(([a, b]) => a !== b).map((link) => bank.distinct(link)),
        );
      }
    }
  }
}
