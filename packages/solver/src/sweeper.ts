/** Decides when a solver that is asked again and again frees the terms of its earlier checks. */
import type { TermBank } from "@satura/kernel";

/** So many terms are never worth a sweep. */
const TOLERATED_TERMS = 4000;
/** A sweep loses what was learnt, so the bank must have grown this many times over since the last. */
const GROWTH = 4;

export class Sweeper {
  /** The terms that one check needs: those in the bank after the first since the last sweep. */
  private needed: number | undefined;
  private hasRetracted = false;
  private hasSwept = false;
  private running = 0;

  constructor(private readonly bank: TermBank) {}

  /** Notes that a formula no longer holds. Until then, the terms that were made are still of use. */
  retract(): void {
    this.hasRetracted = true;
  }

  /** To be called before a check, with all that it needs. True if terms were freed. */
  begin(roots: unknown): boolean {
    const { bank, needed } = this;
    if (this.running++ > 0 || !this.hasRetracted || needed === undefined) return false;
    if (bank.size <= TOLERATED_TERMS + GROWTH * needed) return false;
    this.hasRetracted = false;
    this.needed = undefined;
    // What a program sets up at its start, it may keep anywhere and use for good.
    if (!this.hasSwept) bank.keepAll(TOLERATED_TERMS);
    this.hasSwept = true;
    bank.sweep(roots);
    return true;
  }

  end(): void {
    this.running--;
    this.needed ??= Math.max(0, this.bank.size - (this.hasSwept ? TOLERATED_TERMS : 0));
  }
}
