/** Reads the stored proof format of docs/proof-formats.md into exactly the terms that it names. */
import { derive, InputError, isVariable, unwind } from "@satura/kernel";
import { ExactOperators, PROOF_FORMAT_VERSION, StepTable } from "@satura/kernel/reader";
import type { Identifier, Recursion, Term } from "@satura/kernel";
import type { StoredProof } from "@satura/kernel/reader";
import { applyCore } from "../read/core-theory.js";
import { Environment } from "../read/environment.js";
import { identifier } from "../read/meaning.js";
import { readIndexed, readSort } from "../read/sorts.js";
import { TermReader } from "../read/terms.js";
import type { Lexer } from "../syntax/lexer.js";
import { Lexicon } from "./lexicon.js";

class ProofReader {
  private readonly symbols;
  /** Variables and defined terms. */
  private readonly terms = new Map<string, Term>();
  private readonly steps = new StepTable();
  private readonly operators: ExactOperators;
  private readonly ordinary: TermReader;
  /** Reads values, whatever the script has made of `-`, `/` or its numerals. */
  private readonly literals: TermReader;

  constructor(
    private readonly lexer: Lexer,
    private readonly environment: Environment,
    private readonly premises: readonly Term[],
  ) {
    this.symbols = new Lexicon(environment, premises).given;
    this.operators = new ExactOperators(environment.bank);
    this.literals = new TermReader(lexer, new Environment(environment.registry));
    this.ordinary = new TermReader(lexer, environment);
  }

  read(): StoredProof {
    const { lexer } = this;
    lexer.take("(");
    if (!lexer.acceptWord("proof")) lexer.unexpected("proof");
    if (!this.acceptKeyword(":version")) lexer.unexpected(":version");
    if (lexer.text !== `${PROOF_FORMAT_VERSION}`) {
      lexer.fail(
        `this proof has version ${lexer.text}, but only ${PROOF_FORMAT_VERSION} can be read`,
      );
    }
    lexer.advance();
    while (!lexer.accept(")")) {
      lexer.take("(");
      if (lexer.acceptWord("step")) this.step();
      else this.declaration();
      lexer.take(")");
    }
    return this.steps.finish();
  }

  private acceptKeyword(keyword: string): boolean {
    return this.lexer.text === keyword && this.lexer.accept("keyword");
  }

  private declaration(): void {
    const { lexer, environment } = this;
    const { bank } = environment;
    const { start } = lexer;
    const kind = lexer.take("symbol", "step or a declaration");
    const name = lexer.name();
    if (this.terms.has(name) || this.symbols.has(name))
      lexer.fail(`${name} is already declared`, start);
    if (kind === "define") {
      this.terms.set(name, unwind(this.term()));
    } else if (kind === "declare-var") {
      this.terms.set(name, bank.freshVariable(readSort(lexer, environment)));
    } else if (kind === "declare-fun") {
      const domain = lexer.list(() => readSort(lexer, environment));
      this.symbols.set(name, bank.freshSymbol(`${name}!`, domain, readSort(lexer, environment)));
    } else {
      lexer.fail(`a proof has no ${kind}`, start);
    }
  }

  private step(): void {
    const { lexer, steps } = this;
    const name = lexer.take("numeral", "the number of a step");
    const formula = unwind(this.term());
    if (!this.acceptKeyword(":rule")) lexer.unexpected(":rule");
    const rule = lexer.name();
    const theory = this.acceptKeyword(":theory") ? lexer.name() : "";
    if (this.acceptKeyword(":by")) lexer.name();
    lexer.blame = lexer.start;
    const parents = this.acceptKeyword(":parents")
      ? lexer.list(() => steps.get(lexer.take("numeral")))
      : [];
    const certificate = this.acceptKeyword(":certificate")
      ? lexer.list(() => unwind(this.term()))
      : [];
    steps.add(
      name,
      derive(formula, rule, parents, theory, certificate),
      this.acceptKeyword(":trusted"),
    );
  }

  private *term(): Recursion<Term> {
    const { lexer } = this;
    const { start } = lexer;
    this.environment.budget.spend(5);
    if (lexer.atName()) {
      const name = lexer.name();
      return this.terms.get(name) ?? this.apply(identifier(name), [], start);
    }
    if (!lexer.accept("(")) return this.literals.read();
    if (lexer.acceptWord("_")) {
      return lexer.acceptWord("value") ? this.value() : this.apply(readIndexed(lexer), [], start);
    }
    if (lexer.acceptWord("as")) return this.apply(this.ordinary.qualified(), [], start);
    if (lexer.acceptWord("forall")) return yield this.quantifier("forall");
    if (lexer.acceptWord("exists")) return yield this.quantifier("exists");
    const id = this.ordinary.head();
    const args: Term[] = [];
    while (!lexer.accept(")")) args.push(yield this.term());
    return this.apply(id, args, start);
  }

  private value(): Term {
    const { lexer } = this;
    const value = this.literals.read();
    if (value.symbol.kind !== "value") throw new InputError("this is not a value");
    lexer.take(")");
    return value;
  }

  private *quantifier(kind: "forall" | "exists"): Recursion<Term> {
    const { lexer, environment } = this;
    const { bank } = environment;
    const variables = lexer.list(() => {
      const variable = this.terms.get(lexer.text);
      if (variable === undefined || !isVariable(variable))
        return lexer.unexpected("a declared variable");
      lexer.name();
      return variable;
    });
    const patterns: Term[][] = [];
    while (this.acceptKeyword(":pattern")) {
      const pattern: Term[] = [];
      for (lexer.take("("); !lexer.accept(")");) pattern.push(yield this.term());
      patterns.push(pattern);
    }
    const body = environment.vocabulary.expect(yield this.term(), bank.bool, `the body of ${kind}`);
    lexer.take(")");
    return bank.quantifier(kind, variables, body, patterns);
  }

  private apply(id: Identifier, args: readonly Term[], start: number): Term {
    const { environment, operators } = this;
    const { bank, vocabulary } = environment;
    const { name, indices } = id;
    this.lexer.blame = start;
    if (indices.length === 0 && id.as === undefined) {
      const symbol = this.symbols.get(name);
      if (symbol !== undefined)
        return bank.apply(symbol, vocabulary.conform(name, args, symbol.domain));
      const logical = applyCore(name, args, vocabulary);
      if (logical !== undefined) return logical;
    }
    if (id.as !== undefined && environment.schemes.isDeclared(name))
      return environment.apply(id, args);
    const key = [name, ...indices, ...(id.as ? [`#${id.as.id}`] : [])].join(" ");
    const ownedByDatatype = environment.meanings(name).some(({ datatype }) => datatype);
    return operators.apply(key, args, [
      (variables) =>
        ownedByDatatype ? environment.apply(id, variables) : vocabulary.term(id, variables),
      (variables) => environment.apply(id, variables),
      operators.internal(name, this.premises),
    ]);
  }
}

/** Reads one `(proof …)`. `premises` must be those that it was written with. */
export function readProof(
  lexer: Lexer,
  premises: readonly Term[],
  environment: Environment,
): StoredProof {
  return new ProofReader(lexer, environment, premises).read();
}
