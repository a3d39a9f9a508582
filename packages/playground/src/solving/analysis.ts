/** The report under "Your own theory". */
import type { Work } from "../protocol.js";
import { html, note } from "../views/dom.js";
import { noticesView } from "../views/lists.js";
import { isSameWork } from "../work/format.js";
import { Thread } from "./thread.js";

export class Analysis {
  private readonly thread = new Thread();
  private readonly banner = html("p", { class: "error" }, [
    "Out of date: the input has changed. Analyze again.",
  ]);
  private readonly body = html("div");
  private work: Work | undefined;

  constructor(
    private readonly parent: HTMLElement,
    private readonly currentWork: () => Work,
  ) {
    parent.append(this.body);
  }

  clear(): void {
    this.thread.stop();
    this.work = undefined;
    this.body.replaceChildren();
    this.markIfStale();
  }

  async analyze(): Promise<void> {
    this.clear();
    const work = (this.work = this.currentWork());
    this.body.append(note("Analyzing…"));
    const { notices, output, failure, isStopped } = await this.thread.run({
      kind: "analyze",
      work,
    });
    if (isStopped) return;
    this.body.replaceChildren(
      noticesView(notices),
      output.length > 0
        ? html("pre", {}, output)
        : note(failure ?? "Not analyzed, because part of the input could not be read."),
    );
  }

  markIfStale(): void {
    const isStale = this.work !== undefined && !isSameWork(this.work, this.currentWork());
    if (!isStale) this.banner.remove();
    else if (!this.banner.isConnected) this.parent.prepend(this.banner);
    this.body.classList.toggle("stale", isStale);
  }
}
