/**
 * Measures how late a limit could be noticed: the longest stretch in which a run polls none, and
 * the longest in which it does not pause, so that no `AbortSignal` could fire.
 */

export interface Gap {
  readonly milliseconds: number;
  /** The calls in progress at the stretch's last poll. */
  readonly endedIn: string;
}

const FRAMES = 7;
const NOTABLE_MILLISECONDS = 50;

export function processorMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

class Stretches {
  longest: Gap = { milliseconds: 0, endedIn: "" };
  private clock = performance.now();
  private processor = processorMilliseconds();

  look(): void {
    // The clock also counts other programs, and processor time V8's other threads.
    const milliseconds = Math.min(
      performance.now() - this.clock,
      processorMilliseconds() - this.processor,
    );
    if (milliseconds <= Math.max(this.longest.milliseconds, NOTABLE_MILLISECONDS)) return;
    const frames = new Error().stack?.match(/(?<=at )(?:new )?[\w.]+/g) ?? [];
    const callers = frames.filter((name) => !/Watch|Stretches|Budget|^get$|next/.test(name));
    const endedIn =
      callers[0] === "trial" ? this.longest.endedIn : callers.slice(0, FRAMES).join(" < ");
    this.longest = { milliseconds, endedIn };
  }

  end(): void {
    this.look();
    [this.clock, this.processor] = [performance.now(), processorMilliseconds()];
  }
}

/** Stands in for an abort signal, which a budget reads whenever it polls its limits. */
export class PollWatch {
  readonly unpolled = new Stretches();
  readonly unpaused = new Stretches();

  get aborted(): boolean {
    this.unpolled.end();
    this.unpaused.look();
    return false;
  }

  notePause(): void {
    this.unpolled.end();
    this.unpaused.end();
  }
}
