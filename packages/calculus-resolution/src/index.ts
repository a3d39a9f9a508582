import type { Theory } from "@satura/kernel";
import { checkStep } from "./check-step.js";
import { PRESETS, Run } from "./presets.js";

/** Ordered resolution with selection, and its refinements as presets. */
export function resolution(): Theory {
  return {
    name: "resolution",
    checkStep,
    decidedRules: ["boolean"],
    methods: [
      {
        name: "resolution",
        calculus: "resolution",
        engines: [],
        presets: Object.keys(PRESETS),
        start:
          (host) =>
          (problem, { preset = "ordered" }) => ({
            rationale: `${preset} resolution was asked for; it need not end on a satisfiable problem`,
            search: () => PRESETS[preset](new Run(host, problem)),
          }),
      },
    ],
  };
}
