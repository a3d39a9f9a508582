import type { Theory } from "@satura/kernel";
import { LINEAR_ARITHMETIC, NON_LINEAR_TERMS } from "@satura/numbers";
import { Context } from "./context.js";
import { LinearizationSolver } from "./solver.js";

/** Cheap reasoning about products, quotients and remainders, on top of linear arithmetic. */
export function linearization(): Theory {
  return {
    name: NON_LINEAR_TERMS.theory,
    groundSolver(host) {
      const linear = host.service(LINEAR_ARITHMETIC);
      if (linear === undefined) throw new Error("linearization needs the arithmetic plugin");
      return new LinearizationSolver(new Context(host, linear));
    },
  };
}
