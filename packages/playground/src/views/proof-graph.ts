/** A proof as a graph. It starts with the steps nearest the contradiction, and opens on demand. */
import { graphlib, layout } from "@dagrejs/dagre";
import type { ProofNode } from "../protocol.js";
import { button, html, note, svg } from "./dom.js";

const FIRST_SHOWN = 24;
const OPENED_AT_ONCE = 12;
const LABEL_LENGTH = 34;
const [CHARACTER_WIDTH, NODE_HEIGHT] = [7.3, 38];

interface Point {
  readonly x: number;
  readonly y: number;
}

class ProofGraph {
  readonly canvas = html("div", { class: "graph" });
  readonly details = html("div", { "aria-live": "polite" });
  private readonly shown: Set<number>;
  private selected: number;
  private scale = 0.85;

  constructor(private readonly nodes: readonly ProofNode[]) {
    this.selected = nodes.length - 1;
    this.shown = new Set([this.selected]);
    for (const index of this.shown) {
      for (const parent of nodes[index].parents)
        if (this.shown.size < FIRST_SHOWN) this.shown.add(parent);
    }
    this.draw(false);
  }

  zoom(factor: number): void {
    this.scale = Math.min(2, Math.max(0.2, this.scale * factor));
    this.draw(false);
  }

  private hiddenParents(index: number): number[] {
    return this.nodes[index].parents.filter((parent) => !this.shown.has(parent));
  }

  private open(index: number): void {
    this.selected = index;
    for (const parent of this.hiddenParents(index).slice(0, OPENED_AT_ONCE)) this.shown.add(parent);
    this.draw(true);
  }

  private captions(index: number): string[] {
    const { formula, rule } = this.nodes[index];
    const hidden = this.hiddenParents(index).length;
    const label =
      formula.length > LABEL_LENGTH ? `${formula.slice(0, LABEL_LENGTH - 1)}…` : formula;
    return [label, hidden === 0 ? rule : `${rule} +${hidden}`];
  }

  private box(index: number, { x, y, width }: Point & { width: number }): SVGGElement {
    const { formula, rule, trusted } = this.nodes[index];
    const classes = Object.entries({
      input: rule === "input",
      trusted,
      selected: index === this.selected,
    });
    const box = svg(
      "g",
      {
        transform: `translate(${x} ${y})`,
        class: classes.flatMap(([name, on]) => (on ? [name] : [])).join(" "),
        role: "button",
        tabindex: 0,
        "aria-label": `${formula}, by ${rule}`,
      },
      [
        svg("rect", { x: -width / 2, y: -NODE_HEIGHT / 2, width, height: NODE_HEIGHT, rx: 6 }),
        ...this.captions(index).map((caption, line) =>
          svg("text", { y: 15 * line - 3 }, [caption]),
        ),
      ],
    );
    box.addEventListener("click", () => this.open(index));
    box.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      this.open(index);
    });
    return box;
  }

  private draw(focus: boolean): void {
    const graph = new graphlib.Graph().setGraph({
      nodesep: 12,
      ranksep: 22,
      marginx: 8,
      marginy: 8,
    });
    const shown = [...this.shown];
    for (const index of shown) {
      const width =
        16 + CHARACTER_WIDTH * Math.max(...this.captions(index).map(({ length }) => length));
      graph.setNode(`${index}`, { width, height: NODE_HEIGHT });
    }
    for (const index of shown) {
      for (const parent of this.nodes[index].parents)
        if (this.shown.has(parent)) graph.setEdge(`${parent}`, `${index}`, {});
    }
    layout(graph);

    const { width = 0, height = 0 } = graph.graph() as { width?: number; height?: number };
    const edges = graph.edges().map((edge) => {
      const { points } = graph.edge(edge) as { points: Point[] };
      return svg("path", { d: `M${points.map(({ x, y }) => `${x} ${y}`).join("L")}` });
    });
    const boxes = shown.map((index) => this.box(index, graph.node(`${index}`)));
    const size = {
      viewBox: `0 0 ${width} ${height}`,
      width: width * this.scale,
      height: height * this.scale,
    };
    this.canvas.replaceChildren(svg("svg", size, [...edges, ...boxes]));
    this.describe();

    if (focus) boxes[shown.indexOf(this.selected)].focus({ preventScroll: true });
    const { x, y } = graph.node(`${this.selected}`) as Point;
    requestAnimationFrame(() => {
      const { clientWidth, clientHeight } = this.canvas;
      this.canvas.scrollTo(x * this.scale - clientWidth / 2, y * this.scale - clientHeight / 2);
    });
  }

  private describe(): void {
    const { formula, rule, parents, trusted } = this.nodes[this.selected];
    const premises = parents
      .slice(0, 50)
      .map((parent) => html("li", {}, [this.nodes[parent].formula]));
    this.details.replaceChildren(
      html("h3", {}, [html("code", {}, [formula])]),
      note(
        `by ${rule}${trusted ? ", which the checker trusts" : ""}${parents.length > 0 ? ", from" : ""}`,
      ),
      html("ol", { class: "formulas" }, premises),
    );
  }
}

export function proofView(nodes: readonly ProofNode[], verdict: string): HTMLElement {
  const graph = new ProofGraph(nodes);
  const controls = html("div", { class: "controls" }, [
    button("−", () => graph.zoom(0.8), { "aria-label": "Zoom out" }),
    button("+", () => graph.zoom(1.25), { "aria-label": "Zoom in" }),
    note("Choose a step to read it and to open its premises."),
  ]);
  return html("div", {}, [html("p", {}, [verdict]), graph.canvas, controls, graph.details]);
}
