/**
 * A solver keeps every term that it has built, also after `pop`. So a long conversation is moved
 * to a new solver now and then, by running the commands that are still in force once more.
 */

/** So many terms are never worth a move. */
const TOLERATED_TERMS = 10_000;
/** A move loses what was learnt, so the terms must have grown this many times over since the last. */
const GROWTH = 4;

interface Level {
  readonly commands: number;
  readonly characters: number;
}

export class Journal {
  private readonly commands: string[] = [];
  private readonly levels: Level[] = [];
  private characters = 0;
  /** How many levels must stay open for the journal to be void, or `Infinity` if it is not. */
  private voidFrom = Infinity;
  private firstTermCount: number | undefined;

  /** A script that rebuilds the names, the assertions and the levels. */
  get script(): string {
    return this.commands.join("");
  }

  record(command: string): void {
    this.commands.push(command);
    this.characters += command.length;
  }

  push(): void {
    this.levels.push({ commands: this.commands.length, characters: this.characters });
    this.record("(push)");
  }

  pop(count: number): void {
    const [level] = this.levels.splice(-count);
    this.commands.length = level.commands;
    this.characters = level.characters;
    if (this.levels.length < this.voidFrom) this.voidFrom = Infinity;
  }

  /** Notes a change that cannot be repeated. It ends with the current level, unless it is `lasting`. */
  spoil(lasting = false): void {
    this.voidFrom = Math.min(this.voidFrom, lasting ? 0 : this.levels.length);
  }

  /** Whether a solver that has built so many terms should be replaced. */
  isOutgrown(termCount: number): boolean {
    this.firstTermCount ??= this.commands.length === 0 ? 0 : termCount;
    const tolerated = TOLERATED_TERMS + Math.max(GROWTH * this.firstTermCount, this.characters);
    return this.voidFrom === Infinity && termCount > tolerated;
  }
}
