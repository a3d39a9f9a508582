const SIMPLE_SYMBOL = /^(?!-\d)[a-zA-Z_~!@$%^&*+=<>.?/-][\w~!@$%^&*+=<>.?/-]*$/;
const RESERVED_WORD =
  /^(?:[!_]|as|let|exists|forall|match|par|lambda|BINARY|DECIMAL|HEXADECIMAL|NUMERAL|STRING|assert|echo|exit|pop|push|reset|(?:check|declare|define|get|reset|set)-.*)$/;

export function quoteSymbol(name: string): string {
  return SIMPLE_SYMBOL.test(name) && !RESERVED_WORD.test(name) ? name : `|${name}|`;
}

export function quoteString(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}
