import type { Lemmas } from "@satura/theory-sequences";
import type { Languages } from "../language/languages.js";
import type { Strings } from "../language/terms.js";
import type { Explorer } from "../regex/search.js";

/** What the parts of one solver share. */
export interface Context {
  readonly strings: Strings;
  readonly languages: Languages;
  readonly explorer: Explorer;
  readonly lemmas: Lemmas;
}
