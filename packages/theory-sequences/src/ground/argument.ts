/**
 * Why two cells hold one letter, in terms that fit many layouts. A route is walked again with a
 * symbolic position; what it needs are the equations that it crosses, and linear bounds that keep
 * the position inside each word. This is weak equivalence (Christ and Hoenicke, "Weakly equivalent
 * arrays", 2015) with shifts.
 */
import type { Lit, Term } from "@satura/kernel";
import { Q, type LinearForm } from "@satura/numbers";
import type { Amount } from "../words/words.js";
import type { Hop, Layout, Pin } from "./layout.js";
import type { Lemmas } from "./lemmas.js";

export class Argument {
  private readonly reasons = new Set<Lit>();
  /** Forms that are not negative: the strongest for each set of coefficients. */
  private readonly bounds = new Map<string, LinearForm>();
  /** Each walk is its words with their positions. */
  private readonly walks: [Term, LinearForm][][] = [];

  constructor(private readonly layout: Layout) {}

  /** How many conditions on numbers it has. The fewer, the more layouts a lemma rules out. */
  get size(): number {
    return this.bounds.size;
  }

  assume(reasons: Iterable<Lit>): void {
    for (const reason of reasons) this.reasons.add(reason);
  }

  atMost(left: Amount, right: Amount): void {
    const { words } = this.layout;
    const slack = words.minus(right, left);
    if (words.isNatural(slack)) return;
    const key = Array.from(slack.coefficients, ([{ id }, factor]) => `${id}*${Q.show(factor)}`)
      .sort()
      .join();
    const known = this.bounds.get(key);
    if (known === undefined || Q.compare(slack.constant, known.constant) < 0)
      this.bounds.set(key, slack);
  }

  equate(left: Amount, right: Amount): void {
    this.atMost(left, right);
    this.atMost(right, left);
  }

  /** Follows hops from a position of `from`, and gives the position in `to` where they end. */
  walk(from: Term, start: Amount, hops: readonly Hop[], to: Term): LinearForm {
    const { words, classes } = this.layout;
    let [word, position] = [from, words.form(start)];
    const visited: [Term, LinearForm][] = [[word, position]];
    const cross = (next: Term): void => {
      if (next === word) return;
      this.assume(classes.explain(word, next));
      visited.push([(word = next), position]);
    };
    this.within(word, position);
    for (const { link, isOutward } of hops) {
      cross(isOutward ? link.inner : link.outer);
      position = isOutward
        ? words.plus(link.offset).addForm(position, link.direction)
        : words.minus(position, link.offset).scale(link.direction);
      visited.push([(word = isOutward ? link.outer : link.inner), position]);
      if (link.hole !== undefined) this.avoid(link.hole.start, link.hole.end, position);
      else if (link.isPatch === true || !isOutward) this.within(word, position);
      if (link.isPatch === true) this.atMost(0, link.offset);
    }
    cross(to);
    this.walks.push(visited);
    return position;
  }

  /** The symbolic position of the letter that the nearest pin puts at a position of `word`. */
  trace(word: Term, position: number): { pin: Pin; position: LinearForm } | undefined {
    const { layout } = this;
    const route = layout.route(word, position, (cell) => layout.pinsAt(cell).length > 0);
    if (route === undefined) return undefined;
    const [pin] = layout.pinsAt(route.end);
    const back = route.hops
      .map(({ link, isOutward }) => ({ link, isOutward: !isOutward }))
      .reverse();
    return { pin, position: this.walk(pin.word, pin.element?.index ?? pin.position, back, word) };
  }

  /** The certificate is `subjects`, and then each walk after a `true`. */
  conclude(
    lemmas: Lemmas,
    rule: string,
    conclusions: readonly Term[],
    subjects: readonly Term[] = [],
  ): void {
    const { words } = this.layout;
    const bounds = Array.from(this.bounds.values(), (slack) => words.le(0, slack));
    const walks = (lemmas.recordsProof ? this.walks : []).flatMap((walk) => [
      words.bank.true,
      ...walk.flatMap(([word, position]) => [word, words.int(position)]),
    ]);
    lemmas.add(rule, [...this.reasons, ...bounds], conclusions, [...subjects, ...walks]);
  }

  private within(word: Term, position: LinearForm): void {
    const { words } = this.layout;
    this.atMost(0, position);
    this.atMost(words.plus(position, 1), words.length(word));
  }

  private avoid(start: LinearForm, end: LinearForm, position: LinearForm): void {
    const { words, valueOf } = this.layout;
    if (valueOf(position) < valueOf(start)) this.atMost(words.plus(position, 1), start);
    else if (valueOf(position) >= valueOf(end)) this.atMost(end, position);
    else this.atMost(start, -1);
  }
}
