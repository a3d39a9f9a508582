/** Arithmetic has no reason to keep words short, but short ones are cheap, and often enough. */
import type { Term } from "@satura/kernel";
import { MAX_LENGTH } from "../words/letters.js";
import type { Amount, Words } from "../words/words.js";
import type { Lemmas } from "./lemmas.js";

const LONG = 5000;
/** After so many failed candidates, and each time their number has doubled, the search starts afresh. */
const FIRST_RESTART = 24;

export class Brevity {
  /** The bound that each very long word has last been asked to keep. */
  private readonly ceilings = new Map<Term, number>();
  private restarts = 0;

  constructor(
    private readonly words: Words,
    private readonly lemmas: Lemmas,
  ) {}

  /** Asks for shorter words, by ever laxer bounds. False if it has nothing to ask. */
  shorten(rows: readonly Term[], valueOf: (amount: Amount) => number, failures: number): boolean {
    const { words, ceilings } = this;
    if (failures === 0) this.restarts = 0;
    const bounds = rows.flatMap((row) => {
      const ceiling = 16 * (ceilings.get(row) ?? 4);
      const length = words.length(row);
      if (length.isConstant || ceiling > MAX_LENGTH || valueOf(length) <= Math.max(ceiling, LONG))
        return [];
      ceilings.set(row, ceiling);
      return [words.le(length, ceiling)];
    });
    if (failures >= FIRST_RESTART * 2 ** this.restarts) {
      const ceiling = 2 ** ++this.restarts;
      const open = rows.map((row) => words.length(row));
      const leaves = open.filter(
        ({ coefficients, constant }) => coefficients.size === 1 && constant === 0,
      );
      for (const length of leaves) bounds.push(words.le(length, ceiling));
    }
    if (bounds.length > 0) this.lemmas.steer(bounds);
    return bounds.length > 0;
  }
}
