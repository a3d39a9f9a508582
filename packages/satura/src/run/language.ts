import type { Language } from "./options.js";

/** Tells the languages apart by the file's extension, and failing that by the first token. */
export function detectLanguage(text: string, file = ""): Language {
  if (/\.smt2?(?:\.gz)?$/i.test(file)) return "smt2";
  if (/\.(?:p|ax|tptp)(?:\.gz)?$/i.test(file)) return "tptp";
  return /^\s*(?:[(;]|$)/.test(text) ? "smt2" : "tptp";
}
