/** The given-clause loop, one turn at a time. */
import type { Remark, Trace, Turn } from "../protocol.js";
import { button, html, note } from "./dom.js";

function section(title: string, remarks: readonly Remark[], whenEmpty: string): Node[] {
  const items = remarks.map(({ clause, why }) =>
    html("li", {}, [clause, html("div", { class: "note" }, [why])]),
  );
  return [
    html("h3", {}, [title]),
    items.length === 0 ? note(whenEmpty) : html("ol", { class: "formulas" }, items),
  ];
}

function turnView({ chosen, activated, generated, redundant, omitted }: Turn): Node[] {
  const kept =
    activated === undefined
      ? []
      : [{ clause: activated, why: activated === chosen.clause ? "unchanged" : "simplified" }];
  return [
    ...section("Chosen", [chosen], ""),
    ...section("Added to the active set", kept, "Nothing."),
    ...section("It gave", generated, "No inference."),
    ...section("Became redundant", redundant, "Nothing."),
    ...(omitted > 0 ? [note(`${omitted} more are not shown.`)] : []),
  ];
}

function traceView({ turns, total }: Trace): HTMLElement {
  const slider = html("input", {
    type: "range",
    min: 1,
    max: turns.length,
    value: 1,
    "aria-label": "Turn",
  });
  const [position, body] = [html("span"), html("div")];
  const move = (by: number): void => {
    slider.valueAsNumber += by;
    const listed = total > turns.length ? ` (the first ${turns.length} are kept)` : "";
    position.textContent = `Turn ${slider.value} of ${total}${listed}`;
    body.replaceChildren(...turnView(turns[slider.valueAsNumber - 1]));
  };
  slider.addEventListener("input", () => move(0));
  move(0);
  const controls = [
    button("Back", () => move(-1)),
    button("Next", () => move(1)),
    slider,
    position,
  ];
  return html("div", {}, [html("div", { class: "controls" }, controls), body]);
}

export function loopView(traces: readonly Trace[]): HTMLElement {
  if (traces.length === 0)
    return note("No saturation ran for this answer. Choose the saturation engine to watch one.");
  if (traces.length === 1) return traceView(traces[0]);
  const options = traces.map(({ total }, i) =>
    html("option", {}, [`Saturation ${i + 1}, with ${total} turns`]),
  );
  const choice = html("select", { "aria-label": "Saturation" }, options);
  const body = html("div", {}, [traceView(traces[0])]);
  choice.addEventListener("change", () =>
    body.replaceChildren(traceView(traces[choice.selectedIndex])),
  );
  return html("div", {}, [choice, body]);
}
