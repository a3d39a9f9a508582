/** Checks that the places along a walk exist, and hold one letter. */
import type { Term } from "@satura/kernel";
import { Q } from "@satura/numbers";
import type { Assumptions } from "./assumptions.js";

export interface Place {
  readonly word: Term;
  readonly position: Term;
}

export interface Walk {
  readonly start: Place;
  readonly end: Place;
}

function exists(given: Assumptions, { word, position }: Place): boolean {
  const { words } = given;
  return given.entails(0, position) && given.entails(words.plus(position, 1), words.length(word));
}

/** Whether `built` takes its letter at this place from `source`, provided that both places exist. */
function copies(given: Assumptions, built: Place, source: Place): boolean {
  const { words } = given;
  const [x, index, patch] = built.word.args;
  const shift = words.minus(source.position, built.position);
  const isZero = ({ isConstant, constant }: typeof shift): boolean =>
    isConstant && Q.sign(constant) === 0;
  switch (words.operatorOf(built.word)) {
    case "concat":
      return built.word.args.some((part) => {
        const fits = part === source.word && isZero(shift);
        shift.addForm(words.length(part));
        return fits;
      });
    case "extract":
      return x === source.word && isZero(words.minus(shift, index));
    case "reverse":
      return (
        x === source.word &&
        isZero(words.minus(words.plus(source.position, built.position, 1), words.length(x)))
      );
    case "update":
      if (patch === source.word && isZero(words.plus(shift, index)) && given.entails(0, index))
        return true;
      return (
        x === source.word &&
        isZero(shift) &&
        (given.entails(index, -1) ||
          given.entails(words.plus(built.position, 1), index) ||
          given.entails(words.plus(index, words.length(patch)), built.position))
      );
    default:
      return false;
  }
}

/** Given that `from` exists. A place in a part, or in an extract, has a place in the whole. */
function leadsTo(given: Assumptions, from: Place, to: Place): boolean {
  const operatorOf = ({ word }: Place): string => given.words.operatorOf(word);
  if (from.position === to.position && given.find(from.word) === given.find(to.word)) return true;
  if (copies(given, to, from)) {
    const keepsPlace =
      operatorOf(to) === "update" && from.position === to.position && from.word === to.word.args[0];
    if (keepsPlace || ["concat", "reverse"].includes(operatorOf(to)) || exists(given, to))
      return true;
  }
  if (!copies(given, from, to)) return false;
  const keepsPlace =
    operatorOf(from) === "update" && from.position === to.position && to.word === from.word.args[0];
  return keepsPlace || ["extract", "reverse"].includes(operatorOf(from)) || exists(given, to);
}

/** Splits a certificate into its subjects and its walks. `undefined` if a walk is wrong. */
export function readWalks(
  given: Assumptions,
  certificate: readonly Term[],
): { subjects: Term[]; walks: Walk[] } | undefined {
  const { words } = given;
  const lists: Term[][] = [[]];
  // A walk starts with `true` and a word; an element may be `true` as well.
  certificate.forEach((term, i) => {
    const isMark =
      term === words.bank.true &&
      certificate.at(i + 2)?.sort === words.arithmetic.int &&
      words.isWordSort(certificate[i + 1].sort);
    if (isMark) lists.push([]);
    else lists[lists.length - 1].push(term);
  });
  const walks: Walk[] = [];
  for (const list of lists.slice(1)) {
    if (list.length % 2 !== 0) return undefined;
    const places = Array.from({ length: list.length / 2 }, (_, i) => ({
      word: list[2 * i],
      position: list[2 * i + 1],
    }));
    if (
      !places.every(
        ({ word, position }) =>
          words.isWordSort(word.sort) && position.sort === words.arithmetic.int,
      )
    )
      return undefined;
    if (
      !places.every((place, i) =>
        i === 0 ? exists(given, place) : leadsTo(given, places[i - 1], place),
      )
    )
      return undefined;
    walks.push({ start: places[0], end: places[places.length - 1] });
  }
  return { subjects: lists[0], walks };
}

/** Whether `element` is what stands at a place that exists, as a unit's or by a read. */
export function standsAt(given: Assumptions, element: Term, { word, position }: Place): boolean {
  const { words } = given;
  if (words.operatorOf(word) === "unit" && word.args[0] === element) return true;
  const isRead = ["nth", "probe"].includes(words.operatorOf(element));
  return isRead && element.args[0] === word && given.equates(element.args[1], position);
}

/** The letters that a place in a literal may hold, as far as the bounds tell. */
export function lettersAt(
  given: Assumptions,
  { word, position }: Place,
): readonly number[] | undefined {
  const letters = given.words.lettersOf(word);
  const search = (passes: (index: number) => boolean): number => {
    let [low, high] = [0, letters?.length ?? 0];
    while (low < high) {
      const middle = (low + high) >> 1;
      [low, high] = passes(middle) ? [low, middle] : [middle + 1, high];
    }
    return low;
  };
  const first = search((index) => !given.entails(index + 1, position));
  const end = search((index) => given.entails(position, index - 1));
  return letters?.slice(first, end);
}
