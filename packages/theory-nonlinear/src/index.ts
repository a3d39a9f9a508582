import type { Theory } from "@satura/kernel";
import { irrationalOf, LINEAR_ARITHMETIC } from "@satura/numbers";
import type { LinearArithmetic } from "@satura/numbers";
import { arithmetic } from "@satura/theory-arithmetic";
import { bitvectors } from "@satura/theory-bitvectors";
import { CoveringSolver } from "./ground/solver.js";
import { boundedSearch } from "./integers/bounded-search.js";
import { checkStep } from "./proof/check-step.js";
import { evaluateRoot, isOpen, signature } from "./roots.js";
import { THEORY } from "./values.js";

/** Decides polynomial constraints over the reals, and searches harder over the integers. */
export function nonlinear(): Theory {
  return {
    name: THEORY,
    requires: [arithmetic(), bitvectors()],
    signature,
    builder: {
      constructors: () => ({}),
      toJavaScript: (value) => irrationalOf(value)?.approximate(),
    },
    evaluate: (term, args, { bank }) => evaluateRoot(bank, term, args),
    leavesOpen: isOpen,
    groundSolver: (host) =>
      new CoveringSolver(host, host.service(LINEAR_ARITHMETIC) as LinearArithmetic),
    methods: [boundedSearch],
    checkStep: (step, { bank }, budget) => checkStep(bank, step, budget),
    decidedRules: ["root", "congruent", "residues"],
    trustedRules: ["covering", "bit-blasting"],
  };
}
