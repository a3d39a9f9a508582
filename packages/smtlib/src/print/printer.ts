/** Writes sorts and terms so that they read back as the same thing, in space linear in the graph. */
import { binderOf, isQuantifier, isVariable, postorder } from "@satura/kernel";
import { Names } from "@satura/kernel/reader";
import type { FunctionSymbol, Identifier, Sort, Term } from "@satura/kernel";
import type { Environment } from "../read/environment.js";
import { classifyLiteral } from "../syntax/lexer.js";
import { quoteSymbol } from "../syntax/quoting.js";
import { decimalText } from "./decimals.js";

/** A repeated subterm smaller than this is clearer written out than named. */
const MIN_SHARED_SIZE = 8;

/** The subterms that have a `let` name at some place in the output. */
type Abbreviations = ReadonlyMap<Term, string>;
/** Text, or a term still to be written. Without `known`, the term gets its own `let` names. */
type Piece = string | { readonly term: Term; readonly known?: Abbreviations };

function indexed({ name, indices }: Pick<Identifier, "name" | "indices">): string {
  if (indices.length === 0) return quoteSymbol(name);
  const numeric = (index: string): boolean => name !== "is" && /^\d+$/.test(index);
  const texts = indices.map((index) => (numeric(index) ? index : quoteSymbol(index)));
  return `(_ ${quoteSymbol(name)} ${texts.join(" ")})`;
}

/** The large subterms that occur twice in `root` outside its quantifiers, innermost first. */
function repeated(root: Term): Term[] {
  const counts = new Map<Term, number>();
  const order: Term[] = [];
  const done = (term: Term): boolean => {
    if (term.size < MIN_SHARED_SIZE) return true;
    const count = counts.get(term) ?? 0;
    counts.set(term, count + 1);
    if (count === 0 && isQuantifier(term)) order.push(term);
    return count > 0 || isQuantifier(term);
  };
  postorder(root, done, (term) => order.push(term));
  return order.filter((term) => counts.get(term) !== 1);
}

export class Printer {
  private readonly names: Names;
  private readonly sortTexts = new Map<Sort, string>();
  private readonly heads = new Map<FunctionSymbol, string>();
  private made = 0;
  /** Names to use in place of those that symbols and sorts were declared with. */
  readonly renamed = new Map<FunctionSymbol | Sort, string>();

  /** With `hasZ3Names`, elements and variables are named as Why3 expects them in a model. With `decimalPlaces`, reals are cut off there, and do not read back. */
  constructor(
    private readonly environment: Environment,
    private readonly hasZ3Names = false,
    private readonly decimalPlaces = 0,
  ) {
    const builtIn = new Set(environment.vocabulary.names());
    this.names = new Names((name) => builtIn.has(name) || environment.meanings(name).length > 0);
  }

  readonly sort = (root: Sort): string => {
    const { sortTexts } = this;
    for (const pending = [root]; pending.length > 0;) {
      const sort = pending[pending.length - 1];
      const missing = sort.args.find((arg) => !sortTexts.has(arg));
      if (missing !== undefined) {
        pending.push(missing);
        continue;
      }
      const head = indexed({ name: this.renamed.get(sort) ?? sort.name, indices: sort.indices });
      const parts = [head, ...sort.args.map((arg) => sortTexts.get(arg))];
      sortTexts.set(sort, sort.args.length === 0 ? head : `(${parts.join(" ")})`);
      pending.pop();
    }
    return sortTexts.get(root) as string;
  };

  /** The name of a free symbol. Those that the solver made are kept apart from the user's. */
  symbol(symbol: FunctionSymbol): string {
    const name = this.renamed.get(symbol) ?? symbol.name;
    const { fresh } = symbol;
    return quoteSymbol(fresh ? this.names.of(symbol, name) : name.replaceAll("|", "_"));
  }

  /** `((x Sort) …)` */
  sortedVariables(variables: readonly Term[]): string {
    return `(${variables.map((v) => `(${this.head(v)} ${this.sort(v.sort)})`).join(" ")})`;
  }

  term(root: Term): string {
    const output: string[] = [];
    const pending: Piece[] = [{ term: root }];
    for (let piece = pending.pop(); piece !== undefined; piece = pending.pop()) {
      if (typeof piece === "string") {
        output.push(piece);
        continue;
      }
      const { term, known } = piece;
      const parts = known === undefined ? this.withLets(term) : this.spelledOut(term, known);
      for (let i = parts.length - 1; i >= 0; i--) pending.push(parts[i]);
    }
    return output.join("");
  }

  private get sigil(): string {
    return this.hasZ3Names ? "$" : "?";
  }

  private withLets(term: Term): Piece[] {
    if (term.args.length === 0) return this.binding(term) ?? [this.head(term)];
    const shared = repeated(term);
    const known = new Map<Term, string>();
    const pieces: Piece[] = [];
    for (const subterm of shared) {
      const name = this.names.fresh(`${this.sigil}t${this.made++}`);
      pieces.push(`(let ((${name} `, { term: subterm, known }, ")) ");
      known.set(subterm, name);
    }
    pieces.push(this.reference(term, known), ")".repeat(shared.length));
    return pieces;
  }

  private reference(term: Term, known: Abbreviations): Piece {
    if (term.args.length === 0)
      return term.symbol.kind === "interpreted" ? { term } : this.head(term);
    return known.get(term) ?? { term, known };
  }

  private spelledOut(term: Term, known: Abbreviations): Piece[] {
    if (isQuantifier(term)) return this.quantifier(term);
    const binding = this.binding(term);
    if (binding !== undefined) return binding;
    const pieces: Piece[] = [`(${this.head(term)}`];
    for (const arg of term.args) pieces.push(" ", this.reference(arg, known));
    pieces.push(")");
    return pieces;
  }

  private binding(term: Term): Piece[] | undefined {
    const { registry, bank } = this.environment;
    if (term.symbol.kind !== "interpreted") return undefined;
    const binding = registry.theory(term.symbol.theory)?.signature?.bindingOf?.(bank, term);
    if (binding === undefined) return undefined;
    return [
      `(${binding.keyword} ${this.sortedVariables(binding.variables)} `,
      { term: binding.body },
      ")",
    ];
  }

  private quantifier(term: Term): Piece[] {
    const { variables, patterns, body } = binderOf(term);
    const alone = (part: Term): Piece => ({ term: part });
    const opening = `(${term.symbol.name} ${this.sortedVariables(variables)} `;
    if (patterns.length === 0) return [opening, alone(body), ")"];
    const triggers = patterns.flatMap((parts) => [
      " :pattern (",
      ...parts.flatMap((part, i) => [i === 0 ? "" : " ", alone(part)]),
      ")",
    ]);
    return [opening, "(! ", alone(body), ...triggers, "))"];
  }

  /** The text of a variable, or of the symbol at the top of `term`. */
  head(term: Term): string {
    if (isVariable(term)) return this.names.of(term, `${this.sigil}x${term.variable}`);
    let text = this.heads.get(term.symbol);
    if (text === undefined) this.heads.set(term.symbol, (text = this.describe(term)));
    return text;
  }

  private describe(term: Term): string {
    const { symbol, sort } = term;
    if (symbol.kind === "free") {
      // The arguments of a polymorphic function may not reveal all its sorts.
      const isAmbiguous = this.environment.schemes.instanceOf(symbol) !== undefined;
      return isAmbiguous ? `(as ${this.symbol(symbol)} ${this.sort(sort)})` : this.symbol(symbol);
    }
    const { environment, decimalPlaces } = this;
    const decimals = decimalPlaces > 0 && decimalText(environment.registry, term, decimalPlaces);
    if (decimals) return decimals;
    if (symbol.theory !== "") {
      const signature = this.environment.registry.theory(symbol.theory)?.signature;
      const kind = symbol.kind === "value" ? classifyLiteral(symbol.name) : undefined;
      const isLiteral =
        kind && signature?.literal?.(this.environment.bank, kind, symbol.name) === term;
      return (
        signature?.print?.(term, this.sort, quoteSymbol) ??
        (isLiteral ? symbol.name : indexed(symbol))
      );
    }
    if (symbol.kind !== "value" || sort === this.environment.bank.bool) return symbol.name;
    if (this.hasZ3Names && typeof symbol.data === "number")
      return quoteSymbol(`${sort.name}!val!${symbol.data}`);
    // An element is read back by its number, so its name can dodge one that the script declared.
    let { name } = symbol;
    while (this.environment.meanings(name).length > 0) name = `@${name}`;
    return `(as ${quoteSymbol(name)} ${this.sort(sort)})`;
  }
}
