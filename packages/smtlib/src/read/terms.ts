/** Reads and sort-checks terms. Applications nest on an explicit stack, binders by `unwind`. */
import { InputError, isGround, freeVariables, unwind, unwindInTurns } from "@satura/kernel";
import type { Identifier, LiteralKind, Recursion, Search, Term } from "@satura/kernel";
import type { Lexer } from "../syntax/lexer.js";
import { identifier, type Environment } from "./environment.js";
import { readMatch } from "./match.js";
import { readIndexed, readSort } from "./sorts.js";

interface Application {
  readonly id: Identifier;
  readonly start: number;
  readonly args: Term[];
}

interface Trigger {
  /** The term that the `:pattern` was attached to. */
  readonly body: Term;
  readonly terms: readonly Term[];
}

const NONE: readonly never[] = [];
const STEPS_PER_TOKEN = 4;
const TOKENS_PER_PAUSE = 4096;

/** A recursion that ends at once, and so gives its caller a moment at which to pause. */
// eslint-disable-next-line require-yield
function* pause(result: Term): Recursion<Term> {
  return result;
}

export class TermReader {
  /** The latest term that was given a name, and that name. */
  label: { readonly term: Term; readonly name: string } | undefined;
  private triggers: Trigger[] = [];

  constructor(
    readonly lexer: Lexer,
    readonly environment: Environment,
  ) {}

  read(): Term {
    return unwind(this.term());
  }

  readFormula(role: string): Term {
    const { start } = this.lexer;
    return this.asFormula(this.read(), start, role);
  }

  *readAssertion(): Search<Term> {
    const { start } = this.lexer;
    const term = yield* unwindInTurns(this.term(), this.environment.budget);
    return this.asFormula(term, start, "an assertion");
  }

  /** Reads `((x Sort) …)`. */
  sortedVariables(): { names: string[]; variables: Term[] } {
    const { lexer, environment } = this;
    const names: string[] = [];
    const variables = lexer.list(() => {
      lexer.take("(", "(name Sort)");
      names.push(lexer.name());
      const sort = readSort(lexer, environment);
      lexer.take(")");
      return environment.bank.freshVariable(sort);
    });
    return { names, variables };
  }

  /** Reads a term in which `names` stand for `values`. */
  *termWith(names: readonly string[], values: readonly Term[]): Recursion<Term> {
    const { locals } = this.environment;
    const { mark } = locals;
    names.forEach((name, i) => locals.bind(name, values[i]));
    const body = yield this.term();
    locals.restore(mark);
    return body;
  }

  *term(): Recursion<Term> {
    const { lexer, environment } = this;
    const open: Application[] = [];
    for (let tokens = 1; ; tokens++) {
      if (tokens % TOKENS_PER_PAUSE === 0) yield pause(environment.bank.true);
      const { start } = lexer;
      environment.budget.spend(STEPS_PER_TOKEN);
      let term: Term;
      if (lexer.kind === ")" && open.length > 0) {
        const { id, args, start: head } = open.pop() as Application;
        lexer.advance();
        term = this.apply(id, args, head);
      } else if (!lexer.accept("(")) {
        term = this.atom();
      } else if (lexer.acceptWord("_")) {
        term = this.apply(readIndexed(lexer), NONE, start);
      } else if (lexer.acceptWord("as")) {
        term = this.apply(this.qualified(), NONE, start);
      } else {
        const binder = lexer.at("symbol") ? this.binder() : undefined;
        if (binder === undefined) {
          open.push({ start: lexer.start, id: this.head(), args: [] });
          continue;
        }
        term = yield binder;
      }
      // A number takes time by its length, whether it was written or computed.
      if (term.symbol.kind === "value") environment.budget.spend(term.symbol.name.length >> 3);
      if (open.length === 0) return term;
      open[open.length - 1].args.push(term);
    }
  }

  private apply(id: Identifier, args: readonly Term[], start: number): Term {
    this.lexer.blame = start;
    return this.environment.apply(id, args);
  }

  private asFormula(term: Term, start: number, role: string): Term {
    this.lexer.blame = start;
    return this.environment.vocabulary.expect(term, this.environment.bank.bool, role);
  }

  private atom(): Term {
    const { lexer, environment } = this;
    const { kind, start } = lexer;
    if (kind === "symbol" || kind === "quoted") {
      const name = lexer.take(kind);
      return environment.locals.get(name) ?? this.apply(identifier(name), NONE, start);
    }
    lexer.blame = start;
    if (kind === "numeral" || kind === "decimal") return environment.number(lexer.take(kind));
    if (kind === "hexadecimal" || kind === "binary" || kind === "string") return this.literal(kind);
    return lexer.unexpected("a term");
  }

  private literal(kind: Exclude<LiteralKind, "rational">): Term {
    const text = this.lexer.take(kind);
    const term = this.environment.vocabulary.literal(kind, text);
    if (term === undefined) throw this.environment.unknown("symbol", text);
    return term;
  }

  /** Reads the function of an application. */
  head(): Identifier {
    const { lexer } = this;
    if (!lexer.accept("(")) return identifier(lexer.name("a function"));
    if (lexer.acceptWord("_")) return readIndexed(lexer);
    return lexer.acceptWord("as") ? this.qualified() : lexer.unexpected("_ or as");
  }

  /** Reads what follows `(as`. */
  qualified(): Identifier {
    const { lexer } = this;
    const indexed = lexer.accept("(");
    if (indexed && !lexer.acceptWord("_")) lexer.unexpected("_");
    const { name, indices } = indexed ? readIndexed(lexer) : identifier(lexer.name());
    const sort = readSort(lexer, this.environment);
    lexer.take(")");
    return identifier(name, indices, sort);
  }

  /** The reader of the form that the next word opens, unless that is an application. */
  private binder(): Recursion<Term> | undefined {
    const { lexer, environment } = this;
    switch (lexer.text) {
      case "let":
        return this.let();
      case "forall":
      case "exists":
        return this.quantifier(lexer.text);
      case "!":
        return this.annotated();
      case "match":
        return environment.meanings("match").length > 0 ? undefined : readMatch(this);
      case "lambda":
        if (environment.meanings("lambda").length > 0) return undefined;
        lexer.blame = lexer.start;
        throw environment.unknown("symbol", "lambda");
      default:
        return undefined;
    }
  }

  private *let(): Recursion<Term> {
    const { lexer } = this;
    const names: string[] = [];
    const values: Term[] = [];
    lexer.advance();
    lexer.take("(", "a list of bindings");
    while (!lexer.accept(")")) {
      lexer.take("(", "(name term)");
      names.push(lexer.name());
      values.push(yield this.term());
      lexer.take(")");
    }
    const body = yield this.termWith(names, values);
    lexer.take(")");
    return body;
  }

  private *quantifier(kind: "forall" | "exists"): Recursion<Term> {
    const { lexer } = this;
    lexer.advance();
    const { names, variables } = this.sortedVariables();
    const { start } = lexer;
    const outer = this.triggers;
    this.triggers = [];
    const body = this.asFormula(
      yield this.termWith(names, variables),
      start,
      `the body of ${kind}`,
    );
    const patterns = this.triggers.filter((t) => t.body === body).map((t) => t.terms);
    this.triggers = outer;
    lexer.take(")");
    return this.environment.bank.quantifier(kind, variables, body, patterns);
  }

  private *annotated(): Recursion<Term> {
    const { lexer } = this;
    lexer.advance();
    const body = yield this.term();
    while (!lexer.accept(")")) {
      const attribute = lexer.take("keyword", "an attribute");
      if (attribute === ":named") {
        this.name(body);
      } else if (attribute === ":pattern") {
        const terms: Term[] = [];
        lexer.take("(", "a list of terms");
        while (!lexer.accept(")")) terms.push(yield this.term());
        if (terms.length > 0) this.triggers.push({ body, terms });
      } else if (!lexer.at("keyword") && !lexer.at(")")) {
        lexer.skip();
      }
    }
    return body;
  }

  private name(term: Term): void {
    const { lexer, environment } = this;
    lexer.blame = lexer.start;
    const name = lexer.name();
    if (!isGround(term) && freeVariables(term).length > 0) {
      throw new InputError(`the term named ${name} has free variables`);
    }
    const apply = (_: Identifier, args: readonly Term[]): Term => {
      environment.vocabulary.conform(name, args, NONE);
      return term;
    };
    environment.bind(name, { domain: NONE, labelled: term, apply });
    this.label = { term, name };
  }
}
