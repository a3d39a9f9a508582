/**
 * Axioms written as text, so that a theory can recognise them under any names, or state them.
 *
 *     car(cons(X, Y)) = X        Z = W | read(write(X, Z, V), W) = read(X, W)        ~atom(nil)
 *
 * A capitalised name is a variable. Any other name stands for a symbol, and different names for
 * different symbols. `!=` is a disequation, `~` negates an atom and `|` separates literals.
 */
import { clauseFormula, type PlainClause, type PlainLiteral } from "../clausify/index.js";
import type { ReductionContext } from "../plugin/reduction-hooks.js";
import { derive } from "../proof/index.js";
import { freeVariables, isVariable } from "../terms/index.js";
import type { FunctionSymbol, Sort, Term, TermBank } from "../terms/index.js";

interface TermPattern {
  readonly name: string;
  readonly args: readonly TermPattern[];
}

interface LiteralPattern {
  readonly positive: boolean;
  readonly left: TermPattern;
  /** Absent for an atom. */
  readonly right: TermPattern | undefined;
}

/** The symbol that each name of a pattern stands for. */
export type SymbolNames = Readonly<Record<string, FunctionSymbol>>;

export interface AxiomMatch {
  readonly symbols: SymbolNames;
  /** The clause that each pattern matched. */
  readonly clauses: readonly PlainClause[];
}

/** A one-to-one renaming. A variable's name maps to a term, any other to a symbol. */
type Renaming = ReadonlyMap<string, FunctionSymbol | Term>;

function namesVariable(name: string): boolean {
  return /^[A-Z]/.test(name);
}

function parseClause(text: string): LiteralPattern[] {
  const tokens: readonly string[] = text.match(/\w+|!=|\S/g) ?? [];
  let position = 0;
  const accept = (token: string): boolean => tokens[position] === token && ++position > 0;
  const fail = (): never => {
    throw new SyntaxError(`unexpected ${tokens[position] ?? "end"} in the axiom pattern ${text}`);
  };
  const term = (): TermPattern => {
    const name = /^\w/.test(tokens[position] ?? "") ? tokens[position++] : fail();
    const args: TermPattern[] = [];
    if (accept("(")) {
      do args.push(term());
      while (accept(","));
      if (!accept(")")) fail();
    }
    return { name, args };
  };
  const literals: LiteralPattern[] = [];
  do {
    const negated = accept("~");
    const left = term();
    if (!negated && accept("=")) literals.push({ positive: true, left, right: term() });
    else if (!negated && accept("!=")) literals.push({ positive: false, left, right: term() });
    else literals.push({ positive: !negated, left, right: undefined });
  } while (accept("|"));
  return position === tokens.length ? literals : fail();
}

function bind(renaming: Renaming, name: string, to: FunctionSymbol | Term): Renaming | undefined {
  const bound = renaming.get(name);
  if (bound !== undefined) return bound === to ? renaming : undefined;
  for (const taken of renaming.values()) if (taken === to) return undefined;
  return new Map(renaming).set(name, to);
}

function matchTerm(pattern: TermPattern, term: Term, renaming: Renaming): Renaming | undefined {
  if (namesVariable(pattern.name) !== isVariable(term)) return undefined;
  if (isVariable(term)) return bind(renaming, pattern.name, term);
  if (pattern.args.length !== term.args.length) return undefined;
  if (term.symbol.kind !== "free" && !renaming.has(pattern.name)) return undefined;
  let result = bind(renaming, pattern.name, term.symbol);
  for (let i = 0; i < term.args.length && result !== undefined; i++) {
    result = matchTerm(pattern.args[i], term.args[i], result);
  }
  return result;
}

function matchLiteral(pattern: LiteralPattern, literal: PlainLiteral, start: Renaming): Renaming[] {
  const { left, right } = literal;
  const isAtom = right.symbol.kind === "value" && right.symbol.data === true;
  if (pattern.positive !== literal.positive || isAtom !== (pattern.right === undefined)) return [];
  const oriented = (first: Term, second: Term): Renaming[] => {
    let renaming = matchTerm(pattern.left, first, start);
    if (renaming && pattern.right) renaming = matchTerm(pattern.right, second, renaming);
    return renaming === undefined ? [] : [renaming];
  };
  return isAtom ? oriented(left, right) : [...oriented(left, right), ...oriented(right, left)];
}

function* matchLiterals(
  patterns: readonly LiteralPattern[],
  literals: readonly PlainLiteral[],
  renaming: Renaming,
): Iterable<Renaming> {
  if (patterns.length === 0) return yield renaming;
  for (const [index, literal] of literals.entries()) {
    for (const extended of matchLiteral(patterns[0], literal, renaming)) {
      const others = literals.filter((_, position) => position !== index);
      yield* matchLiterals(patterns.slice(1), others, extended);
    }
  }
}

/**
 * Every way to find all `patterns` among `clauses`, up to the names of symbols, sorts and
 * variables, the order of literals and the direction of equations. Names in `known` are fixed;
 * the others match free symbols. Put the most telling pattern first.
 */
export function matchAxioms(
  patterns: readonly string[],
  clauses: readonly PlainClause[],
  known: SymbolNames = {},
): AxiomMatch[] {
  let matches: AxiomMatch[] = [{ symbols: known, clauses: [] }];
  for (const text of patterns) {
    if (matches.length === 0) break;
    const pattern = parseClause(text);
    const candidates = clauses.filter((clause) => clause.literals.length === pattern.length);
    const extended = new Map<string, AxiomMatch>();
    for (const match of matches) {
      const start = new Map(Object.entries(match.symbols));
      for (const clause of candidates) {
        for (const renaming of matchLiterals(pattern, clause.literals, start)) {
          const named = [...renaming].filter(([name]) => !namesVariable(name));
          const key = named.map(([name, { id }]) => `${name}=${id}`).join();
          const symbols = Object.fromEntries(named) as SymbolNames;
          if (!extended.has(key))
            extended.set(key, { symbols, clauses: [...match.clauses, clause] });
        }
      }
    }
    matches = [...extended.values()];
  }
  return matches;
}

/**
 * The literals that a pattern describes. A variable that is not given in `terms` takes its sort
 * from a place where it is an argument.
 */
export function patternLiterals(
  bank: TermBank,
  pattern: string,
  symbols: SymbolNames,
  terms: Readonly<Record<string, Term>> = {},
): PlainLiteral[] {
  const literals = parseClause(pattern);
  const variables = new Map(Object.entries(terms));
  let count = 0;
  const declare = ({ name, args }: TermPattern, sort?: Sort): void => {
    if (!namesVariable(name)) args.forEach((arg, i) => declare(arg, symbols[name].domain[i]));
    else if (sort && !variables.has(name)) variables.set(name, bank.variable(count++, sort));
  };
  const build = ({ name, args }: TermPattern): Term =>
    variables.get(name) ?? bank.apply(symbols[name], args.map(build));
  for (const { left, right } of literals) {
    declare(left);
    if (right !== undefined) declare(right);
  }
  return literals.map(({ positive, left, right }) => ({
    positive,
    left: build(left),
    right: right === undefined ? bank.true : build(right),
  }));
}

/** A pattern as a closed formula. Unlike its literals, this may hold Boolean terms anywhere. */
export function patternFormula(bank: TermBank, pattern: string, symbols: SymbolNames): Term {
  const body = clauseFormula(bank, patternLiterals(bank, pattern, symbols));
  return bank.forall(freeVariables(body), body);
}

function patternOf(term: Term, known: Map<string, FunctionSymbol>): TermPattern {
  if (isVariable(term)) return { name: `X${term.id}`, args: [] };
  const name = `s${term.symbol.id}`;
  known.set(name, term.symbol);
  return { name, args: term.args.map((arg) => patternOf(arg, known)) };
}

/**
 * The axioms that state a pattern for the given symbols, if they are all there. Unlike `matchAxioms`
 * it finds one with Boolean terms too, which is a clause for each of their cases.
 */
export function findAxiom(
  { bank, axioms, clausify }: Pick<ReductionContext, "bank" | "axioms" | "clausify">,
  pattern: string,
  symbols: SymbolNames,
): PlainClause[] | undefined {
  const wanted = clausify(derive(patternFormula(bank, pattern, symbols), "hypothesis"));
  const found = wanted.flatMap(({ literals }) => {
    const known = new Map<string, FunctionSymbol>();
    const patterns = literals.map(({ positive, left, right }) => ({
      positive,
      left: patternOf(left, known),
      right: right === bank.true ? undefined : patternOf(right, known),
    }));
    const isVariant = (axiom: PlainClause): boolean =>
      axiom.literals.length === patterns.length &&
      matchLiterals(patterns, axiom.literals, known)[Symbol.iterator]().next().done !== true;
    return axioms.find(isVariant) ?? [];
  });
  return found.length === wanted.length ? found : undefined;
}
