/**
 * A first-order search runs hundreds of functions, none of them for long, and V8 by default spends
 * much of the first seconds optimising and inlining them. These settings make it wait and inline
 * less.
 */
import { builtIn } from "./built-ins.js";

const FLAGS = ["--interrupt-budget=600000", "--max-inlined-bytecode-size=120", "--max-inlined-bytecode-size-cumulative=200"];
/** A shorter run optimises little, and is spared loading `node:v8`. */
const UNTUNED_MILLISECONDS = 30;

/** Returns a function to call between the turns of a search. */
export function compilerTuner(): () => void {
  let due = Date.now() + UNTUNED_MILLISECONDS;
  return () => {
    // Node reports a flag that it does not know, and later versions of V8 renamed the first.
    if (Date.now() < due || !process.versions.v8.startsWith("11.")) return;
    due = Infinity;
    for (const flag of FLAGS) builtIn("node:v8").setFlagsFromString(flag);
  };
}
