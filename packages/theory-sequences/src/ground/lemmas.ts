/**
 * Facts and lemmas. An atom of the problem must come out right in both polarities. An atom that a
 * lemma brings in need hold only as the lemma has it, so it gets a private literal, which demands
 * nothing while it is false. Old lemmas thus cost later candidates no work.
 */
import { isGround, subterms, type GroundHost, type Lit, type Term } from "@satura/kernel";
import type { Words } from "../words/words.js";

/** While `lit` is true, `atom` must be `value`. */
export interface Fact {
  readonly lit: Lit;
  readonly atom: Term;
  readonly value: boolean;
}

/** A literal that is true now, or a formula. */
export type Premise = Lit | Term;

export class Lemmas {
  /** How often the search has been given something new. */
  count = 0;
  steers = 0;
  private depth = 0;
  private readonly facts: Fact[] = [];
  private readonly literals = new Map<Term, Lit>();
  private readonly privateLiterals = new Set<Lit>();
  private readonly known = new Set<string>();

  constructor(
    private readonly host: GroundHost,
    private readonly words: Words,
    private readonly onFact: (fact: Fact) => void,
  ) {}

  /** Whether the terms that arrive now are a lemma's. */
  get isBusy(): boolean {
    return this.depth > 0;
  }

  get recordsProof(): boolean {
    return this.host.recordsProof;
  }

  get trueFacts(): Fact[] {
    this.host.budget.spend(this.facts.length);
    return this.facts.filter(({ lit }) => this.host.value(lit) > 0);
  }

  /** The polarity in which a literal demands nothing, if it has one. */
  phase(lit: Lit): number {
    return this.privateLiterals.has(lit) ? -1 : this.privateLiterals.has(lit ^ 1) ? 1 : 0;
  }

  /** Takes in an atom of the problem. */
  addAtom(atom: Term, lit: Lit): void {
    this.addFact({ lit, atom, value: true });
    this.addFact({ lit: lit ^ 1, atom, value: false });
  }

  /** Adds that the premises imply one of the conclusions. */
  add(
    rule: string,
    premises: Iterable<Premise>,
    conclusions: readonly Term[],
    certificate: readonly Term[] = [],
  ): void {
    const { host } = this;
    const { bank } = host;
    const parts = [...premises].map((p) => (typeof p === "number" ? p ^ 1 : bank.negate(p)));
    parts.push(...conclusions);
    if (parts.includes(bank.true)) return;
    const open = parts.filter((part) => part !== bank.false);
    this.depth++;
    const clause = [...new Set(open.map((p) => (typeof p === "number" ? p : this.demand(p))))];
    this.depth--;
    const key = clause.toSorted((a, b) => a - b).join();
    host.budget.spend(80 * clause.length);
    if (this.known.has(key)) return;
    this.known.add(key);
    this.count++;
    host.statistics.add(`${this.words.theory}.${rule}`);
    host.addClause(clause, { rule, certificate });
  }

  /** Adds a part of the definition of `subject`: the premises imply each of the consequences. */
  define(subject: Term, premises: readonly Premise[], ...consequences: Term[]): void {
    for (const consequence of consequences)
      this.add("definition", premises, [consequence], [subject]);
  }

  /** Adds a formula of any theories. Its atoms are like the problem's. */
  state(rule: string, formula: Term, certificate: readonly Term[]): void {
    if (this.host.lemma(formula, { rule, certificate })) this.count++;
  }

  /** Has the search take in a term. */
  mention(term: Term): void {
    if (this.known.size === this.known.add(`#${term.id}`).size) return;
    this.count++;
    // A term is matched only if its parts are known to matter.
    for (const part of subterms([term]))
      if (part.symbol.kind !== "logical" && isGround(part)) this.host.add(part);
  }

  /** Has the search try these bounds first. */
  steer(bounds: readonly Term[]): void {
    this.count++;
    this.steers++;
    this.host.statistics.add(`${this.words.theory}.guesses`);
    this.host.steer(bounds.map((bound) => this.host.literal(bound)));
  }

  /** The probes whose values matter while a fact holds. */
  probesOf(atom: Term): Term[] {
    return atom.args.filter((arg) => this.words.operatorOf(arg) === "probe");
  }

  private isOwn(atom: Term): boolean {
    const { words } = this;
    if (atom.symbol.connective === "=") return atom.args[0].sort.theory === words.theory;
    const operator = words.operatorOf(atom);
    return operator !== "" && operator !== "nth" && operator !== "probe";
  }

  /** A literal that makes `formula` true. */
  private demand(formula: Term): Lit {
    const { host } = this;
    const known = this.literals.get(formula);
    if (known !== undefined) return known;
    const value = formula.symbol.connective !== "not";
    const atom = value ? formula : formula.args[0];
    const isProbe = !value && atom.symbol.connective === "=" && this.probesOf(atom).length > 0;
    const isOwn = this.isOwn(atom);
    if (!isProbe && !isOwn) return host.literal(formula);
    const lit = host.newLiteral(() => formula);
    this.privateLiterals.add(lit);
    if (!isOwn) host.addClause([lit ^ 1, host.literal(formula)], { rule: "excluded-middle" });
    this.addFact({ lit, atom, value });
    return lit;
  }

  private addFact(fact: Fact): void {
    const { host, literals } = this;
    const formula = fact.value ? fact.atom : host.bank.not(fact.atom);
    const opposite = literals.get(host.bank.negate(formula));
    literals.set(formula, fact.lit);
    this.facts.push(fact);
    host.watch(fact.lit);
    if (opposite !== undefined && opposite !== (fact.lit ^ 1)) {
      host.addClause([fact.lit ^ 1, opposite ^ 1], { rule: "excluded-middle" });
    }
    this.onFact(fact);
  }
}
