/**
 * Finds the instances of polymorphic formulas that a problem calls for: those that speak of a
 * symbol or a sort that it uses, and so on for what these bring in.
 * Böhme, "Proving theorems of higher-order logic with SMT solvers", 2012, section 2.2.
 */
import type { Budget } from "../control/index.js";
import { assertion } from "../proof/index.js";
import { Problem } from "../plugin/problem.js";
import { isInputError } from "../errors/index.js";
import { append, type Sort, type Term } from "../terms/index.js";
import type { Family, Instance, Schemes, SortBindings } from "./schemes.js";

const MAX_INSTANCES = 2000;
/** Axioms that call for ever larger sorts get so many rounds. */
const MAX_GROWTH = 2;

/** A formula with parameters, and the uses of families that call for an instance of it. */
export interface Generic {
  readonly formula: Term;
  readonly parameters: readonly Sort[];
  readonly triggers: readonly Instance[];
}

function sortsAndSymbols(formulas: readonly Term[]): Problem["shape"] {
  return new Problem(formulas.map((formula) => assertion(formula))).shape;
}

/** The uses of polymorphic functions and of sort constructors in `formulas`, and in datatypes' fields. */
export function usesIn(schemes: Schemes, formulas: readonly Term[]): Instance[] {
  const { symbols, sorts } = sortsAndSymbols(formulas);
  return [...symbols, ...schemes.registry.withParts(sorts)].flatMap(
    (member) => schemes.instanceOf(member) ?? [],
  );
}

/** Whether each trigger fixes every parameter, so that no instance which matters can be missed. */
export function isTriggered(schemes: Schemes, { parameters, triggers }: Generic): boolean {
  return (
    triggers.length > 0 &&
    triggers.every(({ args }) => schemes.parametersOf(args).length === parameters.length)
  );
}

function depthOf(sort: Sort): number {
  return sort.args.reduce((deepest, arg) => Math.max(deepest, 1 + depthOf(arg)), 0);
}

export class Instantiation {
  /** For each generic formula, its instances by the ids of their sorts. */
  readonly found = new Map<Generic, Map<string, { formula: Term; bindings: SortBindings }>>();
  /** False if an instance that was called for has been left out. */
  isClosed = true;

  private readonly uses = new Map<Family<unknown>, Instance[]>();
  private readonly seen = new Set<Instance>();
  private readonly sorts: readonly Sort[];
  private readonly maxDepth: number;
  private count = 0;

  constructor(
    private readonly schemes: Schemes,
    private readonly budget: Budget,
    private readonly generics: readonly Generic[],
    monomorphic: readonly Term[],
  ) {
    const all = sortsAndSymbols([...monomorphic, ...generics.map(({ formula }) => formula)]).sorts;
    this.sorts = [...new Set([schemes.bank.bool, ...all])].filter(
      (sort) => schemes.parametersOf([sort]).length === 0,
    );
    this.maxDepth = Math.max(...this.sorts.map(depthOf)) + MAX_GROWTH;
    for (const generic of generics) this.found.set(generic, new Map());
    this.note(monomorphic);
  }

  /** Adds instances until none is called for. */
  close(): void {
    for (let known = -1; known < this.count;) {
      known = this.count;
      for (const generic of this.generics)
        for (const bindings of this.calledFor(generic)) this.add(generic, bindings);
    }
  }

  add(generic: Generic, bindings: SortBindings): void {
    const sorts = generic.parameters.map((parameter) => bindings.get(parameter) as Sort);
    const instances = this.found.get(generic);
    const key = sorts.map(({ id }) => id).join();
    if (instances === undefined || instances.has(key)) return;
    if (this.count >= MAX_INSTANCES || sorts.some((sort) => depthOf(sort) > this.maxDepth)) {
      this.isClosed = false;
      return;
    }
    try {
      this.budget.spend(20 * Math.min(generic.formula.size, 10_000));
      const [instance] = this.schemes.termsAt([generic.formula], bindings);
      instances.set(key, { formula: instance, bindings });
      this.count++;
      this.note([instance]);
    } catch (error) {
      if (!isInputError(error)) throw error;
      this.isClosed = false;
    }
  }

  private note(formulas: readonly Term[]): void {
    for (const use of usesIn(this.schemes, formulas)) {
      if (this.seen.size < this.seen.add(use).size) append(this.uses, use.family, use);
    }
  }

  /** A parameter that the trigger leaves open takes each sort of the problem. */
  private calledFor({ parameters, triggers }: Generic): SortBindings[] {
    const matches = triggers.flatMap((trigger) =>
      (this.uses.get(trigger.family) ?? []).flatMap(({ args }) => {
        const bindings = new Map<Sort, Sort>();
        this.budget.spend(10);
        return trigger.args.every((pattern, i) => this.schemes.match(pattern, args[i], bindings))
          ? [bindings]
          : [];
      }),
    );
    return parameters.reduce<SortBindings[]>(
      (partial, parameter) =>
        partial
          .flatMap((bindings) =>
            bindings.has(parameter)
              ? [bindings]
              : this.sorts.map((sort) => new Map(bindings).set(parameter, sort)),
          )
          .slice(0, MAX_INSTANCES + 1),
      triggers.length === 0 ? [new Map()] : matches,
    );
  }
}
