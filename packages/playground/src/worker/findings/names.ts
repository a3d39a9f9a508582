/** Writes terms in the user's words, and keeps a key to the names that the solver made up. */
import { binderOf, isVariable, notation, showSort, subterms } from "@satura/kernel";
import type { FunctionSymbol, PlainLiteral, Step, Term, TermBank } from "@satura/kernel";
import { standsFor } from "@satura/kernel/internal";
import type { Session } from "satura";
import type { Key } from "../../protocol.js";
import { OWN_THEORY } from "../input/panes.js";

/** A stand-in for a longer term keeps its own name. */
const MAX_SPELLED_OUT = 48;
/** A term may be exponentially longer than its graph. Past this size, repeated parts are named. */
const MAX_UNSHARED_SIZE = 400;
const MIN_SHARED_SIZE = 8;
const LETTERS = "xyzuvw";

function isElement({ kind, theory, data }: FunctionSymbol): boolean {
  return kind === "value" && theory === "" && typeof data === "number";
}

function subscript(number: number): string {
  return String(number).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]);
}

function repeatedParts(root: Term): Set<Term> {
  const [seen, repeated] = [new Set<Term>(), new Set<Term>()];
  if (root.size <= MAX_UNSHARED_SIZE) return repeated;
  for (const { args } of subterms([root])) {
    for (const arg of args)
      if (arg.size >= MIN_SHARED_SIZE) (seen.has(arg) ? repeated : seen).add(arg);
  }
  return repeated;
}

/** The names of one check, which all of its views share. It makes no term, so it leaves the search as it is. */
export class Glossary {
  readonly bank: TermBank;
  private readonly isTptp: boolean;
  private readonly taken: Set<string>;
  private readonly inputs = new Map<Term, string>();
  private readonly names = new Map<FunctionSymbol, string>();
  /** The step that defines a symbol, or makes it a witness. */
  private readonly sources = new Map<FunctionSymbol, Step>();

  constructor({ prover, problem }: Session) {
    this.bank = prover.bank;
    this.isTptp = problem !== undefined;
    this.taken = new Set(this.bank.symbols.map(({ name }) => name));
    for (const [index, { formula, name, role }] of prover.assertions.entries()) {
      const noun = role === "goal" ? "negated conjecture" : this.isTptp ? "axiom" : "assertion";
      if (!this.inputs.has(formula)) this.inputs.set(formula, `${noun} ${name ?? index + 1}`);
    }
  }

  /** What the user calls a step that has no premises because they, or a plugin, stated it. */
  inputName({ rule, formula, theory }: Step): string | undefined {
    if (rule === "axiom") return theory === OWN_THEORY ? "your axiom" : `axiom of ${theory}`;
    return rule === "input" ? (this.inputs.get(formula) ?? "assumption") : undefined;
  }

  learn(steps: readonly Step[]): void {
    for (const step of steps) {
      const { rule, certificate } = step;
      const introduced =
        rule === "definition" ? certificate : rule === "skolem" ? certificate.slice(1) : [];
      for (const { symbol } of introduced) this.sources.set(symbol, step);
    }
  }

  sourceOf(symbol: FunctionSymbol): Step | undefined {
    return this.sources.get(symbol);
  }

  /** The name of the next variable of a formula, after those that it has. */
  variableAfter(earlier: ReadonlySet<string>): string {
    const letters = this.isTptp ? LETTERS.toUpperCase() : LETTERS;
    for (let i = earlier.size; ; i++) {
      const round = Math.floor(i / letters.length);
      const name = letters[i % letters.length] + (round === 0 ? "" : subscript(round));
      if (!this.taken.has(name) && !earlier.has(name)) return name;
    }
  }

  nameOf(symbol: FunctionSymbol): string {
    let name = this.names.get(symbol);
    if (name !== undefined) return name;
    name = this.proposal(symbol);
    if (name !== symbol.name) while (this.taken.has(name)) name += "′";
    this.taken.add(name);
    this.names.set(symbol, name);
    return name;
  }

  private proposal(symbol: FunctionSymbol): string {
    const { name, range, data } = symbol;
    if (isElement(symbol))
      return (range.name === "$i" ? "d" : range.name) + subscript(data as number);
    const term = standsFor(symbol);
    if (term === undefined) return name;
    const text = this.spelledOut(term, MAX_SPELLED_OUT);
    if (text.length > MAX_SPELLED_OUT) return name;
    return term.args.length === 0 ? `[${text}]` : `⟨${text}⟩`;
  }

  /** Each call is for a part of the term, and has less room. So the depth is bounded. */
  private spelledOut(root: Term, room: number): string {
    let left = room;
    const term = ({ symbol }: Term): string | undefined => {
      const meant = standsFor(symbol);
      if (meant === undefined) return undefined;
      const text = left > 0 ? this.spelledOut(meant, left - 2) : "…".repeat(MAX_SPELLED_OUT);
      left -= text.length;
      return meant.args.length > 1 && meant.symbol.kind !== "free" && !text.endsWith(")")
        ? `(${text})`
        : text;
    };
    return notation(root, MAX_SPELLED_OUT, { term });
  }
}

/** Writes the formulas of one view, and then their key. */
export class Writer {
  private readonly used = new Set<FunctionSymbol>();
  private readonly letters = new Set<string>();

  constructor(readonly glossary: Glossary) {}

  /** Several terms, in which the same variable has the same name. */
  terms(roots: readonly Term[]): string[] {
    const variables = new Map<Term, string>();
    const earlier = new Set<string>();
    const variable = (term: Term): string => {
      const name = variables.get(term) ?? this.glossary.variableAfter(earlier);
      variables.set(term, name);
      earlier.add(name);
      this.letters.add(name);
      return name;
    };
    return roots.map((root) => this.write(root, variable));
  }

  formula(term: Term): string {
    return this.terms([term])[0];
  }

  /** As a value, `false` is no contradiction. */
  value(term: Term): string {
    return term === this.glossary.bank.false ? "false" : this.formula(term);
  }

  clause(literals: readonly PlainLiteral[]): string {
    const truth = this.glossary.bank.true;
    const sides = this.terms(literals.flatMap(({ left, right }) => [left, right]));
    const texts = literals.map(({ positive, left, right }, i) => {
      const [first, second] = [sides[2 * i], sides[2 * i + 1]];
      if (left !== truth && right !== truth) return `${first} ${positive ? "=" : "≠"} ${second}`;
      const [atom, text] = right === truth ? [left, first] : [right, second];
      return positive ? text : atom.symbol.kind === "free" ? `¬${text}` : `¬(${text})`;
    });
    return texts.join(" ∨ ") || "⊥";
  }

  key(): Key {
    const key = new Map<string, string>();
    // A meaning may use further names, which join the set while it is walked.
    for (const symbol of this.used) {
      const name = this.glossary.nameOf(symbol);
      if (isElement(symbol)) {
        const stem = name.replace(/[₀-₉′]+$/, "");
        const of = symbol.range.name === "$i" ? "the domain" : showSort(symbol.range);
        key.set(`${stem}₀, ${stem}₁, …`, `different elements of ${of}`);
      } else if (name !== symbol.name) {
        if (name.startsWith("⟨")) key.set("⟨t⟩", "a new constant that names the term t");
        else key.set("[t]", "a new constant for t and all terms that equal it in the case at hand");
        if (name.endsWith("′")) key.set("′", "marks another constant for the same term");
        this.noteParts(symbol);
      } else key.set(name, this.meaningOf(symbol));
    }
    if (this.letters.size > 0)
      key.set(
        [...this.letters].join(", "),
        "variables; unless bound by ∃, they stand for every value",
      );
    return [...key];
  }

  private noteParts(standIn: FunctionSymbol): void {
    const symbols = new Set([standIn]);
    for (const symbol of symbols) {
      const meant = standsFor(symbol);
      if (meant !== undefined) for (const part of subterms([meant])) symbols.add(part.symbol);
      else if (symbol.fresh) this.used.add(symbol);
    }
  }

  private meaningOf(symbol: FunctionSymbol): string {
    const meant = standsFor(symbol);
    if (meant !== undefined) return `names ${this.formula(meant)}`;
    const source = this.glossary.sourceOf(symbol);
    if (source === undefined) {
      const noun = symbol.domain.length === 0 ? "constant of" : "function into";
      return `a new ${noun} ${showSort(symbol.range)}, which the solver introduced`;
    }
    if (source.rule === "definition") return `defined by ${this.formula(source.formula)}`;
    const [quantifier, ...witnesses] = source.certificate;
    const variable =
      binderOf(quantifier).variables[witnesses.findIndex((one) => one.symbol === symbol)];
    const [formula, letter] = this.terms([quantifier, variable]);
    const role = quantifier.symbol.connective === "forall" ? "a counterexample to" : "a witness of";
    return `the ${letter} of ${role} ${formula}, if there is one`;
  }

  private write(root: Term, variable: (term: Term) => string): string {
    const repeated = repeatedParts(root);
    const labels = new Map<Term, string>();
    const symbol = (one: FunctionSymbol): string | undefined => {
      if (!one.fresh && !isElement(one)) return undefined;
      this.used.add(one);
      return this.glossary.nameOf(one);
    };
    const spell = (whole: Term): string => {
      const term = (part: Term): string | undefined => {
        if (isVariable(part)) return variable(part);
        if (part === whole || !repeated.has(part)) return undefined;
        if (!labels.has(part)) labels.set(part, `τ${subscript(labels.size + 1)}`);
        return labels.get(part);
      };
      return notation(whole, Infinity, { term, symbol });
    };
    const text = spell(root);
    const definitions: string[] = [];
    for (const [part, label] of labels) definitions.push(`${label} is ${spell(part)}`);
    return definitions.length === 0 ? text : `${text}, where ${definitions.join("; ")}`;
  }
}
