import type { Budget } from "../control/index.js";
import type { FunctionSymbol, Sort, Term, TermBank } from "../terms/index.js";
import type { Registry } from "./registry.js";

/** A name as SMT-LIB writes it: `f`, `(_ f 7 0)` or `(as f Sort)`. TPTP's names keep their `$`. */
export interface Identifier {
  readonly name: string;
  readonly indices: readonly string[];
  readonly as: Sort | undefined;
  /** Set if its one index may name a function, as in `(_ map f)`. */
  readonly named?: NamedFunction;
}

export interface NamedFunction {
  /** Its argument sorts, unless it is overloaded or polymorphic. */
  readonly domain: readonly Sort[] | undefined;
  /** Throws an `InputError` if the arguments do not fit. */
  readonly apply: (args: readonly Term[]) => Term;
}

/** A term as it is written with a binder: `(keyword ((x Sort) …) body)`. */
export interface Binding {
  readonly keyword: string;
  readonly variables: readonly Term[];
  readonly body: Term;
}

/** `rational` is TPTP's `1/3`. TPTP's numerals and decimals may carry a sign and an exponent. */
export type LiteralKind = "numeral" | "decimal" | "rational" | "hexadecimal" | "binary" | "string";

/**
 * How readers turn a theory's names into sorts and terms. Each function gives `undefined` for a
 * name that is not the theory's, and throws an `InputError` for a misuse of one that is.
 */
export interface Signature {
  /** Its names, for "did you mean" in error messages. */
  readonly names?: readonly string[];
  /** Called before a reader uses the signature, for one that is written with other theories. */
  open?(registry: Registry): void;
  /** Called at `(reset)`, for one that remembers what it has read. */
  reset?(bank: TermBank): void;
  sort?(bank: TermBank, id: Identifier, args: readonly Sort[]): Sort | undefined;
  term?(bank: TermBank, id: Identifier, args: readonly Term[]): Term | undefined;
  /** `text` is the token as written, `#x` or quotes included. */
  literal?(bank: TermBank, kind: LiteralKind, text: string): Term | undefined;
  /** The term for a binder such as `lambda`, in which `variables` must no longer be free. */
  bind?(bank: TermBank, keyword: string, variables: readonly Term[], body: Term): Term | undefined;
  /** How to print a term that `bind` made. */
  bindingOf?(bank: TermBank, term: Term): Binding | undefined;
  /** Expands its notation in a whole term that has been read, as a reader does with macros. */
  normalise?(bank: TermBank, term: Term, budget: Budget): Term;
  /** An implicit conversion, such as from Int to Real. */
  coerce?(bank: TermBank, term: Term, sort: Sort): Term | undefined;
  /** The SMT-LIB text of the head of `term`, where that is not its symbol's name. */
  print?(
    term: Term,
    printSort: (sort: Sort) => string,
    printName: (name: string) => string,
  ): string | undefined;
}

export interface FieldDeclaration {
  readonly name: string;
  /** The field's sort, given the actual parameters of its datatype. */
  sort(parameters: readonly Sort[]): Sort;
}

export interface ConstructorDeclaration {
  readonly name: string;
  readonly fields: readonly FieldDeclaration[];
}

export interface DatatypeDeclaration {
  readonly name: string;
  readonly arity: number;
  readonly constructors: readonly ConstructorDeclaration[];
  /** It has one constructor, and JavaScript writes a value as the array of its fields. */
  readonly isTuple?: boolean;
}

export interface DeclaredDatatypes {
  /** Sorts, constructors, selectors, and testers as `(_ is C)`. In scope like any declaration. */
  readonly signature: Signature;
  /** Throws an `InputError` unless well-founded. Called once `signature` is in scope. */
  validate(): void;
}

export interface SignatureHooks {
  readonly signature?: Signature;
  /** Takes one group of mutually recursive datatypes. */
  declareDatatypes?(bank: TermBank, group: readonly DatatypeDeclaration[]): DeclaredDatatypes;
  /** The declaration that one of its sorts came from. */
  declarationOf?(sort: Sort): DatatypeDeclaration | undefined;
  /** Whether the plugin takes `keyword`, which follows a declaration after a colon. */
  annotate?(bank: TermBank, symbol: FunctionSymbol, keyword: string): boolean;
}
