/**
 * A verifier sends hundreds of axioms with each goal, and most are about symbols that the goal never
 * leads to. Where only the user's patterns count, such an axiom need not even be compiled.
 */
import { binderOf, isGround, isQuantifier, type FunctionSymbol, type Term } from "@satura/kernel";
import type { GroundState } from "../engine/ground-state.js";

/** The declared functions that must have applications before `pattern` can match. */
function symbolsNeededBy(pattern: readonly Term[]): FunctionSymbol[] {
  const isNeeded = (term: Term): boolean => term.symbol.kind === "free" && !isGround(term);
  const needed = new Set(pattern.filter(isNeeded));
  for (const term of needed) for (const arg of term.args.filter(isNeeded)) needed.add(arg);
  return [...needed].map(({ symbol }) => symbol);
}

export class Dormancy {
  private readonly needs = new Map<Term, FunctionSymbol[][]>();
  private readonly applied = new Set<FunctionSymbol>();
  private scanned = 0;

  constructor(private readonly state: GroundState) {}

  /** Whether `literal` is a universal formula with patterns, none of which can match yet. */
  isDormant(literal: Term): boolean {
    if (!isQuantifier(literal) || literal.symbol.connective !== "forall") return false;
    const { terms } = this.state.engine.congruence;
    for (; this.scanned < terms.length; this.scanned++)
      this.applied.add(terms[this.scanned].symbol);
    let needs = this.needs.get(literal);
    if (needs === undefined)
      this.needs.set(literal, (needs = binderOf(literal).patterns.map(symbolsNeededBy)));
    return (
      needs.length > 0 &&
      needs.every((symbols) => symbols.some((symbol) => !this.applied.has(symbol)))
    );
  }
}
