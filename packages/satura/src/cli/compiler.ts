/**
 * A search runs hundreds of functions, few of them for long, and V8 by default spends half of the
 * first second optimising them. This setting makes it wait. Flags that the optimiser itself reads,
 * such as its inlining limits, must not be set here: it runs on another thread, and aborts the
 * process if they change under it.
 */
import { builtIn } from "./built-ins.js";

const DEFAULT_BUDGET = 67_584;
const PATIENT_BUDGET = 450_000;

function setInterruptBudget(bytes: number): void {
  builtIn("node:v8").setFlagsFromString(`--interrupt-budget=${bytes}`);
}

/** Returns a function to call once a run proves long. A short one is spared loading `node:v8`. */
export function compilerTuner(): () => void {
  // Node reports a flag that it does not know, and later versions of V8 renamed this one.
  let isDue = process.versions.v8.startsWith("11.");
  return () => {
    if (!isDue) return;
    isDue = false;
    setInterruptBudget(PATIENT_BUDGET);
    // A code cache, which may be written at exit, is valid only under the flags of the next start.
    process.prependOnceListener("exit", () => setInterruptBudget(DEFAULT_BUDGET));
  };
}
