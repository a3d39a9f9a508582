/** Lemmas against a layout in which two pins with different letters meet. */
import type { Term } from "@satura/kernel";
import type { Word } from "../words/letters.js";
import { Argument } from "./argument.js";
import type { Hop, Layout, Pin } from "./layout.js";
import type { Lemmas } from "./lemmas.js";

/** So many clashes are looked at in one round, and the most general of them are learnt. */
const MAX_CANDIDATES = 24;
const MAX_LEMMAS = 4;

export interface Clash {
  readonly source: Pin;
  readonly target: Pin;
  readonly hops: readonly Hop[];
}

/** The longest stretch around a position whose letters all pass a test. */
function stretch(word: Word, position: number, passes: (letter: number) => boolean): number[] {
  let [first, last] = [position, position];
  while (first > 0 && passes(word[first - 1])) first--;
  while (last + 1 < word.length && passes(word[last + 1])) last++;
  return [first, last];
}

function clashOf(layout: Layout, source: Pin): Clash | undefined {
  const rival = (cell: number): Pin | undefined =>
    layout.pinsAt(cell).find(({ letter }) => letter !== source.letter);
  const route = layout.route(
    source.word,
    source.position,
    (cell) => rival(cell) !== undefined,
    (cell) => layout.pinsAt(cell).length > 0,
  );
  if (route === undefined) return undefined;
  const target = rival(route.end) as Pin;
  // An element's walk to a literal says more than the walk back.
  if (source.element === undefined && target.element !== undefined) return undefined;
  return { source, target, hops: route.hops };
}

function argue(layout: Layout, { source, target, hops }: Clash): Argument {
  const argument = new Argument(layout);
  const start = source.element?.index ?? source.position;
  const position = argument.walk(source.word, start, hops, target.word);
  if (target.element !== undefined) argument.equate(position, target.element.index);
  else {
    const [first, last] = stretch(
      layout.words.lettersOf(target.word) as Word,
      target.position,
      (letter) => (source.element ? letter === target.letter : letter !== source.letter),
    );
    argument.atMost(first, position);
    argument.atMost(position, last);
  }
  return argument;
}

/** Learns from the clashes of a layout, and returns those that it used. */
export function align(layout: Layout, lemmas: Lemmas): Clash[] {
  const { words } = layout;
  const candidates: { clash: Clash; argument: Argument }[] = [];
  const used = new Set<Pin>();
  for (const pin of layout.clashingPins()) {
    const clash = used.has(pin) ? undefined : clashOf(layout, pin);
    if (clash === undefined) continue;
    used.add(clash.target);
    if (candidates.push({ clash, argument: argue(layout, clash) }) === MAX_CANDIDATES) break;
  }
  const best = candidates.sort((a, b) => a.argument.size - b.argument.size).slice(0, MAX_LEMMAS);
  for (const { clash, argument } of best) {
    const [left, right] = [clash.source, clash.target].map(
      ({ element, letter }): Term => element?.term ?? words.elementOf(letter),
    );
    if (clash.source.element === undefined) argument.conclude(lemmas, "alignment", []);
    else {
      const isInteger = left.sort === words.arithmetic.int;
      for (const equal of isInteger ? words.same(left, right) : [words.bank.equal(left, right)]) {
        argument.conclude(lemmas, "alignment", [equal], [left, right]);
      }
    }
  }
  return best.map(({ clash }) => clash);
}
