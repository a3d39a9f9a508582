/**
 * A first-order search runs hundreds of functions, none of them for long, and V8 by default spends
 * much of the first seconds optimising them. This setting makes it wait. Flags that the optimiser
 * itself reads, such as its inlining limits, must not be set here: it runs on another thread, and
 * aborts the process if they change under it.
 */
import { builtIn } from "./built-ins.js";

/** A shorter run optimises little, and is spared loading `node:v8`. */
const UNTUNED_MILLISECONDS = 30;

/** Returns a function to call between the turns of a search. */
export function compilerTuner(): () => void {
  let due = Date.now() + UNTUNED_MILLISECONDS;
  return () => {
    // Node reports a flag that it does not know, and later versions of V8 renamed this one.
    if (Date.now() < due || !process.versions.v8.startsWith("11.")) return;
    due = Infinity;
    builtIn("node:v8").setFlagsFromString("--interrupt-budget=600000");
  };
}
