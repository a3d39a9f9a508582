/**
 * Theory exploration: builds the small terms over some functions, and conjectures an equation
 * between any two that agree on every test.
 * Claessen, Johansson, Rosén and Smallbone, "Automating inductive proofs using theory
 * exploration", 2013.
 */
import { append, subterms } from "@satura/kernel";
import type { FunctionSymbol, Host, Search, Sort, Term } from "@satura/kernel";
import { tuples } from "@satura/kernel/calculus";
import { constructorsOf } from "@satura/theory-datatypes";
import { quantified } from "./generalise.js";
import type { Tester, Value } from "./tester.js";

const TESTS = 20;
const VARIABLES = 3;
/** Terms of one size are no longer built once there are this many. */
const MAX_TERMS_PER_SIZE = 6000;

/** The ways to write `total` as a sum of `count` positive numbers. */
function partitions(total: number, count: number): number[][] {
  const parts = Array.from({ length: total - count + 1 }, (_, i) => i + 1);
  const all = [...tuples(Array.from({ length: count }, () => parts))];
  return all.filter((sizes) => sizes.reduce((sum, size) => sum + size) === total);
}

export class Explorer {
  /** One term for each behaviour, by size and sort. */
  private readonly terms: Map<Sort, Term[]>[] = [new Map<Sort, Term[]>()];
  private readonly behaviours = new Map<string, Term>();
  private readonly values = new Map<Term, readonly Value[]>();
  private readonly inputs = new Set<Term>();
  private readonly symbols: readonly FunctionSymbol[];
  private readonly offered = new Set<Term>();

  /** `functions` may include a theory's operators, which count as binary if they are variadic. */
  constructor(
    private readonly host: Host,
    private readonly tester: Tester,
    functions: readonly FunctionSymbol[],
  ) {
    const { bank } = host;
    const sorts = new Set(functions.flatMap(({ domain, range }) => [...domain, range]));
    const built = [...sorts].flatMap((sort) => constructorsOf(sort).map(({ symbol }) => symbol));
    for (const { domain } of built) for (const sort of domain) sorts.add(sort);
    this.symbols = [...new Set([...built, ...functions])];
    this.terms.push(new Map());
    const constants = this.symbols.filter(({ domain }) => domain.length === 0);
    for (const value of [bank.true, bank.false, ...constants.map((symbol) => bank.apply(symbol))])
      this.classify(value, Array<Term>(TESTS).fill(value));
    for (const sort of sorts) {
      for (let i = 0; i < VARIABLES && sort !== bank.bool; i++) {
        const input = bank.freshConstant("any", sort);
        this.inputs.add(input);
        this.classify(
          input,
          Array.from({ length: TESTS }, (_, test) => tester.sample(input, test)),
        );
      }
    }
  }

  /** The size of the terms that `grow` built last. */
  get size(): number {
    return this.terms.length - 1;
  }

  /** Builds the terms of the next size, and returns their equations, the most general first. */
  *grow(): Search<Term[]> {
    const { bank, budget } = this.host;
    this.terms.push(new Map());
    const claims = this.size === 2 ? this.equalities() : [];
    let room = MAX_TERMS_PER_SIZE;
    for (const term of this.nextTerms()) {
      if (room-- === 0) break;
      if (budget.shouldYield) yield;
      const columns = term.args.map((arg) => this.values.get(arg) as Value[]);
      const values = Array.from({ length: TESTS }, (_, test) => {
        const args = columns.map((column) => column[test]);
        return args.includes(undefined) ? undefined : this.tester.apply(term, args as Term[]);
      });
      budget.spend(3 * TESTS);
      if (4 * values.filter((value) => value === undefined).length > TESTS) continue;
      const twin = this.classify(term, values);
      if (twin === undefined) continue;
      const isTruth = twin === bank.true || twin === bank.false;
      const law = !isTruth ? bank.equal(term, twin) : twin === bank.true ? term : bank.not(term);
      const { claim, terms } = quantified(bank, law, (constant) => this.inputs.has(constant));
      if (terms.length > 0 && !this.offered.has(claim)) claims.push(claim);
      this.offered.add(claim);
    }
    const generality = (claim: Term): number => 3 * claim.args.length - claim.size;
    return claims.sort((a, b) => generality(b) - generality(a));
  }

  /** For each binary predicate, that it is equality, which rewriting handles far better. */
  private equalities(): Term[] {
    const { bank } = this.host;
    return this.symbols
      .filter(({ domain, range }) => range === bank.bool && domain.length === 2)
      .filter(({ domain }) => domain[0] === domain[1])
      .map((symbol) => {
        const args = symbol.domain.map((sort, i) => bank.variable(i, sort));
        const law = bank.equal(bank.apply(symbol, args), bank.equal(args[0], args[1]));
        return bank.forall(args, law);
      });
  }

  /** The terms with more different variables come first, as their laws imply the others'. */
  private nextTerms(): Term[] {
    const { bank, budget } = this.host;
    const found: Term[] = [];
    for (const symbol of this.symbols) {
      const domain = symbol.variadic ? [symbol.domain[0], symbol.domain[0]] : symbol.domain;
      if (domain.length === 0 || domain.length >= this.size) continue;
      const quota = found.length + MAX_TERMS_PER_SIZE;
      for (const sizes of partitions(this.size - 1, domain.length)) {
        for (const args of tuples(domain.map((sort, i) => this.terms[sizes[i]].get(sort) ?? []))) {
          if (found.length === quota) break;
          found.push(bank.apply(symbol, args));
        }
      }
    }
    budget.spend(15 * found.length);
    const variety = (term: Term): number =>
      [...subterms([term])].filter((part) => this.inputs.has(part)).length;
    const ranked = found.map((term) => ({ term, variety: variety(term) }));
    return ranked.sort((a, b) => b.variety - a.variety).map(({ term }) => term);
  }

  /** Returns an earlier term with the same values, or else keeps this one. */
  private classify(term: Term, values: readonly Value[]): Term | undefined {
    const key = values.map((value) => value?.id).join();
    const twin = this.behaviours.get(key);
    if (twin !== undefined) return twin;
    this.behaviours.set(key, term);
    this.values.set(term, values);
    append(this.terms[this.size], term.sort, term);
    return undefined;
  }
}
