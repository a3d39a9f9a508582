/** Decides when a solver that is asked again and again frees the terms of its earlier checks. */
import type { TermBank } from "@satura/kernel";

/** So many terms are never worth a sweep. */
const TOLERATED_TERMS = 4000;
/** A sweep loses what was learnt, so the bank must have grown this many times over since the last. */
const GROWTH = 4;

export class Sweeper {
  /** The size of the bank from which a sweep is due. The first check after a sweep shows it. */
  private limit: number | undefined;
  private hasRetracted = false;
  private running = 0;

  constructor(private readonly bank: TermBank) {}

  /** Notes that a formula no longer holds. Until then, the terms that were made are still of use. */
  retract(): void {
    this.hasRetracted = true;
  }

  /** To be called before a check, with all that it needs. True if terms were freed. */
  begin(roots: unknown): boolean {
    const { bank, limit = Infinity } = this;
    if (this.running++ > 0 || !this.hasRetracted || bank.size <= limit) return false;
    this.hasRetracted = false;
    this.limit = undefined;
    // What a program sets up at its start, it may keep anywhere and use for good.
    bank.keepAll(TOLERATED_TERMS / 4);
    bank.sweep(roots);
    return true;
  }

  end(): void {
    this.running--;
    const { size } = this.bank;
    this.limit ??= Math.max(size + TOLERATED_TERMS, GROWTH * (size - TOLERATED_TERMS / 2));
  }
}
