/** Arithmetic has no reason to keep words short, but short ones are cheap, and often enough. */
import type { Term } from "@satura/kernel";
import type { LinearForm } from "@satura/numbers";
import { MAX_LENGTH } from "../words/letters.js";
import type { Amount, Words } from "../words/words.js";
import type { Lemmas } from "./lemmas.js";

const LONG = 5000;
/** So many candidates fail before lengths are bounded. */
const PATIENCE = 24;

export class Brevity {
  /** The bound that each very long word has last been asked to keep. */
  private readonly ceilings = new Map<Term, number>();
  private level = 0;
  /** The count of failures at which the search was last steered. */
  private steeredAt = -1;

  constructor(
    private readonly words: Words,
    private readonly lemmas: Lemmas,
  ) {}

  /** Asks for shorter words in place of very long ones, by ever laxer bounds. */
  shorten(rows: readonly Term[], valueOf: (amount: Amount) => number): boolean {
    const { words, ceilings } = this;
    const bounds = rows.flatMap((row) => {
      const ceiling = 16 * (ceilings.get(row) ?? 4);
      const length = words.length(row);
      if (length.isConstant || ceiling > MAX_LENGTH || valueOf(length) <= Math.max(ceiling, LONG))
        return [];
      ceilings.set(row, ceiling);
      return [words.le(length, ceiling)];
    });
    if (bounds.length > 0) this.lemmas.steer(bounds);
    return bounds.length > 0;
  }

  /**
   * Iterative deepening, lest the search escape each lemma by a longer word. The bound doubles when
   * the search cannot keep it, and when the failures have doubled.
   */
  deepen(rows: readonly Term[], valueOf: (amount: Amount) => number, failures: number): void {
    const { words } = this;
    if (failures < PATIENCE) {
      this.level = 0;
      return;
    }
    this.level = Math.max(this.level, 1 + Math.floor(Math.log2(failures / PATIENCE)));
    const isUnknown = ({ coefficients, constant }: LinearForm): boolean =>
      coefficients.size === 1 && constant === 0;
    const lengths = rows.map((row) => words.length(row)).filter(isUnknown);
    if (lengths.every((length) => valueOf(length) <= 2 ** this.level)) return;
    if (this.steeredAt === failures - 1) this.level++;
    this.steeredAt = failures;
    this.lemmas.steer(lengths.map((length) => words.le(length, 2 ** this.level)));
  }
}
