import type { Plugin } from "../protocol.js";
import { html } from "./dom.js";

/** A checkbox for each plugin. They are changed in place, so that the focus stays. */
export class SwitchBoard {
  private readonly rows = new Map<string, { box: HTMLInputElement; reason: HTMLElement }>();
  private plugins: readonly Plugin[] = [];
  private off = new Set<string>();

  constructor(
    private readonly parent: HTMLElement,
    private readonly onChange: () => void,
  ) {}

  get disabled(): readonly string[] {
    return [...this.off].sort();
  }

  set disabled(names: readonly string[]) {
    this.off = new Set(names);
    this.show(this.plugins);
  }

  show(plugins: readonly Plugin[]): void {
    this.plugins = plugins;
    for (const { name, lacks } of plugins) {
      const { box, reason } = this.rows.get(name) ?? this.add(name);
      box.disabled = lacks !== undefined && this.off.has(lacks);
      box.checked = !this.off.has(name) && !box.disabled;
      reason.textContent = box.disabled ? ` (needs ${lacks})` : "";
    }
  }

  private add(name: string): { box: HTMLInputElement; reason: HTMLElement } {
    const row = {
      box: html("input", { type: "checkbox", name }),
      reason: html("span", { class: "note" }),
    };
    row.box.addEventListener("change", () => {
      if (!this.off.delete(name)) this.off.add(name);
      this.show(this.plugins);
      this.onChange();
    });
    this.parent.append(html("label", {}, [row.box, ` ${name}`, row.reason]));
    this.rows.set(name, row);
    return row;
  }
}
