/** Finds a theory's sorts and operations, by trying each of its names on each list of sorts. */
import { isInputError, type Sort, type Term, type Theory } from "@satura/kernel";
import { tuples } from "@satura/kernel/calculus";
import type { ConformanceOptions } from "./options.js";
import type { Subject } from "./subject.js";

const MAX_ARITY = 3;
const VALUES_PER_SORT = 4;

export interface Operation {
  readonly domain: readonly Sort[];
  readonly range: Sort;
  apply(args: readonly Term[]): Term;
}

export interface Language {
  readonly sorts: readonly Sort[];
  readonly operations: readonly Operation[];
}

export function unlessRefused<T>(make: () => T): T[] {
  try {
    return [make()];
  } catch (error) {
    if (isInputError(error)) return [];
    throw error;
  }
}

function operationsNamed(subject: Subject, name: string, sorts: readonly Sort[]): Operation[] {
  const { environment } = subject;
  const { bank } = environment;
  const usable = [...new Set([...sorts, bank.bool])];
  const attempt = (domain: readonly Sort[], as?: Sort): Operation[] => {
    const apply = (args: readonly Term[]): Term =>
      environment.apply({ name, indices: [], as }, args);
    return unlessRefused(() => apply(domain.map((sort, i) => bank.variable(i, sort))))
      .filter(({ sort }) => usable.includes(sort))
      .map(({ sort }) => ({ domain, range: sort, apply }));
  };
  const found: Operation[] = [];
  for (let arity = 0; arity <= MAX_ARITY; arity++) {
    for (const domain of tuples(Array.from({ length: arity }, () => usable))) {
      const plain = attempt([...domain]);
      // A polymorphic constant such as an empty stack must be told its sort.
      found.push(
        ...(plain.length > 0 || arity > 0 ? plain : usable.flatMap((s) => attempt([], s))),
      );
    }
  }
  return found;
}

/** The theory's sorts. One with parameters gets `element` for each, and one with indices gets 2. */
function ownSorts(subject: Subject, theory: Theory, element: string): Sort[] {
  const names = [...(theory.signature?.names ?? []), ...subject.environment.sortNames()];
  return [...new Set(names)].flatMap((name) => {
    const applied = [1, 2, 3].map((arity) => `(|${name}|${` ${element}`.repeat(arity)})`);
    return [`|${name}|`, ...applied, `(_ |${name}| 2)`]
      .flatMap((text) => unlessRefused(() => subject.sort(text)))
      .slice(0, 1);
  });
}

function valuesOf({ solver: { registry } }: Subject, sort: Sort): Operation[] {
  const count = sort.theory === "" ? 0 : Math.min(VALUES_PER_SORT, registry.cardinality(sort));
  return Array.from({ length: count }, (_, i) => registry.valueAt(sort, i))
    .filter(({ args, symbol }) => args.length === 0 && symbol.theory !== "")
    .map((value) => ({ domain: [], range: sort, apply: () => value }));
}

export function languageOf(
  subject: Subject,
  theory: Theory,
  options: ConformanceOptions,
): Language {
  const declared = [...subject.environment.entries()].map(([name]) => name);
  const names = new Set(options.symbols ?? [...(theory.signature?.names ?? []), ...declared]);
  let sorts = options.sorts?.map((text) => subject.sort(text));
  let spare: Sort[] = [];
  if (sorts === undefined) {
    const element = subject.declareSort("U");
    const own = ownSorts(subject, theory, element).filter((sort) => sort.name !== element);
    sorts = [...new Set(own)];
    spare = [element, "Int", "Real"]
      .map((text) => subject.sort(text))
      .filter((s) => !own.includes(s));
  }
  const all = [...names].flatMap((name) => operationsNamed(subject, name, [...sorts, ...spare]));
  const mentions = ({ domain, range }: Operation, sort: Sort): boolean =>
    range === sort || domain.includes(sort);
  // An operator that takes any sort is tried on integers, and need not be on reals as well.
  const taken = spare.filter((sort) => all.some((one) => mentions(one, sort))).slice(0, 2);
  const unused = spare.filter((sort) => !taken.includes(sort));
  const chosen = [...sorts, ...taken];
  if (chosen.length === 0)
    throw new Error(`${theory.name} shows no sort or operator; give the smtlib or sorts option`);
  return {
    sorts: chosen,
    operations: [
      ...all.filter((one) => !unused.some((sort) => mentions(one, sort))),
      ...chosen.flatMap((sort) => valuesOf(subject, sort)),
    ],
  };
}
