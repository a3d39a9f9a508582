import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

type Tokens = readonly (readonly [pattern: RegExp, style: string | null])[];

const SMTLIB: Tokens = [
  [/^;.*/, "comment"],
  [/^"(?:[^"]|"")*"?/, "string"],
  [/^\|[^|]*\|?/, null],
  [
    /^(?:(?:declare|define|check|get|set|reset)[\w-]*|assert|push|pop|exit|forall|exists|let|match)(?![^\s()])/,
    "keyword",
  ],
  [/^(?:\d[\d.]*|#[xb]\w+|true|false)(?![^\s()])/, "number"],
  [/^:[^\s()]+/, "variableName"],
  [/^[^\s()";|]+/, null],
];

const TPTP: Tokens = [
  [/^(?:%.*|\/\*.*?(?:\*\/|$))/, "comment"],
  [/^(?:"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?)/, "string"],
  [
    /^(?:cnf|fof|tff|include|axiom|hypothesis|(?:negated_)?conjecture|question|type|\$\w+)\b/,
    "keyword",
  ],
  [/^\d[\d./]*/, "number"],
  [/^[A-Z]\w*/, "variableName"],
  [/^\w+/, null],
];

/** The first token tells the two languages apart, as it does for the solver. */
const language = StreamLanguage.define<{ tokens?: Tokens }>({
  startState: () => ({}),
  copyState: (state) => ({ ...state }),
  token(stream, state) {
    if (stream.eatSpace()) return null;
    state.tokens ??= stream.match(/^[(;]/, false) ? SMTLIB : TPTP;
    const found = state.tokens.find(([pattern]) => stream.match(pattern));
    if (found === undefined) stream.next();
    return found?.[1] ?? null;
  },
});

const style = HighlightStyle.define([
  { tag: tags.comment, class: "comment" },
  { tag: tags.keyword, class: "keyword" },
  { tag: [tags.string, tags.number], class: "literal" },
  { tag: tags.variableName, class: "variable" },
]);

export const highlighting: Extension = [language, syntaxHighlighting(style)];
