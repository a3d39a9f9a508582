import type { Budget } from "../control/index.js";
import { requireArity } from "../errors/mistakes.js";
import type { Registry } from "./registry.js";
import { InputError, isInputError } from "../errors/input-error.js";
import type { Identifier, LiteralKind, Signature } from "./signature.js";
import { showSort, type Sort, type Term, type TermBank } from "../terms/index.js";
import { INPUT_LIMITS } from "../errors/limits.js";

/** With more convertible arguments than this, only converting them all is tried. */
const MAX_CONVERSIONS = 8;

/** The signatures of all loaded plugins as one, with the sort checks that readers share. */
export class Vocabulary {
  readonly bank: TermBank;
  private signatures: readonly Signature[] = [];
  /** The plugins that `signatures` came from. */
  private theories: Registry["theories"] = [];
  /** Who last accepted each operator, and is therefore asked first. */
  private readonly owners = new Map<string, Signature>();

  constructor(private readonly registry: Registry) {
    this.bank = registry.bank;
    this.refresh();
  }

  names(): string[] {
    this.refresh();
    return this.signatures.flatMap((signature) => signature.names ?? []);
  }

  sort(id: Identifier, args: readonly Sort[]): Sort | undefined {
    return this.firstFor(id.name, (signature) => signature.sort?.(this.bank, id, args));
  }

  literal(kind: LiteralKind, text: string): Term | undefined {
    if (text.length > INPUT_LIMITS.numeralLength) {
      throw new InputError(`a literal may have at most ${INPUT_LIMITS.numeralLength} characters`);
    }
    return this.firstFor(text, (signature) => signature.literal?.(this.bank, kind, text));
  }

  /** A name may be overloaded, so a plugin's complaint counts only if no other accepts it. */
  term(id: Identifier, args: readonly Term[]): Term | undefined {
    let complaint: InputError | undefined;
    const ask = (signature: Signature): Term | undefined => {
      try {
        const term = this.apply(signature, id, args);
        if (term !== undefined) this.owners.set(id.name, signature);
        return term;
      } catch (error) {
        if (!isInputError(error)) throw error;
        complaint ??= error;
        return undefined;
      }
    };
    const owner = this.owners.get(id.name);
    const term = (owner && ask(owner)) ?? this.firstFor(id.name, ask);
    if (term === undefined && complaint !== undefined) throw complaint;
    return term;
  }

  /** Asks one signature, converting whole numbers among `args` if it wants fractions there. */
  apply(signature: Signature, id: Identifier, args: readonly Term[]): Term | undefined {
    try {
      return signature.term?.(this.bank, id, args);
    } catch (error) {
      if (!isInputError(error)) throw error;
      for (const widened of this.widenings(args)) {
        try {
          const term = signature.term?.(this.bank, id, widened);
          if (term !== undefined) return term;
        } catch (other) {
          if (!isInputError(other)) throw other;
        }
      }
      throw error;
    }
  }

  bind(keyword: string, variables: readonly Term[], body: Term): Term | undefined {
    return this.firstFor(keyword, (signature) =>
      signature.bind?.(this.bank, keyword, variables, body),
    );
  }

  normalise(term: Term, budget: Budget): Term {
    this.refresh();
    for (const signature of this.signatures)
      term = signature.normalise?.(this.bank, term, budget) ?? term;
    return term;
  }

  coerce(term: Term, sort: Sort): Term | undefined {
    if (term.sort === sort) return term;
    return this.first((signature) => signature.coerce?.(this.bank, term, sort));
  }

  /** `term` as a term of `sort`. `role` says in a complaint what the term is. */
  expect(term: Term, sort: Sort, role: string): Term {
    const converted = this.coerce(term, sort);
    if (converted !== undefined) return converted;
    const [wanted, found] = [showSort(sort), showSort(term.sort)];
    throw new InputError(`${role} must have sort ${wanted}, but has sort ${found}`);
  }

  /** `args` as arguments of the function `name`. */
  conform(name: string, args: readonly Term[], domain: readonly Sort[]): readonly Term[] {
    requireArity(name, domain.length, args.length);
    if (args.every((arg, i) => arg.sort === domain[i])) return args;
    return args.map((arg, i) => this.expect(arg, domain[i], `argument ${i + 1} of ${name}`));
  }

  /** `args` of the operator `name`, converted to one sort. */
  alike(name: string, args: readonly Term[]): readonly Term[] {
    if (args.every((arg) => arg.sort === args[0].sort)) return args;
    const widest = args.reduce((wide, arg) => (this.coerce(wide, arg.sort) ? arg : wide));
    return args.map((arg) => this.expect(arg, widest.sort, `each operand of ${name}`));
  }

  private *widenings(args: readonly Term[]): Iterable<readonly Term[]> {
    const fractions = this.literal("decimal", "0.0")?.sort;
    if (fractions === undefined) return;
    const widest = args.map((arg) => this.coerce(arg, fractions) ?? arg);
    const places = [...args.keys()].filter((i) => widest[i] !== args[i]);
    if (places.length > MAX_CONVERSIONS) return yield widest;
    for (let subset = 1; subset < 1 << places.length; subset++) {
      const chosen = places.filter((_, bit) => (subset >> bit) & 1);
      yield args.map((arg, i) => (chosen.includes(i) ? widest[i] : arg));
    }
  }

  private refresh(): void {
    const { registry } = this;
    if (this.theories === registry.theories) return;
    this.theories = registry.theories;
    this.signatures = this.theories.flatMap((theory) => theory.signature ?? []);
    for (const signature of this.signatures) signature.open?.(registry);
  }

  /** Like `first`, but turns to the deferred plugins if no loaded one knows `name`. */
  private firstFor<T>(name: string, ask: (signature: Signature) => T | undefined): T | undefined {
    return this.first(ask) ?? (this.registry.demand(name) ? this.first(ask) : undefined);
  }

  private first<T>(ask: (signature: Signature) => T | undefined): T | undefined {
    this.refresh();
    for (const signature of this.signatures) {
      const answer = ask(signature);
      if (answer !== undefined) return answer;
    }
    return undefined;
  }
}
