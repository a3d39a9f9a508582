/** Finds what an application means: a local, one of a name's overloads, or something built in. */
import { InputError, isInputError, type Identifier, type Term } from "@satura/kernel";
import type { Vocabulary } from "@satura/kernel/reader";
import { abbreviated } from "./abbreviations.js";
import { applyCore } from "./core-theory.js";
import type { Environment } from "./environment.js";
import { identifier, isWithheld, NONE, sameSorts, type Meaning } from "./meaning.js";

const SET_OPERATIONS: ReadonlyMap<string, string> = new Map([
  ["and", "intersection"],
  ["or", "union"],
  ["not", "complement"],
]);
const ARITHMETIC = /^(?:[-+*]|[<>]=?)$/;

export class Resolver {
  private readonly vocabulary: Vocabulary;

  constructor(private readonly environment: Environment) {
    this.vocabulary = environment.vocabulary;
  }

  resolve(id: Identifier, args: readonly Term[]): Term {
    const { name, indices } = id;
    if (indices.length > 0) {
      const constructors = /^(?:is|update(?:-field)?)$/.test(name)
        ? this.environment.meanings(indices[0])
        : NONE;
      if (constructors.length > 0) return this.choose(constructors, id, args);
      return this.mappedSets(id, args) ?? this.builtIn(id, args) ?? this.reject(name);
    }
    const local = this.environment.locals.get(name);
    const read = local && (args.length === 0 ? local : this.cellOf(local, args));
    if (read !== undefined) return read;
    const meanings = this.environment.meanings(name);
    if (meanings.length > 0) return this.choose(meanings, id, args);
    return applyCore(name, args, this.vocabulary) ?? this.builtIn(id, args) ?? this.reject(name);
  }

  /** Z3's `is-C` for `(_ is C)`. No datatype declares it, so every declared name comes first. */
  private olderTester(id: Identifier, args: readonly Term[]): Term | undefined {
    if (id.indices.length > 0 || !id.name.startsWith("is-")) return undefined;
    const constructor = id.name.slice("is-".length);
    const meanings = this.environment
      .meanings(constructor)
      .filter(({ domain, rank }) => !(domain ?? rank));
    if (meanings.length === 0) return undefined;
    return this.choose(meanings, identifier("is", [constructor], id.as), args);
  }

  /** To Z3 a set is an array of truth values, over which a connective can be mapped. */
  private mappedSets({ name, indices }: Identifier, args: readonly Term[]): Term | undefined {
    const operation =
      name === "map" && args.at(0)?.sort.name === "Set"
        ? SET_OPERATIONS.get(indices[0])
        : undefined;
    return operation === undefined ? undefined : this.vocabulary.term(identifier(operation), args);
  }

  /** As in Z3, an array can be applied like a function. */
  private cellOf(array: Term, indexes: readonly Term[]): Term | undefined {
    if (array.sort.name !== "Array" || array.sort.theory === "") return undefined;
    return this.vocabulary.term(identifier("select"), [array, ...indexes]);
  }

  private applyMeaning(meaning: Meaning, id: Identifier, args: readonly Term[]): Term {
    const { domain, datatype } = meaning;
    if (domain?.length === 0 && args.length > 0)
      return this.cellOf(meaning.apply(id, NONE), args) ?? meaning.apply(id, args);
    // As in Z3, a bare `nil` is that of the one sort of lists that the script has written.
    const sorts =
      datatype && args.length === 0 && !id.as ? this.environment.instancesOf(datatype.name) : NONE;
    return meaning.apply(sorts.length === 1 ? { ...id, as: sorts[0] } : id, args);
  }

  /** Prefers a meaning that fits without conversions, and then the latest that fits at all. */
  private choose(meanings: readonly Meaning[], id: Identifier, args: readonly Term[]): Term {
    const tester = id.indices.length > 0;
    let complaint: unknown;
    if (meanings.length > 1 && !tester) {
      const sorts = args.map((arg) => arg.sort);
      const exact = meanings.find((meaning) => sameSorts(meaning.domain, sorts));
      if (exact !== undefined) return exact.apply(id, args);
    }
    // A withheld declaration might have fitted without conversions.
    const mayConvert = !tester && !meanings.some(isWithheld);
    for (const meaning of meanings) {
      if (!mayConvert && (meaning.domain ?? meaning.rank) !== undefined) continue;
      try {
        const term = this.applyMeaning(meaning, id, args);
        return id.as === undefined ? term : this.vocabulary.expect(term, id.as, id.name);
      } catch (error) {
        if (!isInputError(error)) throw error;
        complaint ??= error;
      }
    }
    // A declaration takes a theory's name over only for the argument sorts that it states.
    const term = mayConvert ? this.builtIn(id, args) : undefined;
    if (term !== undefined) return term;
    throw complaint ?? new InputError(`${id.indices[0]} is not a constructor`);
  }

  private builtIn(id: Identifier, args: readonly Term[]): Term | undefined {
    return (
      this.vocabulary.term(id, this.counted(id, args)) ??
      this.olderTester(id, args) ??
      this.abstractValue(id, args) ??
      abbreviated(id, args, {
        apply: (name, operands, indices) =>
          this.vocabulary.term(identifier(name, indices), operands) ?? this.reject(name),
        number: (text) => this.number(text),
        bank: this.environment.bank,
      })
    );
  }

  private counted({ name }: Identifier, args: readonly Term[]): readonly Term[] {
    const { bank, countsTruths } = this.environment;
    if (!countsTruths || !ARITHMETIC.test(name)) return args;
    return args.map((arg) =>
      arg.sort === bank.bool ? bank.ite(arg, this.number("1"), this.number("0")) : arg,
    );
  }

  /** Reads back what models print: `(as @U_0 U)` for an element, and `-1` as Z3 does. */
  private abstractValue({ name, as }: Identifier, args: readonly Term[]): Term | undefined {
    if (args.length > 0) return undefined;
    if (/^-\d+(?:\.\d+)?$/.test(name)) {
      const magnitude = this.number(name.slice(1));
      return this.vocabulary.term(identifier("-"), [magnitude]);
    }
    const index = /_(\d{1,15})$/.exec(name)?.[1];
    if (index === undefined || as?.theory !== "" || as === this.environment.bank.bool)
      return undefined;
    // Any other spelling may be meant as another element. The printer adds `@` to avoid a clash.
    const element = this.environment.bank.element(as, Number(index));
    const bare = (text: string): string => text.replace(/^@+/, "@");
    return bare(name) === bare(element.symbol.name) ? element : undefined;
  }

  number(text: string): Term {
    const whole = !text.includes(".");
    const term =
      whole && !this.environment.numeralsAreDecimals
        ? this.vocabulary.literal("numeral", text)
        : this.vocabulary.literal("decimal", whole ? `${text}.0` : text.replace(/\.$/, ".0"));
    return term ?? this.reject(text);
  }

  private reject(name: string): never {
    if (this.environment.locals.get(name) === undefined)
      throw this.environment.unknown("symbol", name);
    throw new InputError(`${name} is a variable, and takes no arguments`);
  }
}
