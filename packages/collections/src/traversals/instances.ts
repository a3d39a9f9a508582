/**
 * The instances of laws that filters, maps and folds call for, by what their sources now hold. Those
 * that bring new elements wait for those that do not.
 * Mohamed, Reynolds, Tinelli and Barrett, "Verifying SQL queries using theories of tables and
 * relations", 2024.
 */
import { append, type FinalCheck, type GroundHost, type Lit, type Term } from "@satura/kernel";
import { resultAt } from "@satura/theory-lambdas";
import type { Collections } from "../collections.js";
import type { Contents } from "../contents.js";
import { consistsOf, foldOfRest, ignoresOrder } from "./laws.js";
import { copiesOf, partsOf, preimage } from "./terms.js";

/** Each step of a fold reads all the elements again, and each preimage is told from all the others. */
const MAX_ELEMENTS = 200;
/** Between these sizes, a fold that ignores the order is written out at once. */
const LISTED = { least: 8n, most: 5000n };

/** Gives an instance of a law, and says whether it is new. */
type State = (rule: string, subject: Term, ...others: Term[]) => boolean;

export class Traversals {
  private readonly filters: Term[] = [];
  /** For each map, the images of the elements that it has been applied to. */
  private readonly images = new Map<Term, Map<Term, Term>>();
  /** The folds that are no step of another, each with whether it ignores the order. */
  private readonly folds = new Map<Term, boolean>();
  /** For each fold, the elements that have been taken from its source, with the fold of the rest. */
  private readonly steps = new Map<Term, Map<Term, Term>>();
  /** The images, each with the element that it is the image of. */
  private readonly origins = new Map<Term, Term>();
  /** What the search tries first, so that one new element does not call for another for ever. */
  private readonly guesses: Lit[] = [];

  constructor(
    private readonly host: GroundHost,
    private readonly c: Collections,
    private readonly state: State,
  ) {}

  /** The collections whose elements must all have names, since something follows from each. */
  get collections(): Term[] {
    const results = [...this.filters, ...this.images.keys()];
    return [...results, ...[...results, ...this.folds.keys()].map(({ args }) => args[0])];
  }

  add(term: Term): void {
    const operator = this.c.operatorOf(term);
    if (operator === "filter") this.filters.push(term);
    else if (operator === "map") this.images.set(term, new Map());
    else if (!this.steps.has(term)) this.folds.set(term, ignoresOrder(this.c, term));
  }

  /** For the last call, when elements are in one class exactly if they are equal. */
  check(contents: Contents): FinalCheck {
    const { guesses } = this;
    const before = guesses.length;
    const verdict = this.instantiate(contents);
    if (guesses.length > before) this.host.steer([...guesses]);
    return verdict;
  }

  private instantiate(contents: Contents): FinalCheck {
    const news = this.filters.flatMap((it) =>
      contents.members(it.args[0]).map((element) => this.state("definition", it, element)),
    );
    const maps = [...this.images.keys()];
    if ([...news, ...maps.map((it) => this.apply(it, contents))].includes(true)) return "progress";
    const verdicts = [
      ...maps.map((it) => this.explain(it, contents)),
      ...[...this.folds].map(([it, isSymmetric]) => this.unroll(it, isSymmetric, contents)),
    ];
    if (verdicts.includes("progress")) return "progress";
    return verdicts.find((it) => it !== "consistent") ?? "consistent";
  }

  private apply(mapped: Term, contents: Contents): boolean {
    const { c, host } = this;
    const { fun, source } = partsOf(c, mapped);
    const images = this.images.get(mapped) as Map<Term, Term>;
    const news = contents.members(source).filter((element) => !images.has(element));
    for (const element of news) {
      const image = host.rewrite(resultAt(c.bank, fun, [element]));
      images.set(element, image);
      this.state("image", mapped, element);
      // The image of an image tries to close a cycle.
      const origin = this.origins.get(element);
      for (const old of origin === undefined ? [] : [element, origin])
        if (old.sort === image.sort) this.guess(c.bank.equal(image, old));
      this.origins.set(image, element);
    }
    return news.length > 0;
  }

  /** Finds the members of a map that weigh more or less than their preimages. */
  private explain(mapped: Term, contents: Contents): FinalCheck {
    const { c, host } = this;
    const { fun, source } = partsOf(c, mapped);
    const images = this.images.get(mapped) as Map<Term, Term>;
    const fibers = new Map<Term, Term[]>();
    for (const element of contents.members(source))
      append(fibers, host.congruence.find(images.get(element) as Term), element);
    host.budget.spend(10 * images.size);
    const news = contents.members(mapped).flatMap((image) => {
      const known = fibers.get(host.congruence.find(image)) ?? [];
      const total = known.reduce((sum, element) => sum + contents.weight(element, source), 0n);
      if (c.isIdempotent ? total > 0n : total === contents.weight(image, mapped)) return [];
      if (known.length > MAX_ELEMENTS || !this.state("preimages", mapped, image, ...known))
        return false;
      const another = preimage(c, fun, source, image, known);
      if (another.sort === image.sort && c.operatorOf(image) === "preimage")
        this.guess(c.bank.equal(another, image));
      return true;
    });
    if (news.length === 0) return "consistent";
    return news.includes(true) ? "progress" : { incomplete: "a map has a member without a source" };
  }

  /** Follows the steps of a fold that apply now, and adds one where they end. */
  private unroll(root: Term, isSymmetric: boolean, contents: Contents): FinalCheck {
    const { c, host, steps } = this;
    for (let term = root, depth = 0; depth <= MAX_ELEMENTS; depth++) {
      if (c.operatorOf(term) !== "fold") break;
      const [source] = term.args;
      const members = contents.members(source);
      host.budget.spend(10 + members.length);
      if (this.state("folding", term)) {
        this.guess(c.isEmpty(source));
        return "progress";
      }
      if (members.length === 0)
        return isSymmetric ? "consistent" : { incomplete: "a fold may depend on its order" };
      const total = contents.total(source);
      if (isSymmetric && total >= LISTED.least && total <= LISTED.most) {
        const elements = copiesOf(members.map((it) => [it, contents.weight(it, source)]));
        if (!this.state("listing", term, ...elements)) return "consistent";
        this.guess(consistsOf(c, source, elements));
        return "progress";
      }
      const taken = steps.get(term) ?? new Map<Term, Term>();
      const step = [...taken].find(([it]) => !isSymmetric || contents.weight(it, source) > 0n);
      if (step === undefined) {
        const element = isSymmetric ? members[0] : c.another(source, []);
        const rest = host.rewrite(foldOfRest(c, term, element));
        steps.set(term, taken.set(element, rest));
        if (!steps.has(rest)) steps.set(rest, new Map());
        this.state("folding", term, element);
        host.add(rest);
        return "progress";
      }
      term = step[1];
    }
    return { incomplete: `a fold takes more than ${MAX_ELEMENTS} elements` };
  }

  private guess(formula: Term): void {
    const { host } = this;
    const lit = host.literal(host.rewrite(formula));
    host.watch(lit);
    this.guesses.push(lit);
  }
}
