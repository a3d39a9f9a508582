/** Connects the page's controls to the solver's threads. */
import { Editor } from "./editor/editor.js";
import { GALLERY } from "./gallery.js";
import type { Fault, Finding, Reply, Work } from "./protocol.js";
import { linkTo, save, savedWork, workInLink } from "./storage.js";
import { Thread } from "./thread.js";
import { html } from "./views/dom.js";
import { showFindings, showVerdict } from "./views/results.js";

const MILLISECONDS_BEFORE_LINT = 400;

function byId<E extends HTMLElement = HTMLElement>(id: string): E {
  return document.getElementById(id) as E;
}

class Playground {
  private readonly problem = new Editor(byId("problem"), "Problem", () => this.changed());
  private readonly axioms = new Editor(byId("axioms"), "Axioms", () => this.changed());
  private readonly engine = byId<HTMLSelectElement>("engine");
  private readonly gallery = byId<HTMLSelectElement>("gallery");
  private readonly solver = new Thread((reply) => this.fromSolver(reply));
  private readonly linter = new Thread((reply) => reply.kind === "done" && this.mark(reply.faults));
  private readonly analyst = new Thread(
    (reply) => reply.kind === "done" && this.showAnalysis(reply.output, reply.faults),
  );
  private disabled = new Set<string>();
  private plugins: readonly string[] = [];
  private findings: Finding[] = [];
  private startedAt = 0;
  private lintTimer: number | undefined;

  start(): void {
    const own = html("option", { hidden: "" }, ["Your own problem"]);
    this.gallery.append(...GALLERY.map(({ title }) => html("option", {}, [title])), own);
    this.gallery.addEventListener("change", () =>
      this.load(GALLERY[this.gallery.selectedIndex] ?? this.work),
    );
    this.engine.addEventListener("change", () => this.changed());
    byId("run").addEventListener("click", () => this.solve());
    byId("stop").addEventListener("click", () => this.stop());
    byId("analyze").addEventListener("click", () => this.analyze());
    byId("share").addEventListener("click", () => void this.share());
    addEventListener("hashchange", () => this.load(workInLink() ?? this.work));
    addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
      if (key === "Enter" && (ctrlKey || metaKey)) this.solve();
    });
    const damaged = location.hash.length > 1 && workInLink() === undefined;
    this.load(workInLink() ?? savedWork() ?? GALLERY[0]);
    if (damaged)
      showVerdict(
        byId("verdict"),
        "",
        "This link is damaged or cut short, so its problem could not be opened.",
      );
  }

  private get work(): Work {
    const engine = this.engine.value as Work["engine"];
    return {
      problem: this.problem.text,
      axioms: this.axioms.text,
      engine,
      disabled: [...this.disabled],
    };
  }

  private load({ problem, axioms, engine, disabled }: Work): void {
    this.solver.stop();
    this.setRunning(false);
    [this.problem.text, this.axioms.text, this.engine.value] = [problem, axioms, engine];
    this.disabled = new Set(disabled);
    this.showSwitches();
    byId<HTMLDetailsElement>("axioms-pane").open = axioms !== "";
    for (const id of ["results", "analysis", "progress"]) byId(id).replaceChildren();
    showVerdict(
      byId("verdict"),
      "",
      "Press Solve, or Ctrl+Enter. Everything runs in your browser.",
    );
    this.changed();
  }

  private changed(): void {
    const { work } = this;
    save(work);
    // From here on the saved work counts, and a reload must not go back to the link's.
    if (location.hash !== "") history.replaceState(null, "", location.pathname + location.search);
    const index = GALLERY.findIndex(({ problem }) => problem === work.problem);
    this.gallery.selectedIndex = index < 0 ? GALLERY.length : index;
    byId("about").textContent = GALLERY[index]?.about ?? "Write a problem in SMT-LIB or TPTP.";
    byId("share").textContent = "Copy link";
    clearTimeout(this.lintTimer);
    this.lintTimer = setTimeout(
      () => this.linter.start({ kind: "lint", work }),
      MILLISECONDS_BEFORE_LINT,
    );
  }

  private showSwitches(): void {
    const switches = this.plugins.map((name) => {
      const box = html("input", { type: "checkbox" });
      box.checked = !this.disabled.has(name);
      box.addEventListener("change", () => {
        if (box.checked) this.disabled.delete(name);
        else this.disabled.add(name);
        this.changed();
      });
      return html("label", {}, [box, ` ${name}`]);
    });
    byId("theories").replaceChildren(...switches);
  }

  private setRunning(running: boolean): void {
    const stop = byId<HTMLButtonElement>("stop");
    if (!running && document.activeElement === stop) byId("run").focus();
    stop.disabled = !running;
  }

  private solve(): void {
    this.findings = [];
    this.startedAt = performance.now();
    this.setRunning(true);
    byId("results").replaceChildren();
    showVerdict(byId("verdict"), "", "Searching…");
    this.solver.start({ kind: "solve", work: this.work });
  }

  private stop(): void {
    this.solver.stop();
    this.finish(this.findings.map(({ word }) => word).join("\n"), []);
    showVerdict(byId("verdict"), "stopped", "The search was stopped before it had an answer.");
  }

  private fromSolver(reply: Reply): void {
    if (reply.kind === "finding") this.findings.push(reply.finding);
    else if (reply.kind === "progress")
      this.showProgress(`${(reply.steps / 1e6).toFixed(1)} million steps, `);
    else if (reply.kind === "done") this.finish(reply.output, reply.faults);
    else if (this.plugins.length === 0) {
      this.plugins = reply.names;
      this.showSwitches();
    }
  }

  private showProgress(work: string): void {
    byId("progress").textContent =
      `${work}${((performance.now() - this.startedAt) / 1000).toFixed(2)} s`;
  }

  private finish(output: string, faults: readonly Fault[]): void {
    const verdict = byId("verdict");
    this.setRunning(false);
    this.showProgress("");
    showVerdict(verdict, "", "There is no answer. An SMT-LIB problem needs a (check-sat).");
    showFindings(verdict, byId("results"), this.findings, output);
    this.mark(faults);
    if (faults.length > 0) showVerdict(verdict, "error", describe(faults[0]));
  }

  private mark(faults: readonly Fault[]): void {
    this.problem.mark(faults.filter(({ where }) => where === "problem"));
    this.axioms.mark(faults.filter(({ where }) => where === "axioms"));
  }

  private analyze(): void {
    byId("analysis").textContent = "Analyzing…";
    this.analyst.start({ kind: "analyze", work: this.work });
  }

  private showAnalysis(report: string, faults: readonly Fault[]): void {
    byId("analysis").textContent = [...faults.map(describe), report].join("\n");
  }

  private async share(): Promise<void> {
    const link = linkTo(this.work);
    history.replaceState(null, "", link);
    try {
      await navigator.clipboard.writeText(link);
      byId("share").textContent = "Link copied";
    } catch {
      byId("share").textContent = "The link is in the address bar";
    }
  }
}

function describe({ where, line, column, message }: Fault): string {
  return `In the ${where}, line ${line}, column ${column}: ${message}`;
}

new Playground().start();
