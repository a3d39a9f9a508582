/** Solves the work, and keeps what is on screen true to the text it came from. */
import type { Work } from "../protocol.js";
import { byId, html } from "../views/dom.js";
import { noticesView } from "../views/lists.js";
import { showReport, showVerdict } from "../views/results.js";
import { isSameWork } from "../work/format.js";
import { Thread, type Report } from "./thread.js";

export class Solving {
  private readonly solver = new Thread();
  private readonly replayer = new Thread();
  /** The run that the result pane speaks of. */
  private shown: { readonly work: Work } | undefined;

  constructor(private readonly currentWork: () => Work) {
    this.solver.warm();
  }

  clear(message = "Press Solve, or Ctrl+Enter. Everything runs in your browser."): void {
    this.shown = undefined;
    this.solver.stop();
    this.replayer.stop();
    this.setRunning(false);
    for (const id of ["results", "notices", "progress"]) byId(id).replaceChildren();
    showVerdict(byId("verdict"), { word: "", explanation: message });
    this.markIfStale();
  }

  /** Gives nothing if another run, or another document, has taken its place. */
  async solve(): Promise<Report | undefined> {
    this.clear("Searching…");
    const work = this.currentWork();
    const shown = (this.shown = { work });
    const start = performance.now();
    const showProgress = (effort: string): void => {
      byId("progress").textContent =
        `${effort}${((performance.now() - start) / 1000).toFixed(2)} s`;
    };
    this.setRunning(true);
    const report = await this.solver.run({ kind: "solve", work }, (steps) =>
      showProgress(`${(steps / 1e6).toFixed(1)} million steps, `),
    );
    if (shown !== this.shown) return undefined;
    this.setRunning(false);
    showProgress("");
    byId("notices").replaceChildren(noticesView(report.notices));
    showReport(
      byId("verdict"),
      byId("results"),
      report,
      async (place) => (await this.replayer.run({ kind: "replay", work, place })).turns,
    );
    if (this.markIfStale()) return undefined;
    this.bringIntoView();
    return report;
  }

  stop(): void {
    this.solver.stop();
    this.solver.warm();
  }

  markIfStale(): boolean {
    const isStale = this.shown !== undefined && !isSameWork(this.shown.work, this.currentWork());
    const banner = byId("staleness");
    if (!isStale) banner.replaceChildren();
    else if (!banner.hasChildNodes())
      banner.append(
        html("p", { class: "error" }, ["Out of date: the input has changed. Solve again."]),
      );
    for (const id of ["verdict", "notices", "results"]) byId(id).classList.toggle("stale", isStale);
    return isStale;
  }

  /** On a narrow screen the result is below the editor. */
  private bringIntoView(): void {
    const { top, bottom } = byId("verdict").getBoundingClientRect();
    if (top < 0 || bottom > innerHeight / 2) byId("result").scrollIntoView();
  }

  private setRunning(running: boolean): void {
    const stop = byId<HTMLButtonElement>("stop");
    if (!running && document.activeElement === stop) byId("run").focus({ preventScroll: true });
    stop.disabled = !running;
  }
}
