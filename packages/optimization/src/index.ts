import { offer, type Theory } from "@satura/kernel";
import { arithmetic } from "@satura/theory-arithmetic";
import { pseudoBoolean } from "@satura/theory-pseudo-boolean";
import { check, commands, NAME, PRIORITY } from "./commands.js";
import { solve } from "./priorities.js";
import { OPTIMIZER } from "./service.js";

export { maximize, minimize, optimize, paretoFront, prefer } from "./queries.js";
export type { Goal, Optimization, Optimum } from "./queries.js";

/** Objectives and soft constraints. */
export function optimization(): Theory {
  return {
    name: NAME,
    requires: [arithmetic(), pseudoBoolean()],
    services: [offer(OPTIMIZER, solve)],
    options: { [PRIORITY]: "lex" },
    commands,
    check,
  };
}
