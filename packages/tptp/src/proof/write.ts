/** Writes a refutation as a TSTP derivation; docs/proof-formats.md describes the annotations. */
import {
  ancestors,
  append,
  freeVariables,
  isAssertion,
  isVariable,
  subterms,
} from "@satura/kernel";
import { Names, PROOF_FORMAT_VERSION } from "@satura/kernel/reader";
import type { Assertion, Step, Term } from "@satura/kernel";
import { formulaName, quoteName, TptpPrinter } from "../print/printer.js";
import { isConjecture, type Statement, type TptpProblem } from "../read/problem.js";

export const VERSION_COMMENT = "% Satura proof format ";

/** The rules that introduce a formula rather than infer it, with TSTP's word for why they may. */
const INTRODUCTIONS: ReadonlyMap<string, string> = new Map([
  ["definition", "definition"],
  ["skolem", "definition"],
  ["hypothesis", "assumption"],
]);

function ruleName(rule: string): string {
  return quoteName(rule.replaceAll("_", "__").replaceAll("-", "_"));
}

function isClause(formula: Term): boolean {
  const literals = formula.symbol.connective === "or" ? formula.args : [formula];
  return literals.every((literal) => {
    const { symbol, args } = literal.symbol.connective === "not" ? literal.args[0] : literal;
    const isEquation = symbol.connective === "=" && args[0].sort !== formula.sort;
    return symbol.kind !== "logical" || isEquation;
  });
}

class DerivationWriter {
  private readonly printer: TptpPrinter;
  private readonly lines = [`${VERSION_COMMENT}${PROOF_FORMAT_VERSION}`];
  private readonly names = new Names(() => false);
  private readonly stepNames = new Map<Step, string>();
  /** The axioms that state each formula. */
  private readonly statements = new Map<Term, Statement[]>();
  private readonly terms: readonly Term[];
  private readonly typed: boolean;
  private readonly language: string;

  constructor(
    private readonly problem: TptpProblem,
    private readonly steps: readonly Step[],
  ) {
    this.terms = [
      ...subterms(steps.flatMap(({ formula, certificate }) => [formula, ...certificate])),
    ];
    // A reduction may bring numbers into an untyped problem.
    this.typed = problem.symbols.usesTypes || this.terms.some(({ sort }) => sort.theory !== "");
    this.printer = new TptpPrinter(problem.symbols, true, this.typed);
    this.language = this.typed ? "tff" : "fof";
    for (const statement of problem.statements) {
      if (!isConjecture(statement)) append(this.statements, statement.formula, statement);
    }
  }

  write(trusted: ReadonlySet<Step>): string {
    if (this.typed) this.declare();
    for (const step of this.steps) {
      const name = isAssertion(step) ? this.input(step) : this.derived(step, trusted.has(step));
      this.stepNames.set(step, name);
    }
    return this.lines.join("\n");
  }

  private add(
    wanted: string,
    role: string,
    formula: string,
    source?: string,
    language = this.language,
  ): string {
    const name = formulaName(this.names.fresh(wanted));
    this.lines.push(`${language}(${name}, ${role}, ${formula}${source ? `, ${source}` : ""}).`);
    return name;
  }

  private declare(): void {
    const { printer } = this;
    for (const sort of this.problem.symbols.sorts.values()) {
      this.add(`${sort.name}_type`, "type", `${printer.sort(sort)}: $tType`);
    }
    for (const [name, { arity }] of this.problem.symbols.polymorphism.constructors) {
      const from = new Array<string>(arity).fill("$tType").join(" * ");
      this.add(
        `${name}_type`,
        "type",
        `${quoteName(name)}: ${arity > 1 ? `(${from})` : from} > $tType`,
      );
    }
    const symbols = [...new Set(this.terms.map((term) => term.symbol))].filter(
      ({ kind }) => kind === "free",
    );
    // The instances of a polymorphic symbol have one declaration.
    const declarations = new Map(
      symbols.map((symbol) => [printer.declaration(symbol), symbol.name]),
    );
    for (const [declaration, name] of declarations) this.add(`${name}_type`, "type", declaration);
  }

  private quote({ name, role, formula, file }: Statement): string {
    const source =
      file === undefined
        ? `introduced(${role === "definition" ? role : "tautology"}, [rule(input)], [])`
        : `file(${quoteName(file, true)}, ${formulaName(name)})`;
    return this.add(name, role, this.printer.term(formula), source);
  }

  private input({ formula, name }: Assertion): string {
    const stated = this.statements.get(formula);
    const statement = stated?.find((one) => one.name === name) ?? stated?.[0];
    if (statement !== undefined) return this.quote(statement);
    const conjectures = this.problem.statements.filter(isConjecture).map((one) => this.quote(one));
    const source = `inference(assume_negation, [status(cth)], [${conjectures.join(", ")}])`;
    return this.add("negated_goal", "negated_conjecture", this.printer.term(formula), source);
  }

  private derived(step: Step, trusted: boolean): string {
    const { printer } = this;
    const { formula, rule, parents } = step;
    const asClause = !this.typed && isClause(formula);
    const notes = this.notes(step);
    if (!asClause && freeVariables(formula).length > 0) notes.unshift("closure");
    if (trusted) notes.push("trusted");

    const introduction = INTRODUCTIONS.get(rule) ?? (step.theory === "" ? "tautology" : "theory");
    const cited = parents.map((parent) => this.stepNames.get(parent)).join(", ");
    const source =
      parents.length === 0
        ? `introduced(${introduction}, [${[`rule(${ruleName(rule)})`, ...notes].join(", ")}], [])`
        : `inference(${ruleName(rule)}, [${["status(thm)", ...notes].join(", ")}], [${cited}])`;
    const text = asClause ? printer.term(formula) : printer.closed(formula);
    return this.add(
      `c${this.stepNames.size + 1}`,
      "plain",
      text,
      source,
      asClause ? "cnf" : undefined,
    );
  }

  private notes({ theory, by, certificate }: Step): string[] {
    const { printer } = this;
    const { bank, individuals } = this.problem.symbols;
    const notes = theory === "" ? [] : [`theory(${quoteName(theory)})`];
    if (by !== undefined) notes.push(`by(${quoteName(by)})`);
    if (certificate.length === 0) return notes;
    const typed = [...subterms(certificate)].filter((t) => isVariable(t) && t.sort !== individuals);
    for (const variable of typed) {
      notes.push(
        `variable($tff(! [${printer.term(variable)}: ${printer.sort(variable.sort)}] : $true))`,
      );
    }
    const data = certificate.map((term) => {
      const text = printer.term(term);
      // `$fot` holds only what `fof` can write: no formula, tuple or parentheses within a term.
      const isRich = this.typed && /\$ite\(|\(\(|[[=&|~]/.test(text);
      return `$${term.sort === bank.bool || isRich ? this.language : "fot"}(${text})`;
    });
    return [...notes, `certificate([${data.join(", ")}])`];
  }
}

export function writeDerivation(
  refutation: Step,
  trusted: ReadonlySet<Step>,
  problem: TptpProblem,
): string {
  return new DerivationWriter(problem, ancestors(refutation)).write(trusted);
}
