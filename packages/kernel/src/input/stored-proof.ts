/** What the stored proof formats of both languages have in common. */
import { InputError, isInputError } from "../errors/input-error.js";
import type { Step } from "../proof/index.js";
import {
  subterms,
  type FunctionSymbol,
  type Sort,
  type Term,
  type TermBank,
} from "../terms/index.js";

export const PROOF_FORMAT_VERSION = 1;

export interface StoredProof {
  readonly refutation: Step;
  /** The steps that are marked as beyond the checker. */
  readonly trusted: ReadonlySet<Step>;
  /** What the text calls each step. */
  readonly names: ReadonlyMap<Step, string>;
}

/** Collects the steps of a proof as they are read. */
export class StepTable {
  private readonly byName = new Map<string, Step>();
  private readonly names = new Map<Step, string>();
  private readonly trusted = new Set<Step>();
  private last: Step | undefined;

  get(name: string): Step {
    const step = this.byName.get(name);
    if (step === undefined) throw new InputError(`no earlier step is named ${name}`);
    return step;
  }

  add(name: string, step: Step, trusted: boolean): void {
    if (this.byName.has(name)) throw new InputError(`two steps are named ${name}`);
    this.byName.set(name, step);
    this.names.set(step, name);
    if (trusted) this.trusted.add(step);
    this.last = step;
  }

  /** The last step is the refutation. */
  finish(): StoredProof {
    if (this.last === undefined) throw new InputError("the proof has no steps");
    return { refutation: this.last, trusted: this.trusted, names: this.names };
  }
}

/**
 * Applies a theory's operator exactly as written. Signatures fold and reorder what they are
 * given, so they are asked about variables, which leaves them nothing to fold.
 */
export class ExactOperators {
  private readonly known = new Map<string, FunctionSymbol>();

  constructor(private readonly bank: TermBank) {}

  /** `key` tells operators apart, and `resolvers` are the ordinary ways to read this one. */
  apply(
    key: string,
    args: readonly Term[],
    resolvers: readonly ((args: readonly Term[]) => Term | undefined)[],
  ): Term {
    const sorts = args.map((arg) => arg.sort);
    const instance = `${sorts.map((sort) => sort.id).join()}|${key}`;
    let symbol = this.known.get(instance);
    for (const resolve of resolvers) symbol ??= this.probe(sorts, resolve);
    if (symbol === undefined) throw new InputError(`no operator ${key} takes these arguments`);
    this.known.set(instance, symbol);
    return this.bank.apply(symbol, args);
  }

  /** Finds an operator that has no syntax of its own among those that `formulas` use. */
  internal(name: string, formulas: readonly Term[]): (args: readonly Term[]) => Term | undefined {
    return (args) => {
      for (const { symbol } of subterms(formulas)) {
        const { kind, domain } = symbol;
        if (kind !== "interpreted" || symbol.name !== name || symbol.indices.length > 0) continue;
        const fits = domain.length === args.length && domain.every((s, i) => s === args[i].sort);
        if (fits) return this.bank.apply(symbol, args);
      }
      return undefined;
    };
  }

  private probe(
    sorts: readonly Sort[],
    resolve: (args: readonly Term[]) => Term | undefined,
  ): FunctionSymbol | undefined {
    const variables = sorts.map((sort, i) => this.bank.variable(i, sort));
    try {
      const term = resolve(variables);
      if (term === undefined || !/^(?:interpreted|value)$/.test(term.symbol.kind)) return undefined;
      const { args } = term;
      const unchanged =
        args.length === sorts.length && args.every((arg, i) => arg === variables[i]);
      return unchanged ? term.symbol : undefined;
    } catch (error) {
      if (isInputError(error)) return undefined;
      throw error;
    }
  }
}
