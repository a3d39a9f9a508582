/** Measures how late a limit could be noticed: the longest stretch in which a run polls none. */

export interface Gap {
  readonly milliseconds: number;
  /** The calls in progress when the stretch ended. */
  readonly endedIn: string;
}

const FRAMES = 7;

export function processorMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Stands in for an abort signal, which a budget reads whenever it polls its limits. */
export class PollWatch {
  private longest: Gap = { milliseconds: 0, endedIn: "" };
  private clock = performance.now();
  private processor = processorMilliseconds();

  get aborted(): boolean {
    this.notePoll();
    return false;
  }

  close(): Gap {
    this.notePoll();
    return this.longest;
  }

  private notePoll(): void {
    const [clock, processor] = [performance.now(), processorMilliseconds()];
    // The clock also counts other programs, and processor time V8's other threads.
    const milliseconds = Math.min(clock - this.clock, processor - this.processor);
    if (milliseconds > this.longest.milliseconds) {
      const frames = new Error().stack?.match(/(?<=at )(?:new )?[\w.]+/g) ?? [];
      const callers = frames.filter((name) => !/PollWatch|Budget|^get$|next/.test(name));
      this.longest = { milliseconds, endedIn: callers.slice(0, FRAMES).join(" < ") };
    }
    [this.clock, this.processor] = [clock, processor];
  }
}
