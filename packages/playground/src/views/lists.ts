/** Long lists open a part at a time, so that nothing is cut and the page stays quick. */
import type { Key, Notice } from "../protocol.js";
import { button, html } from "./dom.js";

const FIRST_SHOWN = 50;

/** Fills `container`, and returns the button that shows more. It goes once all are shown. */
export function fillGradually<Item>(
  container: HTMLElement,
  items: readonly Item[],
  render: (item: Item) => Node,
): HTMLElement | undefined {
  let shown = 0;
  const extend = (): void => {
    const end = Math.min(items.length, shown * 4 + FIRST_SHOWN);
    for (; shown < end; shown++) container.append(render(items[shown]));
    more.textContent = `Show more (${items.length - shown} left)`;
    if (shown === items.length) more.remove();
  };
  const more = button("", extend);
  extend();
  return shown < items.length ? more : undefined;
}

export function formulas<Item>(items: readonly Item[], render: (item: Item) => Node): HTMLElement {
  const list = html("ol", { class: "formulas" });
  return html("div", {}, [list, fillGradually(list, items, render)]);
}

export function plainFormulas(texts: readonly string[]): HTMLElement {
  return formulas(texts, (text) => html("li", {}, [text]));
}

export function keyView(key: Key): HTMLElement | undefined {
  if (key.length === 0) return undefined;
  const list = html("dl", { class: "key" });
  const more = fillGradually(list, key, ([name, meaning]) => {
    const entry = document.createDocumentFragment();
    entry.append(html("dt", {}, [name]), html("dd", {}, [meaning]));
    return entry;
  });
  return html("div", {}, [html("h3", {}, ["Key"]), list, more]);
}

export function noticesView(notices: readonly Notice[]): HTMLElement {
  const list = html("div");
  const more = fillGradually(list, notices, ({ severity, where, line, column, message }) =>
    html("p", { class: severity }, [
      `${severity === "error" ? "Error" : "Note"} in the ${where}, line ${line}, column ${column}: ${message}`,
    ]),
  );
  return html("div", {}, [list, more]);
}
