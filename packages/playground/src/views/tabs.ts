import { button, html } from "./dom.js";

export type Tab = readonly [title: string, render: () => Node];

/**
 * The tabs pattern of WAI-ARIA: one tab stop, and the arrow keys to move between tabs. A panel is
 * built when it is first shown and is then kept, so that the reader finds it as they left it.
 */
export function tabs(entries: readonly Tab[]): HTMLElement {
  const panels = entries.map(([title]) =>
    html("div", { role: "tabpanel", tabindex: 0, "aria-label": title }),
  );
  const buttons = entries.map(([title], i) => button(title, () => select(i), { role: "tab" }));
  function select(index: number): void {
    buttons.forEach((tab, i) => {
      tab.ariaSelected = String(i === index);
      tab.tabIndex = i === index ? 0 : -1;
      panels[i].hidden = i !== index;
    });
    if (!panels[index].hasChildNodes()) panels[index].append(entries[index][1]());
  }
  const list = html("div", { role: "tablist" }, buttons);
  list.addEventListener("keydown", ({ key, target }) => {
    if (key !== "ArrowLeft" && key !== "ArrowRight") return;
    const next =
      (buttons.indexOf(target as HTMLButtonElement) +
        (key === "ArrowLeft" ? buttons.length - 1 : 1)) %
      buttons.length;
    select(next);
    buttons[next].focus();
  });
  select(0);
  return html("div", {}, [list, ...panels]);
}
