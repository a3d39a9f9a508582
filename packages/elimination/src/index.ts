import type { Search, Theory } from "@satura/kernel";
import type { Conclusion, Inquiry } from "@satura/kernel/query";
import { arithmetic } from "@satura/theory-arithmetic";
import { commands } from "./commands.js";
import { isNamed, shrunkCore } from "./cores.js";

export { eliminateQuantifiers, interpolate, minimalCore, simplify } from "./queries.js";

/** Z3's two names and cvc5's. */
const MINIMAL_CORES = [":smt.core.minimize", ":sat.core.minimize", ":minimal-unsat-cores"];

function* withMinimalCore(inquiry: Inquiry): Search<Conclusion> {
  return { result: (yield* shrunkCore(inquiry, isNamed)).result };
}

/** Simplification, quantifier elimination, interpolants and minimal cores. */
export function elimination(): Theory {
  return {
    name: "elimination",
    requires: [arithmetic()],
    commands,
    options: Object.fromEntries(MINIMAL_CORES.map((name) => [name, "false"])),
    refute: (inquiry) =>
      MINIMAL_CORES.some((name) => inquiry.option(name) === "true")
        ? withMinimalCore(inquiry)
        : undefined,
  };
}
