/** Whether rows of cells, some of them shared, can be filled with words of their languages. */
import { TooLarge, type Automata, type Language } from "./automata.js";

export interface Cell {
  /** The characters that it may hold. */
  readonly letters: Language;
}

export interface Row {
  readonly language: Language;
  readonly cells: readonly Cell[];
}

const MAX_CONFIGURATIONS = 100_000;

/** Goes through the cells in order, with every configuration that the choices so far can lead to. */
export function hasSolution(automata: Automata, rows: readonly Row[]): boolean {
  const order = [
    ...new Set(
      rows.toSorted((a, b) => b.cells.length - a.cells.length).flatMap(({ cells }) => cells),
    ),
  ];
  const characters = automata.representatives();
  const uses = new Map<Cell, number>();
  for (const { cells } of rows) for (const cell of cells) uses.set(cell, (uses.get(cell) ?? 0) + 1);
  const positions = rows.map(() => 0);
  const chosen = new Set<Cell>();
  let configurations = [
    { states: rows.map(({ language }) => language), letters: new Map<Cell, number>() },
  ];
  for (const cell of order) {
    chosen.add(cell);
    const readable = rows.map(({ cells }, r) => {
      const start = positions[r];
      for (; chosen.has(cells[positions[r]]); positions[r]++) {
        uses.set(cells[positions[r]], (uses.get(cells[positions[r]]) as number) - 1);
      }
      return cells.slice(start, positions[r]);
    });
    const next = new Map<string, (typeof configurations)[number]>();
    for (const character of characters.filter(
      (each) => automata.derive(cell.letters, each).hasEmpty,
    )) {
      for (const configuration of configurations) {
        const all = new Map(configuration.letters).set(cell, character);
        const states = configuration.states.map((from, r) =>
          readable[r].reduce(
            (state, read) => automata.derive(state, all.get(read) as number),
            from,
          ),
        );
        if (states.includes(automata.nothing)) continue;
        const letters = new Map([...all].filter(([each]) => uses.get(each) !== 0));
        next.set(`${states.map(({ id }) => id).join()}:${[...letters.values()].join()}`, {
          states,
          letters,
        });
        if (next.size > MAX_CONFIGURATIONS) throw new TooLarge();
      }
    }
    configurations = [...next.values()];
  }
  return configurations.some(({ states }) => states.every(({ hasEmpty }) => hasEmpty));
}
