/** The options of Z3 and cvc5, which clients set whichever solver they have started. */

/** What those solvers call our options. */
const ALIASES: ReadonlyMap<string, string> = new Map([
  [":global-decls", ":global-declarations"],
  [":model", ":produce-models"],
  [":proof", ":produce-proofs"],
  [":unsat-core", ":produce-unsat-cores"],
  [":seed", ":random-seed"],
  [":smt.random-seed", ":random-seed"],
  [":sat.random-seed", ":random-seed"],
  [":tlimit-per", ":timeout"],
  [":smt.timeout", ":timeout"],
  [":solver.timeout", ":timeout"],
  [":soft-timeout", ":timeout"],
  [":smt.rlimit", ":rlimit"],
  [":rlimit-per", ":rlimit"],
  [":mbqi", ":smt.mbqi"],
  [":model-v2", ":model.v2"],
]);

const words = (text: string): string => text.trim().replace(/\s+/g, "|");

/** Each of Z3's modules has options of the form `module.name`. */
const Z3_MODULES = words(`ackermannization algebraic combined-solver fixedpoint fp fpa model
  model-evaluator nlsat nnf opt parallel parser pi pp rcf rewriter sat sls smt solver tactic`);
const Z3_OPTIONS = words(`auto-config debug-ref-count encoding memory-.* model-(?:compress|validate)
  stats type-check unicode verbose warning well-sorted-check`);
const CVC5_OPTIONS =
  words(`arith-.* arrays-.* bitblast.* bv-.* cbqi.* cegqi.* condense-function-values
  decision.* dt-.* e-matching enum-inst.* ext-rew.* ext-rewrite.* finite-model-find fmf-.* force-logic
  fp-exp fs-.* full-saturate-quant.* inst-.* interactive.* ite-simp macros-quant.* miniscope-quant.*
  multi-trigger-.* nl-.* output-lang.* prenex-quant.* pre-skolem-quant.* quant-.* quiet
  random-freq.* relevant-triggers repeat-simp sat-.* sets-ex[pt] simplification.* solve-.*
  stats-.* strict-parsing strings-.* symmetry-breaker term-db-.* theoryof-mode trigger-.* uf-.*
  unconstrained-simp user-pat`);
const TUNING = new RegExp(`^:(?:(?:${Z3_MODULES})\\..+|${Z3_OPTIONS}|${CVC5_OPTIONS})$`);

/** One spelling for all of an option's. Z3 ignores letter case, and takes `_` for `-`. */
export function canonicalOption(option: string): string {
  const plain = option.toLowerCase().replaceAll("_", "-");
  return ALIASES.get(plain) ?? plain;
}

/** Whether an option only steers another solver's search or display, and so no answer. */
export function isTuning(option: string): boolean {
  return TUNING.test(canonicalOption(option));
}
