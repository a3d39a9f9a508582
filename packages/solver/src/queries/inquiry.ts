/** Shows a solver to its plugins' queries, and holds their conclusions to the problem. */
import { InputError } from "@satura/kernel";
import type { Host, Problem } from "@satura/kernel";
import type { Request, Search, Step, Term } from "@satura/kernel";
import {
  undecided,
  type CheckOptions,
  type CheckResult,
  type Conclusion,
  type Inquiry,
  type Scoped,
  type ScopedList,
  type SubsolverOptions,
} from "@satura/kernel/query";
import type { Pipeline } from "../pipeline.js";
import type { AssertionStack } from "../scopes/stack.js";
import { NestedSolver } from "./subsolver.js";

export interface Occasion {
  readonly host: Host;
  readonly stack: AssertionStack<Step>;
  readonly problem: Problem;
  readonly request: Request;
  readonly options: CheckOptions;
  readonly newPipeline: () => Pipeline;
}

export class Inquirer {
  readonly inquiry: Inquiry;
  /** The results of subsolvers that hold the whole problem, and the refutations of the others. */
  private forked: WeakSet<CheckResult> | undefined;

  constructor({ host, stack, problem, request, options, newPipeline }: Occasion) {
    const omissions = stack.omissions.items;
    const { engine, methods, proof, core, model, seed } = options;
    const onResult = (result: CheckResult): void =>
      void (this.forked ??= new WeakSet()).add(result);
    this.inquiry = {
      ...host,
      problem,
      omissions,
      request,
      subsolver(own = {}) {
        const onRefutation = (result: CheckResult): void => {
          if (result.status === "unsat") onResult(result);
        };
        const inherited = { formulas: [], omissions: [], onResult: onRefutation };
        return new NestedSolver(host, newPipeline(), own, inherited);
      },
      option: (name) => options.options?.[name] ?? host.registry.optionDefault(name),
      scoped: <Item>(key: Scoped<Item>): ScopedList<Item> => stack.list(key),
      fork(own?: SubsolverOptions) {
        const defaults = { engine, methods, proof, core, model, seed, ...own };
        const inherited = { formulas: problem.formulas, omissions, onResult };
        return new NestedSolver(host, newPipeline(), defaults, inherited);
      },
    };
  }

  /** The answer of the plugin that offers one through `hook`. Of two, one would be ignored. */
  consult(hook: "check" | "refute"): Search<CheckResult> | undefined {
    const offers = this.inquiry.registry.theories.flatMap((theory) => {
      const search = theory[hook]?.(this.inquiry);
      return search === undefined ? [] : { name: theory.name, search };
    });
    if (offers.length > 1) {
      const names = offers.map(({ name }) => name).join(" and ");
      throw new InputError(`the plugins ${names} each want to answer this check`, "unsupported");
    }
    return offers.length === 0 ? undefined : this.accept(offers[0].search, offers[0].name);
  }

  private *accept(search: Search<Conclusion>, name: string): Search<CheckResult> {
    const { result, findings, ...claims } = yield* search;
    if (!this.follows(result, claims.supposed)) {
      return undecided(`the plugin ${name} answered ${result.status} for another problem`);
    }
    const found = findings === undefined ? undefined : { [name]: findings };
    return { ...result, ...claims, findings: found };
  }

  private follows(result: CheckResult, supposed: readonly Term[] = []): boolean {
    if (result.status === "unknown") return true;
    if (this.forked?.has(result) !== true) return false;
    const formulas = new Set(this.inquiry.problem.formulas);
    const isGiven = (step: Step): boolean => formulas.has(step) || supposed.includes(step.formula);
    return result.status === "sat" || result.core.every(isGiven);
  }
}
