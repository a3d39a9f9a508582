/** Concatenation, extraction, update and reversal only move letters. A link says where to. */
import type { Term } from "@satura/kernel";
import type { LinearForm } from "@satura/numbers";
import type { Words } from "../words/words.js";

/** Position `p` of `inner` is position `offset + direction · p` of `outer`, if both exist. */
export interface Link {
  readonly inner: Term;
  readonly outer: Term;
  readonly offset: LinearForm;
  readonly direction: 1 | -1;
  /** For the patch of an update: it may overhang, and is not written at a negative offset. */
  readonly isPatch?: boolean;
  /** For the word under an update: the link skips these positions, unless `start` is negative. */
  readonly hole?: { readonly start: LinearForm; readonly end: LinearForm };
}

export function linksOf(words: Words, term: Term): Link[] {
  const [word, index, patch] = term.args;
  switch (words.operatorOf(term)) {
    case "concat": {
      let end = words.form(0);
      return term.args.map((inner) => {
        const offset = end;
        end = words.plus(offset, words.length(inner));
        return { inner, outer: term, offset, direction: 1 };
      });
    }
    case "extract":
      return [{ inner: term, outer: word, offset: words.form(index), direction: 1 }];
    case "reverse":
      return [
        { inner: term, outer: word, offset: words.plus(words.length(word), -1), direction: -1 },
      ];
    case "update": {
      const start = words.form(index);
      const hole = { start, end: words.plus(start, words.length(patch)) };
      return [
        { inner: patch, outer: term, offset: start, direction: 1, isPatch: true },
        { inner: word, outer: term, offset: words.form(0), direction: 1, hole },
      ];
    }
    default:
      return [];
  }
}
