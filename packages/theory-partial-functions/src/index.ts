import { expectRecord, type Theory } from "@satura/kernel";
import { DeclaredSymbols, moduleAlone } from "@satura/kernel/calculus";
import { checkStep, EVANS_RULES } from "./check.js";
import { THEORY } from "./evans/calculus.js";
import { evansMethods } from "./evans/methods.js";
import { hierarchicSuperposition } from "./hierarchic/method.js";
import { extensionModule } from "./local/module.js";

export interface PartialFunctionOptions {
  /** Functions that may be undefined. In SMT-LIB: `(declare-fun car (List) Item :partial)`. */
  readonly partial?: readonly string[];
  /** Functions whose axioms the caller vouches to be local. In SMT-LIB: `:local`. */
  readonly local?: readonly string[];
}

/** Partial functions under Evans equality, and shallow and local extensions of a base theory. */
export function partialFunctions(options: PartialFunctionOptions = {}): Theory {
  expectRecord("options", options);
  const partial = new DeclaredSymbols("partial", options.partial, ({ range }, bank) =>
    range === bank.bool
      ? "a predicate is true or false wherever its arguments are defined"
      : undefined,
  );
  const local = new DeclaredSymbols("local", options.local, ({ domain }) =>
    domain.length === 0 ? "a constant has no instances" : undefined,
  );
  const extension = extensionModule(local);
  return {
    name: THEORY,
    trustedRules: EVANS_RULES,
    annotate: (...declaration) =>
      partial.annotate(...declaration) || local.annotate(...declaration),
    claims: (problem, { bank }) => partial.in(bank, problem).length > 0,
    quantifierModules: [extension],
    methods: [
      ...evansMethods(partial),
      moduleAlone(extension, {
        replaces: ["shallow-extension"],
        engines: ["cdcl", "auto"],
        isReduction: true,
      }),
      hierarchicSuperposition,
    ],
    checkStep,
  };
}
