/** Reads the statements of a problem and of the files that it includes. */
import { Budget, isInputError } from "@satura/kernel";
import { Source } from "@satura/kernel/reader";
import type { Registry, Search, Term } from "@satura/kernel";
import { didYouMean, INPUT_LIMITS, mentionsOfLost } from "@satura/kernel/reader";
import type { Diagnostic } from "@satura/kernel/reader";
import { Lexer } from "../syntax/lexer.js";
import { FormulaReader, type Dialect } from "./formulas.js";
import { Symbols } from "./symbols.js";
import { readDeclaration } from "./types.js";

/** Finds the file that `from` includes as `path`. Its `file` must be the same for every path to it. */
export type IncludeResolver = (
  path: string,
  from: string,
) => { readonly file: string; readonly text: string } | undefined;

export interface Statement {
  readonly name: string;
  readonly role: string;
  readonly formula: Term;
  /** `undefined` if the reader has added the statement. */
  readonly file: string | undefined;
}

/** The names that an `include` asks for, and those of them not yet seen. */
interface Selection {
  readonly wanted: ReadonlySet<string>;
  readonly missing: Set<string>;
}

const DIALECTS: readonly string[] = ["cnf", "fof", "tff", "tcf"];
const KEYWORDS = [...DIALECTS, "thf", "tpi", "include"];
const ROLES = new Set(
  "axiom hypothesis definition assumption lemma theorem corollary plain conjecture negated_conjecture question type interpretation fi_domain fi_functors fi_predicates unknown".split(
    " ",
  ),
);

/** The subroles that change nothing in classical logic, where there is one world. */
const NEUTRAL_SUBROLES = new Set(["local", "global", "domain", "domains", "mapping", "mappings"]);

export function isConjecture({ role }: { readonly role: string }): boolean {
  return role === "conjecture" || role === "question";
}

export class TptpProblem {
  readonly symbols: Symbols;
  readonly statements: Statement[] = [];
  /** Why some statement was left out; the first reason is enough. */
  omission: string | undefined;
  /** Whether what was left out is needed to say what the problem asks. */
  inappropriate = false;

  private count = 0;
  private readonly open: Lexer[] = [];
  private readonly included = new Set<string>();

  constructor(
    registry: Registry,
    private readonly resolve?: IncludeResolver,
    private readonly budget = new Budget(),
  ) {
    this.symbols = new Symbols(registry);
  }

  /** Adds the statements of `text`. Returns the first fault, if there is one, and stops there. */
  *read(text: string, file: string): Search<Diagnostic | undefined> {
    const whole = new Source(file, text);
    try {
      yield* this.readSource(whole, []);
      this.defineChoices();
      if (this.count > 0) return undefined;
      return whole.diagnose(0, "the problem has no formulas; is it cut short?");
    } catch (error) {
      if (!isInputError(error)) throw error;
      const { source, blame } = this.open[this.open.length - 1];
      this.open.length = 0;
      return source.diagnose(blame, error.message);
    }
  }

  /** Their names become known only now, so that none of the problem's can mean them. */
  private defineChoices(): void {
    const { symbols } = this;
    for (const { symbol, axiom } of symbols.choices.takeDefinitions()) {
      let { name } = symbol;
      while (symbols.has(name) || symbols.polymorphism.scheme(name)) name += "_";
      symbols.choices.names.set(symbol, name);
      symbols.adopt(symbol);
      symbols.functions.push(symbol);
      this.introduce(name, "definition", axiom);
    }
    if (!symbols.choices.isComplete) this.omission ??= "there are too many choice terms to compare";
  }

  private introduce(name: string, role: string, formula: Term): void {
    this.statements.push({ name, role, formula, file: undefined });
  }

  private *readSource(source: Source, selections: readonly Selection[]): Search<void> {
    const lexer = new Lexer(source);
    const formulas = new FormulaReader(lexer, this.symbols, this.budget);
    this.open.push(lexer);
    while (!lexer.is("end")) {
      const { start } = lexer;
      const keyword = lexer.take("word", "cnf, fof, tff or include");
      if (!KEYWORDS.includes(keyword)) {
        lexer.fail(`unknown kind of statement ${keyword}${didYouMean(keyword, KEYWORDS)}`, start);
      }
      lexer.expect("(");
      if (keyword === "include") yield* this.include(lexer, selections);
      else yield* this.statement(lexer, formulas, keyword, selections);
      lexer.expect(")");
      lexer.expect(".");
      if (this.budget.shouldYield) yield;
    }
    this.open.pop();
  }

  private *statement(
    lexer: Lexer,
    formulas: FormulaReader,
    dialect: string,
    selections: readonly Selection[],
  ): Search<void> {
    const name = readName(lexer);
    lexer.expect(",");
    const roleStart = lexer.start;
    const role = lexer.take("word", "a role");
    const subrole = lexer.accept("-") ? lexer.take("word", "a subrole") : undefined;
    lexer.expect(",");
    this.count++;
    this.budget.spend(20);
    for (const { missing } of selections) missing.delete(name);
    if (role !== "type" && !selections.every(({ wanted }) => wanted.has(name))) {
      return lexer.skipToClose();
    }

    const { start } = lexer;
    try {
      if (role === "logic") lexer.unsupported("non-classical logics are", roleStart);
      if (!DIALECTS.includes(dialect)) lexer.unsupported(`${dialect} statements are`);
      if (!ROLES.has(role)) lexer.fail(`unknown role ${role}${didYouMean(role, ROLES)}`, roleStart);
      if (role === "unknown") lexer.unsupported("a formula whose role is unknown is", roleStart);
      const isPlain = subrole === undefined || NEUTRAL_SUBROLES.has(subrole);
      if (role === "type") readDeclaration(lexer, this.symbols);
      // A subrole only adds to a declaration, so the name stays usable and a proof stays right.
      if (!isPlain) lexer.unsupported(`the subrole ${subrole} is`, roleStart);
      if (role !== "type") {
        const { bank, newObjects } = this.symbols;
        if (newObjects.size > 0) newObjects.clear();
        const formula = yield* formulas.read(dialect as Dialect, isConjecture({ role }));
        this.statements.push({ name, role, formula, file: lexer.source.file });
        for (const mention of mentionsOfLost(bank, newObjects, [formula]))
          this.introduce(name, "axiom", mention);
      }
      if (lexer.accept(",")) lexer.skipToClose();
    } catch (error) {
      if (!isInputError(error) || error.kind !== "unsupported") throw error;
      const { line, column } = lexer.source.position(lexer.blame);
      this.omission ??= `${lexer.source.file} line ${line} column ${column}: ${error.message}`;
      this.inappropriate ||=
        isConjecture({ role }) ||
        role === "logic" ||
        role === "unknown" ||
        !DIALECTS.includes(dialect);
      lexer.rewind(start);
      lexer.skipToClose();
    }
  }

  private *include(lexer: Lexer, outer: readonly Selection[]): Search<void> {
    const { start } = lexer;
    const fail = (message: string): never => lexer.fail(message, start);
    const path = lexer.take("word", "a file name in single quotes");
    const names = lexer.accept(",") ? readSelection(lexer) : undefined;
    lexer.blame = start;
    const resolve = this.resolve ?? fail(`cannot include ${path}: no resolver was given`);
    const { file, text } =
      resolve(path, lexer.source.file) ??
      fail(`cannot find ${path} in this file's folder, $TPTP or the folder's parents`);

    const chain = this.open.map(({ source }) => source.file);
    if (chain.includes(file)) {
      fail(`the includes form a cycle: ${[...chain.slice(chain.indexOf(file)), file].join(" → ")}`);
    }
    if (chain.length > INPUT_LIMITS.includeDepth) {
      fail(`includes may nest at most ${INPUT_LIMITS.includeDepth} deep`);
    }
    const own = names && { wanted: new Set(names), missing: new Set(names) };
    const selections = own === undefined ? outer : [...outer, own];
    if (selections.length === 0 && this.included.has(file)) return;
    yield* this.readSource(new Source(file, text), selections);
    if (selections.length === 0) this.included.add(file);
    for (const name of own?.missing ?? []) fail(`${path} has no formula named ${name}`);
  }
}

export function readName(lexer: Lexer): string {
  return lexer.take(lexer.is("numeral") || lexer.is("variable") ? lexer.kind : "word", "a name");
}

/** `undefined` selects everything. */
function readSelection(lexer: Lexer): string[] | undefined {
  if (lexer.accept("*")) return undefined;
  lexer.expect("[");
  const names = lexer.at("]") ? undefined : lexer.separated(() => readName(lexer));
  lexer.expect("]");
  return names;
}
