/**
 * Some plugins may help with any quantified problem, but the schedule asks them only after a while.
 * Their placeholders have stand-ins that fetch their code then, so that an easy problem never does.
 * The stand-ins stay in place, and so the solver keeps what its methods have learnt.
 */
import { subterms } from "@satura/kernel";
import type { Method, Problem } from "@satura/kernel";
import type { Term, Theory } from "@satura/kernel";
import type { LemmaSource, Planner, QuantifierModule } from "@satura/kernel/calculus";

type Load = () => Theory;

function hasAxiomsOverTheories({ shape }: Problem): boolean {
  return shape.quantified && shape.theories.size > 0;
}

function moduleOf(load: Load, name: string): QuantifierModule | undefined {
  return load().quantifierModules?.find((module) => module.name === name);
}

/** For a method whose calculus has the same name. */
export function methodFrom(load: Load, name: string): Method {
  return {
    name,
    calculus: name,
    engines: ["cdcl", "auto"],
    start(host) {
      let planner: Planner | undefined;
      return (problem, request) => {
        if (!hasAxiomsOverTheories(problem)) return undefined;
        planner ??= load()
          .methods?.find((method) => method.name === name)
          ?.start(host);
        return planner?.(problem, request);
      };
    },
  };
}

/** For a module that has only final lemmas, about containers. */
export function lemmasFrom(load: Load, name: string): QuantifierModule {
  return {
    name,
    start(host, request) {
      const isIndexed = ({ sort }: Term): boolean => host.registry.indexSorts(sort).length > 0;
      const seen = new Set<Term>();
      let source: LemmaSource | undefined;
      return {
        *final(round) {
          if (source === undefined) {
            const unseen = round.quantifiers.filter((literal) => !seen.has(literal));
            for (const literal of unseen) seen.add(literal);
            if (!round.terms.some(isIndexed) && ![...subterms(unseen)].some(isIndexed)) return [];
            source = moduleOf(load, name)?.start?.(host, request);
          }
          return source?.final === undefined ? [] : yield* source.final(round);
        },
      };
    },
  };
}

/** For a complete module. */
export function coverFrom(load: Load, name: string): QuantifierModule {
  return {
    name,
    cover: (host, problem, request) =>
      hasAxiomsOverTheories(problem)
        ? moduleOf(load, name)?.cover?.(host, problem, request)
        : undefined,
  };
}
