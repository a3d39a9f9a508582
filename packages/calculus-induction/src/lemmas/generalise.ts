/**
 * Conjectures that would close a stuck case: as few of its literals as pass the tests, with the
 * terms that they share replaced by variables.
 * Aubin, "Mechanizing structural induction", 1976; Aderhold, "Improvements in formula
 * generalization", 2007.
 */
import { isConstant, subterms, transform } from "@satura/kernel";
import type { Term, TermBank } from "@satura/kernel";
import { freeSymbolsOf } from "../definitions/definition.js";
import { atomOf } from "../definitions/laws.js";
import type { Tester } from "./tester.js";

const MAX_LITERALS = 10;
const MAX_SIZE = 70;
const MAX_GROWTH = 2;

/** A closed formula, and terms for its variables at which it contradicts the case. */
export interface Conjecture {
  readonly claim: Term;
  readonly terms: readonly Term[];
}

export function replace(bank: TermBank, term: Term, images: Iterable<[Term, Term]>): Term {
  return transform(bank, term, (same) => same, new Map(images));
}

/** Binds the constants that `isInput`, always in the same way, so that variants are one term. */
export function quantified(
  bank: TermBank,
  formula: Term,
  isInput: (constant: Term) => boolean,
): Conjecture {
  const terms = [...subterms([formula])].filter(
    (term) => isConstant(term) && term.symbol.kind === "free" && isInput(term),
  );
  const variables = terms.map(({ sort }, i) => bank.variable(i, sort));
  const body = replace(
    bank,
    formula,
    terms.map((term, i) => [term, variables[i]]),
  );
  return { claim: bank.forall(variables, body), terms };
}

function isDisequation(literal: Term): boolean {
  return literal.symbol.connective === "not" && literal.args[0].symbol.connective === "=";
}

/** How often each subterm occurs. */
function occurrences(roots: readonly Term[]): Map<Term, number> {
  const counts = new Map<Term, number>();
  const pending = [...roots];
  for (const term of pending) {
    counts.set(term, (counts.get(term) ?? 0) + 1);
    pending.push(...term.args);
  }
  return counts;
}

export class Generaliser {
  constructor(
    private readonly bank: TermBank,
    private readonly tester: Tester,
    private readonly isInput: (constant: Term) => boolean,
  ) {}

  /** For literals that are to be refuted in a proof of `parent`; the most promising first. */
  conjectures(given: readonly Term[], parent: Term): Conjecture[] {
    const literals = given.filter(({ quantified, size }) => !quantified && size <= MAX_SIZE);
    if (literals.length > MAX_LITERALS || !this.clash(literals)) return [];
    const names = new Map<Term, Term>();
    const alone = this.variantsOf(literals).filter((literal) => this.clash([literal]));
    const cores = [
      ...alone.map((literal) => [literal]),
      this.coreOf(this.generalised(literals, names)),
      ...(alone.length === 0 ? [this.coreOf(literals)] : []),
    ];
    const original = (term: Term): Term => replace(this.bank, term, names);
    const found = cores.map((core) => {
      const denial = this.denial(this.generalised(this.stripped(core), names));
      const { claim, terms } = quantified(this.bank, denial, this.isInput);
      return { claim, terms: terms.map(original) };
    });
    const functions = (claim: Term): number => freeSymbolsOf([claim]).size;
    const weight = (claim: Term): number => claim.size + 8 * functions(claim);
    // A larger claim about the same functions mostly restates the case, and so would its lemmas.
    const isProgress = ({ claim, terms }: Conjecture): boolean =>
      functions(claim) > 0 &&
      (functions(claim) < functions(parent) ||
        claim.size <= parent.size + MAX_GROWTH * (terms.every(isConstant) ? 1 : 5));
    const byClaim = new Map(found.filter(isProgress).map((each) => [each.claim, each]));
    return [...byClaim.values()].sort((a, b) => weight(a.claim) - weight(b.claim));
  }

  private denial(literals: readonly Term[]): Term {
    // A rewrite rule is made of the last disjunct, so the largest equation or atom goes there.
    const weight = (literal: Term): number => atomOf(literal).size + 99 * +isDisequation(literal);
    const sorted = literals.toSorted((a, b) => weight(a) - weight(b));
    return this.bank.or(sorted.map((literal) => this.bank.negate(literal)));
  }

  private clash(literals: readonly Term[]): boolean {
    return this.tester.isPlausible(this.denial(literals));
  }

  /** The literals, and each with an equation among them applied against its direction. */
  private variantsOf(literals: readonly Term[]): Term[] {
    const { bank } = this;
    const equations = literals.filter(({ symbol }) => symbol.connective === "=");
    const variants = literals.flatMap((literal) =>
      equations
        .filter((equation) => equation !== literal)
        .flatMap(({ args }) => [args, args.toReversed()])
        .filter(([from]) => !isConstant(from) || isDisequation(literal))
        .flatMap(([from, to]) => {
          const image = (term: Term): Term => replace(bank, term, [[from, to]]);
          if (!isDisequation(literal)) return image(literal);
          const [left, right] = literal.args[0].args;
          return [bank.equal(image(left), right), bank.equal(left, image(right))].map((each) =>
            bank.not(each),
          );
        }),
    );
    return [...new Set([...literals, ...variants])];
  }

  private coreOf(literals: readonly Term[]): readonly Term[] {
    let core = literals;
    for (const literal of literals.toSorted((a, b) => b.size - a.size)) {
      const rest = core.filter((other) => other !== literal);
      if (this.clash(rest)) core = rest;
    }
    return core;
  }

  /** Takes `f(a) ≠ f(b)` to `a ≠ b` for as long as the tests allow. */
  private stripped(literals: readonly Term[]): Term[] {
    const { bank } = this;
    const result = [...literals];
    for (let i = 0; i < result.length; i++) {
      if (!isDisequation(result[i])) continue;
      const [left, right] = result[i].args[0].args;
      if (left.symbol !== right.symbol || left.args.length !== right.args.length) continue;
      const [at, ...others] = [...left.args.keys()].filter((j) => left.args[j] !== right.args[j]);
      if (left === right || others.length > 0) continue;
      const inner = bank.not(bank.equal(left.args[at], right.args[at]));
      if (this.clash(result.with(i, inner))) result[i--] = inner;
    }
    return result;
  }

  /** Adds the new constants to `names`, each with the term of the case that it stands for. */
  private generalised(given: readonly Term[], names: Map<Term, Term>): readonly Term[] {
    const { bank } = this;
    let literals = given;
    const counts = occurrences(literals.flatMap((literal) => atomOf(literal).args));
    const compound = [...counts.keys()].filter((t) => t.args.length > 0 && t.sort !== bank.bool);
    const isShared = (term: Term): number => Number((counts.get(term) ?? 0) > 1);
    for (const term of compound.sort((a, b) => isShared(b) - isShared(a) || b.size - a.size)) {
      // An equation with a new variable for a side is seldom met, so the tests would say nothing.
      const isSide = literals.some((l) => l.symbol.connective === "=" && l.args.includes(term));
      if (isSide || !subterms(literals).has(term)) continue;
      const name = bank.freshConstant("any", term.sort);
      const general = literals.map((literal) => replace(bank, literal, [[term, name]]));
      if (!this.clash(general)) continue;
      literals = general;
      names.set(name, replace(bank, term, names));
    }
    return literals;
  }
}
