/** Reads back a TSTP derivation that `writeDerivation` wrote. */
import { binderOf, derive, InputError, isQuantifier } from "@satura/kernel";
import { PROOF_FORMAT_VERSION, StepTable } from "@satura/kernel/reader";
import type { Budget, Step, Term } from "@satura/kernel";
import type { StoredProof } from "@satura/kernel/reader";
import { readName, type TptpProblem } from "../read/problem.js";
import { readDeclaration } from "../read/types.js";
import type { Lexer } from "../syntax/lexer.js";
import { ExactFormulaReader } from "./exact-formulas.js";
import { VERSION_COMMENT } from "./write.js";

/** What the source of a formula says about it. */
interface Notes {
  rule: string;
  theory: string;
  certificate: Term[];
  parents: string[];
  closure: boolean;
  trusted: boolean;
}

function ruleOf(name: string): string {
  return name.replace(/__?/g, (run) => (run === "_" ? "-" : "_"));
}

class DerivationReader {
  private readonly steps = new StepTable();
  private readonly conjectures = new Map<string, Term>();
  private readonly formulas: ExactFormulaReader;

  constructor(
    private readonly lexer: Lexer,
    private readonly problem: TptpProblem,
    budget: Budget,
  ) {
    const premises = problem.statements.map(({ formula }) => formula);
    this.formulas = new ExactFormulaReader(lexer, problem.symbols, budget, premises);
  }

  read(): StoredProof {
    const { lexer } = this;
    while (!lexer.is("end")) {
      const { start } = lexer;
      const language = lexer.take("word", "cnf, fof or tff");
      if (!/^(?:cnf|fof|tff)$/.test(language)) lexer.fail(`a derivation has no ${language}`, start);
      lexer.expect("(");
      const name = readName(lexer);
      lexer.expect(",");
      const role = lexer.take("word", "a role");
      lexer.expect(",");
      if (role === "type") readDeclaration(lexer, this.problem.symbols);
      else this.annotated(name, role, language === "tff", start);
      lexer.expect(")");
      lexer.expect(".");
    }
    return this.steps.finish();
  }

  private annotated(name: string, role: string, typed: boolean, start: number): void {
    const { lexer, steps } = this;
    const written = this.formulas.readOpen("formula", typed);
    lexer.expect(",");
    const notes = this.source(typed);
    const { rule, theory, certificate, closure } = notes;
    lexer.blame = start;
    if (role === "conjecture" || role === "question")
      return void this.conjectures.set(name, written);
    if (rule === "assume-negation") return steps.add(name, this.negation(written, notes), false);
    if (closure && (!isQuantifier(written) || written.symbol.connective !== "forall")) {
      throw new InputError(`${name} is marked as a closure, but is not one`);
    }
    const formula = closure ? binderOf(written).body : written;
    const parents = notes.parents.map((parent) => steps.get(parent));
    steps.add(name, derive(formula, rule, parents, theory, certificate), notes.trusted);
  }

  /** The negated goal is an input of the checker's, and the conjectures only show where it is from. */
  private negation(formula: Term, { parents }: Notes): Step {
    const { bank } = this.problem.symbols;
    const claims = parents.map((parent) => this.conjectures.get(parent) ?? bank.true);
    if (formula !== bank.not(bank.and(claims))) {
      throw new InputError("this is not the negation of the conjecture");
    }
    return derive(formula, "input");
  }

  private source(typed: boolean): Notes {
    const { lexer } = this;
    const notes: Notes = {
      rule: "input",
      theory: "",
      certificate: [],
      parents: [],
      closure: false,
      trusted: false,
    };
    const { start } = lexer;
    const kind = lexer.take("word", "file, introduced or inference");
    lexer.expect("(");
    if (kind === "file") {
      lexer.skipToClose();
    } else if (kind === "introduced" || kind === "inference") {
      notes.rule = ruleOf(lexer.take("word", "a rule"));
      lexer.expect(",");
      this.list(() => this.note(notes, typed));
      if (lexer.accept(",")) notes.parents = this.list(() => readName(lexer));
    } else {
      lexer.fail(`unknown source ${kind}`, start);
    }
    lexer.expect(")");
    return notes;
  }

  private note(notes: Notes, typed: boolean): void {
    const { lexer } = this;
    const name = lexer.take("word", "an annotation");
    if (name === "closure" || name === "trusted") notes[name] = true;
    if (!lexer.accept("(")) return;
    if (name === "rule") notes.rule = ruleOf(lexer.take("word", "a rule"));
    else if (name === "theory") notes.theory = lexer.take("word", "a theory");
    else if (name === "certificate") notes.certificate = this.list(() => this.data(typed));
    else if (name === "variable") this.data(typed);
    else lexer.skipToClose();
    lexer.expect(")");
  }

  private data(typed: boolean): Term {
    const { lexer } = this;
    const wrapper = lexer.take("defined", "$fot, $fof or $tff");
    lexer.expect("(");
    const term = this.formulas.readOpen(wrapper === "$fot" ? "term" : "formula", typed);
    lexer.expect(")");
    return term;
  }

  private list<T>(item: () => T): T[] {
    const { lexer } = this;
    lexer.expect("[");
    const items = lexer.at("]") ? [] : lexer.separated(item);
    lexer.expect("]");
    return items;
  }
}

/** Reads a derivation for `problem`, whose symbols it shares. Other symbols count as new. */
export function readDerivation(lexer: Lexer, problem: TptpProblem, budget: Budget): StoredProof {
  const { text } = lexer.source;
  const offset = text.indexOf(VERSION_COMMENT);
  if (offset < 0) lexer.fail("this is not a derivation that Satura wrote: it states no version", 0);
  const version = parseInt(text.slice(offset + VERSION_COMMENT.length), 10);
  if (version !== PROOF_FORMAT_VERSION) {
    lexer.fail(
      `this proof has version ${version}, but only ${PROOF_FORMAT_VERSION} can be read`,
      offset,
    );
  }
  problem.symbols.sealed = true;
  return new DerivationReader(lexer, problem, budget).read();
}
