import { isVariable, type Sort, type Term } from "./term.js";

/** Writes a tree as an S-expression, cut short after `limit` characters. */
function showTree<T extends { readonly args: readonly T[] }>(
  root: T,
  head: (node: T) => string,
  limit: number,
): string {
  let text = "";
  const pending: (T | string)[] = [root];
  for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
    if (text.length > limit) return `${text}…`;
    if (typeof item === "string") text += item;
    else if (item.args.length === 0) text += head(item);
    else {
      text += `(${head(item)}`;
      pending.push(")");
      for (let i = item.args.length - 1; i >= 0; i--) pending.push(item.args[i], " ");
    }
  }
  return text;
}

function indexed({ name, indices }: { name: string; indices: readonly string[] }): string {
  return indices.length === 0 ? name : `(_ ${name} ${indices.join(" ")})`;
}

/** A term for messages. The readers' packages have the printers whose output reads back. */
export function showTerm(term: Term, limit = 400): string {
  return showTree(term, (t) => (isVariable(t) ? `X${t.variable}` : indexed(t.symbol)), limit);
}

export function showSort(sort: Sort): string {
  return showTree(sort, indexed, 400);
}
