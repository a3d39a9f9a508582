/** Connects the page's controls to the documents and to the solver's threads. */
import { Editor } from "./editor/editor.js";
import type { Work } from "./protocol.js";
import { Analysis } from "./solving/analysis.js";
import { Solving } from "./solving/solving.js";
import { Thread, type Report } from "./solving/thread.js";
import { byId } from "./views/dom.js";
import { SwitchBoard } from "./views/switches.js";
import { Desk } from "./work/desk.js";
import { isSameWork } from "./work/format.js";

const MILLISECONDS_BEFORE_LINT = 400;

class Playground {
  private readonly problem = new Editor(byId("problem"), "Problem", () => this.edited());
  private readonly axioms = new Editor(byId("axioms"), "Axioms", () => this.edited());
  private readonly engine = byId<HTMLSelectElement>("engine");
  private readonly switches = new SwitchBoard(byId("theories"), () => this.edited());
  private readonly desk = new Desk((work, complaint) => this.open(work, complaint));
  private readonly solving = new Solving(() => this.work);
  private readonly analysis = new Analysis(byId("analysis"), () => this.work);
  private readonly linter = new Thread();
  private lintTimer: number | undefined;

  start(): void {
    this.engine.addEventListener("change", () => this.edited());
    byId("run").addEventListener("click", () => void this.solve());
    byId("stop").addEventListener("click", () => this.solving.stop());
    byId("analyze").addEventListener("click", () => void this.analysis.analyze());
    byId("share").addEventListener("click", () => void this.share());
    addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
      if (key === "Enter" && (ctrlKey || metaKey)) void this.solve();
    });
    this.desk.start();
  }

  private get work(): Work {
    return {
      problem: this.problem.text,
      axioms: this.axioms.text,
      engine: this.engine.value as Work["engine"],
      disabled: this.switches.disabled,
    };
  }

  private open({ problem, axioms, engine, disabled }: Work, complaint?: string): void {
    this.problem.open(problem);
    this.axioms.open(axioms);
    this.engine.value = engine;
    this.switches.disabled = disabled;
    byId<HTMLDetailsElement>("axioms-pane").open = axioms !== "";
    this.solving.clear(complaint);
    this.analysis.clear();
    this.changed();
  }

  private edited(): void {
    this.desk.edited(this.work);
    this.solving.markIfStale();
    this.analysis.markIfStale();
    this.changed();
  }

  private changed(): void {
    byId("share").textContent = "Copy link";
    clearTimeout(this.lintTimer);
    this.lintTimer = setTimeout(() => void this.lint(), MILLISECONDS_BEFORE_LINT);
  }

  private async lint(): Promise<void> {
    const { work } = this;
    const report = await this.linter.run({ kind: "lint", work });
    if (isSameWork(work, this.work)) this.annotate(report);
  }

  private async solve(): Promise<void> {
    const report = await this.solving.solve();
    if (report !== undefined) this.annotate(report);
  }

  private annotate({ plugins, notices, failure, isStopped }: Report): void {
    if (failure !== undefined || isStopped) return;
    this.switches.show(plugins);
    this.problem.mark(notices.filter(({ where }) => where === "problem"));
    this.axioms.mark(notices.filter(({ where }) => where === "axioms"));
  }

  private async share(): Promise<void> {
    const link = this.desk.link(this.work);
    try {
      await navigator.clipboard.writeText(link);
      byId("share").textContent = "Link copied";
    } catch {
      byId("share").textContent = "The link is in the address bar";
    }
  }
}

new Playground().start();
