import type { Theory } from "@satura/kernel";
import { arithmetic } from "@satura/theory-arithmetic";
import { pseudoBoolean } from "@satura/theory-pseudo-boolean";
import { check, commands, NAME, PRIORITY } from "./commands.js";

export { maximize, minimize, optimize, paretoFront, prefer } from "./queries.js";
export type { Goal, Optimization, Optimum } from "./queries.js";

/** Objectives and soft constraints. */
export function optimization(): Theory {
  return {
    name: NAME,
    requires: [arithmetic(), pseudoBoolean()],
    options: { [PRIORITY]: "lex" },
    commands,
    check,
  };
}
