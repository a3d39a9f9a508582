/** Reads and sort-checks terms. Applications nest on an explicit stack, binders by `unwind`. */
import { InputError, isInputError, isGround, freeVariables, unwind } from "@satura/kernel";
import type { Identifier, LiteralKind, Recursion, Search, Term } from "@satura/kernel";
import { isDistinctObject } from "@satura/kernel/calculus";
import { mentionsOfLost, unwindInTurns } from "@satura/kernel/reader";
import type { Lexer } from "../syntax/lexer.js";
import type { Environment } from "./environment.js";
import { identifier, type Meaning } from "./meaning.js";
import { readComprehension, readFunctionOperand } from "./function-operands.js";
import { readMatch } from "./match.js";
import { readIndexedFunction } from "./named-function.js";
import { readRootObject } from "./root-object.js";
import { readIndexed, readSort } from "./sorts.js";

interface Application {
  readonly id: Identifier;
  readonly start: number;
  readonly args: Term[];
  /** The lexer's depth between its arguments. */
  readonly depth: number;
}

/** Boogie's `:lblpos` or `:lblneg`. */
export interface Label {
  readonly name: string;
  /** The value of its formula for which it is reported. */
  readonly value: boolean;
}

export interface ReadAssertion {
  readonly formula: Term;
  readonly labels: ReadonlyMap<Term, readonly Label[]>;
  /** The first part that is not supported. An unknown formula stands for each such part. */
  readonly unread: { readonly error: InputError; readonly offset: number } | undefined;
}

interface Trigger {
  /** The term that the `:pattern` was attached to. */
  readonly body: Term;
  readonly terms: readonly Term[];
}

interface Notes {
  readonly labels: Map<Term, Label[]>;
  readonly isLenient: boolean;
  unread: ReadAssertion["unread"];
}

const NONE: readonly never[] = [];
const CONNECTIVE = /^(?:and|or|not|=>)$/;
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
  /** What has been found in the assertion that is being read, if one is. */
  private notes: Notes | undefined;
  /** The elements of declared sorts, such as `(as @U_0 U)`, in what is being read. */
  private readonly objects = new Set<Term>();

  constructor(
    readonly lexer: Lexer,
    readonly environment: Environment,
  ) {}

  read(): Term {
    return this.normalised(unwind(this.term()));
  }

  readFormula(role: string): Term {
    const { start } = this.lexer;
    this.forgetObjects();
    const formula = this.withObjects(this.asFormula(this.read(), start, role));
    return this.environment.schemes.close(formula);
  }

  /** The axioms that `declare` gives, and others for the elements that only a macro names. */
  readDeclaration(declare: () => readonly Term[] | undefined): readonly Term[] {
    this.forgetObjects();
    const axioms = declare() ?? NONE;
    return [...axioms, ...mentionsOfLost(this.environment.bank, this.objects, axioms)];
  }

  /** If it `isLenient`, an operand of a connective that is not supported costs only that operand. */
  *readAssertion(isLenient = false): Search<ReadAssertion> {
    const { start } = this.lexer;
    const notes: Notes = (this.notes = { labels: new Map(), isLenient, unread: undefined });
    this.forgetObjects();
    try {
      const term = yield* unwindInTurns(this.term(), this.environment.budget);
      const formula = this.withObjects(
        this.normalised(this.asFormula(term, start, "an assertion")),
      );
      if (this.label?.term === term) this.label = { ...this.label, term: formula };
      const labels =
        formula === term
          ? notes.labels
          : new Map([...notes.labels].map(([part, own]) => [this.normalised(part), own]));
      return { formula, labels, unread: notes.unread };
    } finally {
      this.notes = undefined;
    }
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
    const { environment } = this;
    const open: Application[] = [];
    const [{ mark }, { triggers }] = [environment.locals, this];
    for (let tokens = 1; ; tokens++) {
      if (tokens % TOKENS_PER_PAUSE === 0) yield pause(environment.bank.true);
      environment.budget.spend(STEPS_PER_TOKEN);
      let term: Term;
      try {
        const next = this.advance(open);
        if (next === undefined) continue;
        term = "symbol" in next ? next : yield next;
      } catch (error) {
        environment.locals.restore(mark);
        this.triggers = triggers;
        term = this.skipOperand(error, open);
      }
      // A number takes time by its length, whether it was written or computed.
      if (term.symbol.kind === "value") environment.budget.spend(term.symbol.name.length >> 3);
      if (open.length === 0) return term;
      open[open.length - 1].args.push(term);
    }
  }

  /** Reads one whole term, or starts on a binder, or opens an application and gives nothing. */
  private advance(open: Application[]): Term | Recursion<Term> | undefined {
    const { lexer, environment } = this;
    const { start } = lexer;
    if (lexer.kind === ")" && open.length > 0) {
      const { id, args, start: head } = open.pop() as Application;
      lexer.advance();
      return this.apply(id, args, head);
    }
    if (!lexer.accept("(")) return readFunctionOperand(this, open.at(-1)) ?? this.atom();
    if (lexer.acceptWord("_"))
      return this.apply(readIndexedFunction(lexer, environment), NONE, start);
    if (lexer.acceptWord("as")) return this.apply(this.qualified(), NONE, start);
    const binder = lexer.at("symbol") ? this.binder() : undefined;
    if (binder === undefined)
      open.push({ start: lexer.start, depth: lexer.depth, id: this.head(), args: [] });
    return binder;
  }

  /**
   * Moves past the operand in which `error` arose, and gives a new predicate of the bound variables
   * for it. The operand is one reading of that predicate, so a refutation holds for it too.
   */
  private skipOperand(error: unknown, open: Application[]): Term {
    const { lexer, environment, notes } = this;
    if (!notes?.isLenient || !isInputError(error) || error.kind !== "unsupported") throw error;
    const place = open.findLastIndex(({ id }) => CONNECTIVE.test(id.name));
    // One predicate cannot stand for an operand that may differ from sort to sort.
    if (place < 0 || environment.schemes.areInUse) throw error;
    notes.unread ??= { error, offset: lexer.blame };
    open.length = place + 1;
    while (lexer.depth > open[place].depth && !lexer.at("end")) lexer.advance();
    const { bank, locals, budget } = environment;
    const cache = new Map<Term, readonly Term[]>();
    const values = [...locals.names()].map((name) => locals.get(name) as Term);
    const variables = [...new Set(values.flatMap((value) => freeVariables(value, cache)))];
    budget.spend(values.length + cache.size);
    const domain = variables.map(({ sort }) => sort);
    return bank.apply(bank.declare("unread", domain, bank.bool), variables);
  }

  private normalised(term: Term): Term {
    return this.environment.vocabulary.normalise(term, this.environment.budget);
  }

  private apply(id: Identifier, args: readonly Term[], start: number): Term {
    this.lexer.blame = start;
    const term = this.environment.apply(id, args);
    if (isDistinctObject(this.environment.bank, term.symbol)) this.objects.add(term);
    return term;
  }

  private forgetObjects(): void {
    if (this.objects.size > 0) this.objects.clear();
  }

  private withObjects(formula: Term): Term {
    const { bank } = this.environment;
    const mentions = mentionsOfLost(bank, this.objects, [formula]);
    return mentions.length === 0 ? formula : bank.and([formula, ...mentions]);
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
    if (lexer.acceptWord("_")) return readIndexedFunction(lexer, this.environment);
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
      case "root-obj":
        return environment.meanings("root-obj").length > 0 ? undefined : readRootObject(this);
      case "match":
        return environment.meanings("match").length > 0 ? undefined : readMatch(this);
      case "lambda":
        return environment.meanings("lambda").length > 0 ? undefined : this.bound(lexer.text);
      case "set.comprehension":
        return readComprehension(this);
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

  /** A binder that a plugin gives its meaning. */
  private *bound(keyword: string): Recursion<Term> {
    const { lexer, environment } = this;
    const { start } = lexer;
    lexer.advance();
    const { names, variables } = this.sortedVariables();
    if (variables.length === 0) lexer.fail(`${keyword} needs a variable`, start);
    const body = yield this.termWith(names, variables);
    lexer.take(")");
    lexer.blame = start;
    const term = environment.vocabulary.bind(
      keyword,
      variables,
      environment.macros.writtenOut(body),
    );
    if (term === undefined) throw environment.unknown("symbol", keyword);
    return term;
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
        if (this.atApplication()) terms.push(yield this.term());
        else {
          lexer.take("(", "a list of terms");
          while (!lexer.accept(")")) terms.push(yield this.term());
        }
        if (terms.length > 0) this.triggers.push({ body, terms });
      } else if ((attribute === ":lblpos" || attribute === ":lblneg") && lexer.atName()) {
        const label = { name: lexer.name(), value: attribute === ":lblpos" };
        this.notes?.labels.set(body, [...(this.notes.labels.get(body) ?? []), label]);
      } else if (!lexer.at("keyword") && !lexer.at(")")) {
        lexer.skip();
      }
    }
    return body;
  }

  /** F* writes `:pattern (f x)` for `:pattern ((f x))`, as Z3 allows. */
  private atApplication(): boolean {
    const { environment } = this;
    const ahead = this.lexer.fork();
    if (!ahead.accept("(") || !ahead.atName()) return false;
    const name = ahead.name();
    const takesArguments = ({ domain }: Meaning): boolean => (domain?.length ?? 0) > 0;
    return !environment.locals.get(name) && environment.meanings(name).some(takesArguments);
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
