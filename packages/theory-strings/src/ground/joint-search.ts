/**
 * Letters for the free cells that several rows share, or one row repeats. The cells are chosen in
 * one order, each from the classes of characters that no language tells apart, and every automaton
 * reads on as far as it can. A combination of states that has failed once is not tried again.
 */
import { FREE } from "@satura/theory-sequences";
import * as C from "../regex/char-set.js";
import type { CharSet } from "../regex/char-set.js";
import type { Regex } from "../regex/regex.js";
import type { Explorer } from "../regex/search.js";

export interface Row {
  readonly regex: Regex;
  readonly cells: readonly number[];
  /** The letter that is pinned to each cell, or `FREE`. */
  readonly letters: readonly number[];
}

export function mintermsOf(roots: readonly Regex[]): CharSet[] {
  const regexes = new Set(roots);
  for (const { parts } of regexes) for (const part of parts) regexes.add(part);
  return C.minterms([...regexes].filter(({ kind }) => kind === "set").map(({ set }) => set));
}

/** The characters for each free cell; `none` if there are none; `undefined` after `limit` tries. */
export function solveJointly(
  explorer: Explorer,
  rows: readonly Row[],
  limit: number,
): Map<number, CharSet> | "none" | undefined {
  const ranks = new Map<number, number>();
  for (const { cells, letters } of rows.toSorted((a, b) => b.cells.length - a.cells.length)) {
    cells.forEach(
      (cell, i) => letters[i] === FREE && !ranks.has(cell) && ranks.set(cell, ranks.size),
    );
  }
  // A position is read once its cell and all before it are chosen. Until then the choice matters.
  const lastReads = new Array<number>(ranks.size).fill(0);
  const stages = rows.map(({ cells, letters }) => {
    let stage = 0;
    return cells.map((cell, i) => {
      const rank = letters[i] === FREE ? (ranks.get(cell) as number) : -1;
      stage = Math.max(stage, rank + 1);
      if (rank >= 0) lastReads[rank] = Math.max(lastReads[rank], stage);
      return stage;
    });
  });
  const lingering = [...lastReads.keys()].filter((rank) => lastReads[rank] > rank + 1);
  const options = mintermsOf(rows.map(({ regex }) => regex)).sort(
    (a, b) => C.dislike(a) - C.dislike(b),
  );
  /** For each chosen cell, the index of its option. */
  const choices: number[] = [];
  type Place = { readonly state: Regex; readonly position: number };
  const advance = (places: readonly Place[]): Place[] | undefined => {
    const advanced: Place[] = [];
    for (const [r, { cells, letters }] of rows.entries()) {
      let { state, position } = places[r];
      for (; stages[r][position] <= choices.length; position++) {
        const letter = letters[position];
        state = explorer.derive(
          state,
          letter === FREE ? options[choices[ranks.get(cells[position]) as number]][0] : letter,
        );
      }
      const left = cells.length - position;
      if (left < state.min || left > state.max || (left === 0 && !state.nullable)) return undefined;
      advanced.push({ state, position });
    }
    return advanced;
  };
  const start = advance(rows.map(({ regex }) => ({ state: regex, position: 0 })));
  if (start === undefined) return "none";
  const path = [start];
  const seen = new Set<string>();
  for (let option = 0, tries = 0; path.length <= ranks.size;) {
    if (tries++ > limit) return undefined;
    if (option === options.length) {
      if (path.length === 1) return "none";
      path.pop();
      option = (choices.pop() as number) + 1;
      continue;
    }
    const depth = choices.push(option);
    const places = advance(path[path.length - 1]);
    const pending = places && lingering.filter((rank) => rank < depth && lastReads[rank] > depth);
    const key = `${depth}:${places?.map(({ state }) => state.id).join()}:${pending?.map((rank) => choices[rank]).join()}`;
    explorer.budget.spend(10 + rows.length + (lingering.length >> 1));
    if (places !== undefined && seen.size < seen.add(key).size) {
      path.push(places);
      option = 0;
    } else option = (choices.pop() as number) + 1;
  }
  return new Map(Array.from(ranks, ([cell, rank]) => [cell, options[choices[rank]]]));
}
