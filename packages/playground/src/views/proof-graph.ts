/** A proof as a graph. It starts with the steps nearest the contradiction, and opens on demand. */
import { graphlib, layout } from "@dagrejs/dagre";
import type { Proof, ProofNode } from "../protocol.js";
import { button, html, note, svg } from "./dom.js";
import { formulas, keyView } from "./lists.js";

const FIRST_SHOWN = 24;
const OPENED_AT_ONCE = 12;
const LABEL_LENGTH = 34;
const [CHARACTER_WIDTH, NODE_HEIGHT] = [7.3, 38];

interface Point {
  readonly x: number;
  readonly y: number;
}

class ProofGraph {
  readonly canvas = html("div", { class: "graph", role: "group", "aria-label": "Proof graph" });
  readonly details = html("div", { "aria-live": "polite" });
  private readonly shown: Set<number>;
  /** The steps that are shown, row by row. */
  private order: number[] = [];
  /** The way up to the selected step, which the down arrow retraces. */
  private readonly trail: number[] = [];
  private selected: number;
  private scale = 0.85;

  constructor(private readonly nodes: readonly ProofNode[]) {
    this.selected = nodes.length - 1;
    this.shown = new Set([this.selected]);
    for (const index of this.shown) {
      for (const parent of nodes[index].parents)
        if (this.shown.size < FIRST_SHOWN) this.shown.add(parent);
    }
    this.canvas.addEventListener("keydown", (event) => this.press(event));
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

  private press(event: KeyboardEvent): void {
    const { nodes, order, selected, trail } = this;
    const isConclusion = (index: number): boolean => nodes[index].parents.includes(selected);
    const moves: Readonly<Record<string, () => number | undefined>> = {
      ArrowUp: () => nodes[selected].parents.at(0),
      ArrowDown: () => trail.findLast(isConclusion) ?? order.find(isConclusion),
      ArrowLeft: () => order[order.indexOf(selected) - 1],
      ArrowRight: () => order[order.indexOf(selected) + 1],
      End: () => nodes.length - 1,
    };
    if (event.key === "Enter" || event.key === " ") this.open(selected);
    else if (Object.hasOwn(moves, event.key)) {
      if (event.key === "ArrowUp") trail.push(selected);
      this.selected = moves[event.key]() ?? selected;
      this.shown.add(this.selected);
      this.draw(true);
    } else return;
    event.preventDefault();
  }

  private captions(index: number): string[] {
    const { formula, label } = this.nodes[index];
    const hidden = this.hiddenParents(index).length;
    const start =
      formula.length > LABEL_LENGTH ? `${formula.slice(0, LABEL_LENGTH - 1)}…` : formula;
    return [start, hidden === 0 ? label : `${label} +${hidden}`];
  }

  private box(index: number, { x, y, width }: Point & { width: number }): SVGGElement {
    const { formula, label, kind } = this.nodes[index];
    const isSelected = index === this.selected;
    const box = svg(
      "g",
      {
        transform: `translate(${x} ${y})`,
        class: isSelected ? `${kind} selected` : kind,
        role: "button",
        tabindex: isSelected ? 0 : -1,
        "aria-label": `${formula}: ${label}`,
      },
      [
        svg("rect", { x: -width / 2, y: -NODE_HEIGHT / 2, width, height: NODE_HEIGHT, rx: 6 }),
        ...this.captions(index).map((caption, line) =>
          svg("text", { y: 15 * line - 3 }, [caption]),
        ),
      ],
    );
    box.addEventListener("click", () => this.open(index));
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
    const at = (index: number): Point => graph.node(`${index}`);
    this.order = shown.toSorted((a, b) => at(a).y - at(b).y || at(a).x - at(b).x);
    const boxes = shown.map((index) => this.box(index, graph.node(`${index}`)));
    const size = {
      viewBox: `0 0 ${width} ${height}`,
      width: width * this.scale,
      height: height * this.scale,
    };
    this.canvas.replaceChildren(svg("svg", size, [...edges, ...boxes]));
    this.describe();

    if (focus) boxes[shown.indexOf(this.selected)].focus({ preventScroll: true });
    const { x, y } = at(this.selected);
    requestAnimationFrame(() => {
      const { clientWidth, clientHeight } = this.canvas;
      this.canvas.scrollTo(x * this.scale - clientWidth / 2, y * this.scale - clientHeight / 2);
    });
  }

  private describe(): void {
    const { nodes, selected } = this;
    this.details.replaceChildren(
      html("h3", {}, [html("code", {}, [nodes[selected].formula])]),
      note(`Step ${selected + 1}: ${reason(nodes[selected])}`),
      formulas(nodes[selected].parents, (parent) =>
        html("li", { value: parent + 1 }, [nodes[parent].formula]),
      ),
    );
  }
}

function reason({ label, kind, parents }: ProofNode): string {
  if (kind === "input" || kind === "case") return label;
  const premises =
    parents.length === 0 ? "" : `, from ${parents.map((index) => index + 1).join(", ")}`;
  return `by ${label}${premises}${kind === "trusted" ? "; the checker trusts this step" : ""}`;
}

export function proofView({ nodes, key }: Proof): HTMLElement {
  const graph = new ProofGraph(nodes);
  const controls = html("div", { class: "controls" }, [
    button("−", () => graph.zoom(0.8), { "aria-label": "Zoom out" }),
    button("+", () => graph.zoom(1.25), { "aria-label": "Zoom in" }),
    note("Choose a step to open its premises, or use the arrow keys and Enter."),
  ]);
  const list = html("details", {}, [
    html("summary", {}, ["All steps, as a list"]),
    formulas(nodes, (node) =>
      html("li", {}, [node.formula, html("div", { class: "note" }, [reason(node)])]),
    ),
  ]);
  return html("div", {}, [graph.canvas, controls, graph.details, keyView(key), list]);
}
