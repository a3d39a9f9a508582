import type { Table, Tables } from "../protocol.js";
import { html, note } from "./dom.js";
import { fillGradually, keyView, plainFormulas } from "./lists.js";

const CAVEATS: Readonly<Record<Tables["kind"], string | undefined>> = {
  whole: undefined,
  partial: "This is the known part of a model that may be infinite.",
  candidate: "This is a candidate, the search's best guess. It may be no model at all.",
};

function tableView({ title, header, rows, rest }: Table): HTMLElement {
  const heads = header.map((cell) => html("th", { scope: "col" }, [cell]));
  const table = html("table", { "aria-label": title }, [html("tr", {}, heads)]);
  const more = fillGradually(table, rows, (row) =>
    html(
      "tr",
      {},
      row.map((cell) => html("td", {}, [cell])),
    ),
  );
  return html("div", {}, [
    html("h3", {}, [title]),
    rows.length === 0 ? undefined : html("div", { class: "scroller" }, [table]),
    more,
    rest === undefined ? undefined : html("p", { class: "rest" }, [rest]),
  ]);
}

export function modelView({ kind, tables, unverified, key }: Tables): HTMLElement {
  const caveat = CAVEATS[kind];
  return html("div", {}, [
    caveat ? html("p", { class: kind === "candidate" ? "error" : "note" }, [caveat]) : undefined,
    tables.length === 0
      ? note("The problem has no symbol to give a value to.")
      : html("div", { class: "tables" }, tables.map(tableView)),
    ...(unverified.length === 0
      ? []
      : [html("h3", {}, ["Not known to be true in it"]), plainFormulas(unverified)]),
    keyView(key),
  ]);
}
