/** Turns monadic formulas into ones without quantifiers, each with at most one free variable. */
import { binderOf, derive, isGround, isQuantifier, withArgs } from "@satura/kernel";
import type { Host, Search, Step, Term } from "@satura/kernel";
import { openQuantifier } from "@satura/kernel/calculus";
import { Formulas } from "./formulas.js";
import { instanceAt, nesting, prove, skolemised } from "./lemmas.js";
import { Restriction, type Witness } from "./restrict.js";

/** Proves an equivalence. That is costly, so it waits until a refutation is known to need it. */
type Lemma = () => Search<Step>;

interface Replacement {
  readonly term: Term;
  readonly lemmas: Lemma[];
  /** The terms whose replacements this one builds on. */
  readonly below: Term[];
}

export class Reduction {
  readonly witnesses = new Set<Witness>();
  private readonly formulas: Formulas;
  private readonly restriction: Restriction;
  private readonly replacements = new Map<Term, Replacement>();
  /** The parents of each step that `reduce` gave: its source, until `justify` adds the rest. */
  private readonly unjustified = new Map<Step, Step[]>();

  constructor(private readonly host: Host) {
    this.formulas = new Formulas(host.bank, host.budget);
    this.restriction = new Restriction(host, this.formulas);
  }

  *reduce(input: readonly Step[], proof: boolean): Search<Step[]> {
    const reduced: Step[] = [];
    for (const source of this.outermost(input)) {
      const formula = yield* this.replace(source.formula);
      const parents = [source];
      const step = derive(formula, proof ? "simplification" : "unrecorded", parents);
      this.unjustified.set(step, parents);
      reduced.push(step);
    }
    return reduced;
  }

  /** Completes the proofs of those `steps` that came from `reduce`. */
  *justify(steps: readonly Step[]): Search<void> {
    const proofs = new Map<Lemma, Step>();
    for (const parents of steps.flatMap((step) => [this.unjustified.get(step) ?? []])) {
      const reached = new Set(parents.map(({ formula }) => formula));
      for (const term of reached) {
        const { lemmas, below } = this.replacements.get(term) as Replacement;
        for (const part of below) reached.add(part);
        for (const lemma of lemmas) {
          const proof = proofs.get(lemma) ?? (yield* lemma());
          proofs.set(lemma, proof);
          parents.push(proof);
        }
      }
    }
  }

  /** Splits conjunctions, names what exists outright, and frees one universal variable. */
  private outermost(input: readonly Step[]): Step[] {
    const { formulas } = this;
    const { bank, budget } = this.host;
    const done: Step[] = [];
    const steps = [...input];
    const seen = new Set<Term>();
    for (const source of steps) {
      for (const part of formulas.parts("and", source.formula)) {
        if (seen.has(part)) continue;
        seen.add(part);
        budget.spend(20 + Math.min(part.size, 10_000));
        const step = derive(part, "propositional", [source]);
        const positive = part.symbol.connective !== "not";
        const atom = positive ? part : part.args[0];
        const variables = isQuantifier(atom) ? binderOf(atom).variables : [];
        const universal = (atom.symbol.connective === "forall") === positive;
        const count = variables.length;
        if (count === 0 || (universal && count > 1) || formulas.free(atom).length > 0) {
          done.push(step);
          continue;
        }
        const inner = universal
          ? openQuantifier(bank, "instance", atom, variables)
          : skolemised(bank, atom);
        const body = positive ? inner.body : bank.not(inner.body);
        steps.push(derive(body, "propositional", [step, inner.step]));
      }
    }
    return done;
  }

  /** Works bottom-up. A term that has been rewritten once is done when its result is. */
  private *replace(root: Term): Search<Term> {
    const { replacements } = this;
    const { bank, budget } = this.host;
    const image = (term: Term): Term => (replacements.get(term) as Replacement).term;
    const stack: { term: Term; rewritten?: { term: Term; lemma: Lemma } }[] = [{ term: root }];
    for (let top = stack.at(-1); top !== undefined; top = stack.at(-1)) {
      const { term, rewritten } = top;
      const args = isGround(term) ? [] : term.args;
      const below = rewritten ? [...args, rewritten.term] : [...args];
      const missing = below.filter((part) => !replacements.has(part));
      budget.spend(10 + below.length);
      if (budget.shouldYield) yield;
      for (const part of missing) stack.push({ term: part });
      if (missing.length > 0) continue;
      if (rewritten) {
        replacements.set(term, { term: image(rewritten.term), lemmas: [rewritten.lemma], below });
      } else if (!replacements.has(term)) {
        const rebuilt = withArgs(bank, term, args.map(image));
        top.rewritten = isQuantifier(rebuilt) ? yield* this.open(rebuilt) : this.lift(rebuilt);
        if (top.rewritten) continue;
        replacements.set(term, { term: rebuilt, lemmas: [], below });
      }
      stack.pop();
    }
    return image(root);
  }

  /** One step towards atoms whose arguments are variables or ground. */
  private lift(atom: Term): { term: Term; lemma: Lemma } | undefined {
    const { bank, budget } = this.host;
    const { args } = atom;
    if (isGround(atom) || atom.sort !== bank.bool) return undefined;
    const choice = args.find((a) => a.sort !== bank.bool && a.args.length > 0 && !isGround(a));
    let term: Term;
    if (atom.symbol.connective === "distinct") {
      budget.spend(10 * args.length ** 2);
      term = bank.and(args.flatMap((a, i) => args.slice(0, i).map((b) => bank.distinct([a, b]))));
    } else if (atom.symbol.connective === "=" && args[0] === args[1]) term = bank.true;
    else if (choice === undefined) return undefined;
    else {
      const [then, otherwise] = choice.args.slice(1).map((branch) =>
        bank.apply(
          atom.symbol,
          args.map((arg) => (arg === choice ? branch : arg)),
        ),
      );
      term = bank.ite(choice.args[0], then, otherwise);
    }
    return { term, lemma: () => prove(this.host, bank.equal(atom, term), () => []) };
  }

  /** Takes the first variable off a quantifier, or removes the quantifier if it has only one. */
  private *open(quantifier: Term): Search<{ term: Term; lemma: Lemma }> {
    const { host, formulas } = this;
    const { bank } = host;
    const { variables, body } = binderOf(quantifier);
    const [x, ...others] = variables;
    if (others.length > 0) {
      const { symbol } = quantifier;
      const term = bank.apply(symbol, [x, bank.apply(symbol, [...others, body])]);
      const lemma: Lemma = () =>
        prove(host, bank.equal(quantifier, term), (at) => nesting(bank, at(quantifier), at(term)));
      return { term, lemma };
    }
    const signed = (formula: Term): Term =>
      quantifier.symbol.connective === "forall" ? formula : bank.negate(formula);
    const { formula, witnesses } = yield* this.restriction.eliminate(x, signed(body));
    for (const witness of witnesses) this.witnesses.add(witness);
    const term = signed(formula);
    const lemma: Lemma = () =>
      prove(host, bank.equal(quantifier, term), (at) => {
        const closed = at(quantifier);
        const { constants, step } = skolemised(bank, closed);
        const ys = formulas.free(quantifier).map(at);
        const elements = [...constants, ...ys].filter(({ sort }) => sort === x.sort);
        const named = [...witnesses].map(({ constant }) => constant);
        return [
          step,
          ...[...elements, ...named].map((t) => openQuantifier(bank, "instance", closed, [t]).step),
          ...[...witnesses].flatMap(({ axiom }) => elements.map((t) => instanceAt(bank, axiom, t))),
        ];
      });
    return { term, lemma };
  }
}
