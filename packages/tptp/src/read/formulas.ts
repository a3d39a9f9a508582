/**
 * Reads and type-checks formulas and terms, which are one grammar as in TFX. Where the standard
 * demands parentheses, `&` binds tighter than `|`, and `|` tighter than the other connectives.
 */
import { substitute, unwind } from "@satura/kernel";
import { ScopedMap, type Scheme } from "@satura/kernel/reader";
import type { Budget, Recursion, Search, Sort, Term, TermBank } from "@satura/kernel";
import { INPUT_LIMITS, unwindInTurns } from "@satura/kernel/reader";
import type { Lexer } from "../syntax/lexer.js";
import { readLet, type Macro } from "./let.js";
import { Lookahead } from "./lookahead.js";
import type { Symbols } from "./symbols.js";
import { readAtomicType } from "./types.js";

export type Dialect = "cnf" | "fof" | "tff" | "tcf";

/** Decides whether an undeclared name is a predicate or a function. */
type Position = "formula" | "term";

const BINARY: ReadonlyMap<string, (bank: TermBank, left: Term, right: Term) => Term> = new Map([
  ["=>", (bank, left, right) => bank.implies(left, right)],
  ["<=", (bank, left, right) => bank.implies(right, left)],
  ["<=>", (bank, left, right) => bank.equal(left, right)],
  ["<~>", (bank, left, right) => bank.not(bank.equal(left, right))],
  ["~|", (bank, left, right) => bank.not(bank.or([left, right]))],
  ["~&", (bank, left, right) => bank.not(bank.and([left, right]))],
]);

const NONE: readonly never[] = [];
const STEPS_PER_ATOM = 10;

/** Whether only universal quantifiers stand above `part` in `formula`. */
function isOnTop(part: Term, formula: Term): boolean {
  while (formula !== part && formula.symbol.connective === "forall")
    formula = formula.args.at(-1) as Term;
  return formula === part;
}

export class FormulaReader {
  protected readonly bank: TermBank;
  private readonly bound = new ScopedMap<Term>();
  private readonly macros = new ScopedMap<Macro>();
  private readonly implicit = new Map<string, Term>();
  private readonly ahead: Lookahead;
  private isConjecture = false;
  /** The quantified formulas of this statement that bind a type variable. */
  private generalised: Term[] = [];
  private dialect: Dialect = "fof";
  /** Where the contents of the latest parentheses begin, and how many pairs open just there. */
  private groupStart = -1;
  private groupDepth = 0;
  private tupleDepth = 0;

  constructor(
    private readonly lexer: Lexer,
    protected readonly symbols: Symbols,
    private readonly budget: Budget,
  ) {
    this.bank = symbols.bank;
    this.ahead = new Lookahead(lexer, budget);
  }

  /** A closed formula. The variables of a clause are universally quantified. */
  *read(dialect: Dialect, isConjecture = false): Search<Term> {
    const { start } = this.lexer;
    const { polymorphism } = this.symbols;
    polymorphism.forgetVariables();
    [this.isConjecture, this.generalised] = [isConjecture, []];
    this.dialect = dialect;
    this.bound.restore(0);
    this.macros.restore(0);
    this.tupleDepth = 0;
    this.implicit.clear();
    const formula = this.asFormula(
      yield* unwindInTurns(this.expression("formula"), this.budget),
      start,
    );
    if (this.generalised.some((part) => !isOnTop(part, formula)))
      this.lexer.unsupported("a type variable below a connective is", start);
    return polymorphism.schemes.close(this.bank.forall([...this.implicit.values()], formula));
  }

  /** A formula or a term whose free variables stay free. */
  readOpen(position: Position, typed: boolean): Term {
    this.dialect = typed ? "tff" : "cnf";
    const { polymorphism } = this.symbols;
    polymorphism.forgetVariables();
    this.generalised = [];
    const term = unwind(this.expression(position));
    return this.generalised.includes(term) ? polymorphism.schemes.close(term) : term;
  }

  private asFormula(term: Term, start: number): Term {
    this.lexer.blame = start;
    return this.symbols.vocabulary.expect(term, this.bank.bool, "a formula");
  }

  private *expression(position: Position): Recursion<Term> {
    const { lexer } = this;
    const { start } = lexer;
    const left = yield* this.disjunction(position);
    if (lexer.at("==")) return yield* this.equation(left, (side) => this.disjunction(side));
    const connect = lexer.is("operator") ? BINARY.get(lexer.text) : undefined;
    if (connect === undefined) return left;
    lexer.advance();
    const { start: middle } = lexer;
    const right = this.asFormula(yield* this.disjunction("formula"), middle);
    if (lexer.is("operator") && BINARY.has(lexer.text)) {
      lexer.fail(`${lexer.text} does not associate; add parentheses`);
    }
    return connect(this.bank, this.asFormula(left, start), right);
  }

  private *disjunction(position: Position): Recursion<Term> {
    const { lexer, bank } = this;
    let { start } = lexer;
    let unit = yield* this.unit(position);
    if (!lexer.at("&") && !lexer.at("|")) return unit;
    const disjuncts: Term[] = [];
    let conjuncts: Term[] = [];
    for (;;) {
      conjuncts.push(this.asFormula(unit, start));
      if (!lexer.accept("&")) {
        disjuncts.push(bank.and(conjuncts));
        conjuncts = [];
        if (!lexer.accept("|")) return bank.or(disjuncts);
      }
      start = lexer.start;
      unit = yield* this.unit("formula");
    }
  }

  private *unit(position: Position): Recursion<Term> {
    const { lexer, bank } = this;
    if (lexer.accept("~")) {
      const { start } = lexer;
      return bank.not(this.asFormula(yield this.unit("formula"), start));
    }
    if (lexer.at("!") || lexer.at("?")) return yield this.quantified();
    const left = this.leaf() ?? (yield this.primary(position));
    return this.ahead.atEquality() ? yield* this.equation(left) : left;
  }

  /** Reads `=`, `!=` or the `==` of a definition, and what is to its right. */
  private *equation(
    left: Term,
    readRight?: (position: Position) => Recursion<Term>,
  ): Recursion<Term> {
    const { lexer, bank } = this;
    const { text: operator, start } = lexer;
    const position = left.sort === bank.bool ? "formula" : "term";
    lexer.advance();
    const right = readRight
      ? yield readRight(position)
      : (this.leaf() ?? (yield this.primary(position)));
    lexer.blame = start;
    const sides = this.symbols.vocabulary.alike(operator, [left, right]);
    const equation = bank.equal(sides[0], sides[1]);
    return operator === "!=" ? bank.not(equation) : equation;
  }

  private *quantified(): Recursion<Term> {
    const { lexer, symbols, bound } = this;
    const kind = lexer.at("!") ? "forall" : "exists";
    const { mark } = bound;
    lexer.advance();
    lexer.expect("[");
    const types: Sort[] = [];
    const variables = lexer
      .separated(() => {
        const name = lexer.take("variable", "a variable, which begins with a capital");
        const isTyped = lexer.accept(":");
        if (isTyped && lexer.is("defined") && lexer.text === "$tType") {
          if (kind === "exists") lexer.unsupported("an existential type variable is");
          lexer.advance();
          symbols.usesTypes = true;
          types.push(
            symbols.polymorphism.bind(
              name,
              this.isConjecture ? symbols.arbitrarySort(name) : undefined,
            ),
          );
          return [];
        }
        const variable = this.boundVariable(
          name,
          isTyped ? readAtomicType(lexer, symbols) : symbols.individuals,
        );
        bound.bind(name, variable);
        return [variable];
      })
      .flat();
    lexer.expect("]");
    lexer.expect(":");
    const { start } = lexer;
    const body = this.asFormula(yield this.unit("formula"), start);
    bound.restore(mark);
    const formula = this.bank.quantifier(kind, variables, body);
    if (types.length > 0) this.generalised.push(formula);
    return formula;
  }

  /** A term of one token other than a name, if that is what comes next. */
  private leaf(): Term | undefined {
    const { lexer, symbols } = this;
    const { kind, text } = lexer;
    let term: Term;
    lexer.blame = lexer.start;
    this.budget.spend(STEPS_PER_ATOM + (text.length >> 3));
    if (kind === "variable") term = this.bound.get(text) ?? this.implicitVariable(text);
    else if (kind === "object") term = symbols.object(text);
    else if (kind === "numeral" || kind === "rational" || kind === "decimal") {
      term = symbols.number(kind, text, this.dialect === "tff" || this.dialect === "tcf");
    } else return undefined;
    lexer.advance();
    return term;
  }

  protected boundVariable(_name: string, sort: Sort): Term {
    return this.bank.freshVariable(sort);
  }

  /** `grouped` says whether the first argument was in parentheses. */
  protected applyDefined(call: { name: string; args: readonly Term[]; grouped: boolean }): Term {
    return this.symbols.applyDefined(call.name, call.args);
  }

  protected implicitVariable(name: string): Term {
    if (this.dialect !== "cnf" && (this.dialect !== "tcf" || this.bound.mark > 0))
      this.lexer.fail(`no quantifier binds the variable ${name}`);
    const variable = this.implicit.get(name) ?? this.bank.freshVariable(this.symbols.individuals);
    this.implicit.set(name, variable);
    return variable;
  }

  private *primary(position: Position): Recursion<Term> {
    const { lexer, symbols, ahead } = this;
    const { start, text: name } = lexer;
    const wrapping = start === this.groupStart ? this.groupDepth : 0;
    if (lexer.accept("(")) {
      this.groupStart = lexer.start;
      this.groupDepth = wrapping + 1;
      const inner = yield this.expression(position);
      lexer.expect(")");
      return inner;
    }
    if (lexer.at("["))
      return yield position === "formula" && ahead.atSequent() ? this.sequent() : this.tuple();
    if (lexer.at("{")) lexer.unsupported("non-classical operators are");
    if (lexer.at("#")) return yield this.choice();
    const defined = lexer.is("defined");
    lexer.take(defined ? "defined" : "word", `a ${position}`);
    if (defined && /^\$ite(?:_[ft])?$/.test(name)) {
      const isTerm = position === "term" || ahead.equalityFollowsArguments(wrapping);
      return yield this.conditional(isTerm ? "term" : "formula");
    }
    if (defined && name === "$let") {
      const isTerm = position === "term" || ahead.equalityFollowsArguments(wrapping);
      return yield this.let(isTerm ? "term" : "formula");
    }
    if (defined && name.startsWith("$let")) lexer.unsupported(`${name} is`, start);

    const scheme = defined ? undefined : symbols.polymorphism.scheme(name);
    if (scheme !== undefined) return yield this.polymorphic(scheme, start);

    let args: readonly Term[] = NONE;
    let grouped = false;
    if (lexer.accept("(")) {
      grouped = lexer.at("(");
      const list: Term[] = (args = []);
      do list.push(yield this.expression("term"));
      while (lexer.accept(","));
      if (!lexer.accept(")")) lexer.unexpected('"," or ")"');
    }
    lexer.blame = start;
    if (defined) return this.applyDefined({ name, args, grouped });
    const macro = this.macros.get(name);
    if (macro?.parameters.length === args.length) return this.expand(name, macro, args);
    return symbols.apply(name, args, position === "formula" && !ahead.equalityFollows(wrapping));
  }

  private *let(position: Position): Recursion<Term> {
    const { lexer, symbols, bound: variables, macros } = this;
    const read = (sort: Sort): Recursion<Term> =>
      this.expression(sort === this.bank.bool ? "formula" : "term");
    symbols.usesTypes = true;
    return yield* readLet({ lexer, symbols, variables, macros, read }, () =>
      this.expression(position),
    );
  }

  private expand(name: string, { parameters, body }: Macro, args: readonly Term[]): Term {
    const actual = this.symbols.vocabulary.conform(
      name,
      args,
      parameters.map(({ sort }) => sort),
    );
    const before = this.bank.termCount;
    const term = substitute(this.bank, body, new Map(parameters.map((p, i) => [p, actual[i]])));
    this.budget.spend(STEPS_PER_ATOM * (this.bank.termCount - before));
    return term;
  }

  private *choice(): Recursion<Term> {
    const { lexer, symbols, bound } = this;
    const { mark } = bound;
    const { start } = lexer;
    lexer.advance();
    lexer.expect("[");
    const name = lexer.take("variable", "a variable, which begins with a capital");
    const sort = lexer.accept(":") ? readAtomicType(lexer, symbols) : symbols.individuals;
    if (lexer.at(",")) lexer.unsupported("a choice of several variables is");
    lexer.expect("]");
    lexer.expect(":");
    const variable = this.boundVariable(name, sort);
    bound.bind(name, variable);
    const { start: middle } = lexer;
    const body = this.asFormula(yield this.unit("formula"), middle);
    bound.restore(mark);
    lexer.blame = start;
    return symbols.choices.term(variable, body);
  }

  /** `[A, B] --> [C, D]` says that `A & B` implies `C | D`. */
  private *sequent(): Recursion<Term> {
    const { lexer, bank } = this;
    const sides: Term[][] = [[], []];
    for (const side of sides) {
      if (side === sides[1]) lexer.expect("-->");
      lexer.expect("[");
      while (side.length === 0 ? !lexer.at("]") : lexer.accept(",")) {
        const { start } = lexer;
        side.push(this.asFormula(yield this.expression("formula"), start));
      }
      lexer.expect("]");
    }
    return bank.implies(bank.and(sides[0]), bank.or(sides[1]));
  }

  private *tuple(): Recursion<Term> {
    const { lexer, symbols } = this;
    const { start } = lexer;
    const parts: Term[] = [];
    lexer.advance();
    if (lexer.at(".") || lexer.at("#")) lexer.unsupported("non-classical operators are", start);
    if (++this.tupleDepth > INPUT_LIMITS.sortDepth)
      lexer.fail(`tuples may nest at most ${INPUT_LIMITS.sortDepth} deep`);
    if (!lexer.at("]")) {
      do parts.push(yield this.expression("term"));
      while (lexer.accept(","));
    }
    this.tupleDepth--;
    lexer.expect("]");
    lexer.blame = start;
    symbols.usesTypes = true;
    return symbols.tuples.of(parts);
  }

  /** The types come first among the arguments. */
  private *polymorphic(scheme: Scheme, start: number): Recursion<Term> {
    const { lexer, symbols } = this;
    const sorts = scheme.parameters.map((_, i) => {
      lexer.expect(i === 0 ? "(" : ",");
      return readAtomicType(lexer, symbols);
    });
    const args: Term[] = [];
    while (lexer.accept(",")) args.push(yield this.expression("term"));
    lexer.expect(")");
    lexer.blame = start;
    const symbol = scheme.at(sorts);
    return this.bank.apply(symbol, symbols.vocabulary.conform(scheme.name, args, symbol.domain));
  }

  private *conditional(position: Position): Recursion<Term> {
    const { lexer } = this;
    this.symbols.usesTypes ||= this.dialect === "tff";
    lexer.expect("(");
    const { start } = lexer;
    const condition = this.asFormula(yield this.expression("formula"), start);
    lexer.expect(",");
    const then = yield this.expression(position);
    lexer.expect(",");
    const otherwise = yield this.expression(then.sort === this.bank.bool ? "formula" : "term");
    lexer.expect(")");
    lexer.blame = start;
    const branches = this.symbols.vocabulary.alike("$ite", [then, otherwise]);
    return this.bank.ite(condition, branches[0], branches[1]);
  }
}
