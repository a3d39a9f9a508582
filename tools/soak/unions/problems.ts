/** Small ground problems over a union of core theories, whose sorts nest at random. */
import type { Random } from "@satura/kernel";
import { CORE_THEORIES, type CoreTheory, type Operation, type Presentation } from "./theories.js";

export interface UnionProblem {
  readonly text: string;
  /** Has the same status, and no quantifier. */
  readonly twin: string;
}

const CONSTANTS = ["a", "b", "c"];

function present(names: readonly string[], random: Random): Presentation[] {
  const theories = random.shuffled(names).map((name) => CORE_THEORIES.get(name) as CoreTheory);
  const parts = theories
    .filter(({ isContainer }) => !isContainer)
    .map(({ forms }) => random.pick(forms)("", ""));
  if (parts.length === 0)
    parts.push({
      sort: "E",
      text: "(declare-sort E 0)",
      twin: "(declare-sort E 0)",
      operations: [],
    });
  for (const { forms } of theories.filter(({ isContainer }) => isContainer)) {
    const held = (): string =>
      (random.chance(0.5) ? parts[parts.length - 1] : random.pick(parts)).sort;
    parts.push(random.pick(forms)(held(), held()));
  }
  return parts;
}

/** Free functions, so that sorts meet where they do not nest. */
function bridges(sorts: readonly string[], random: Random): Operation[] {
  return random
    .shuffled(sorts)
    .map((sort, i, all) => ({ name: `to${i}`, domain: [sort], range: all[(i + 1) % all.length] }));
}

export function randomUnion(names: readonly string[], random: Random): UnionProblem {
  const parts = present(names, random);
  const sorts = parts.map(({ sort }) => sort);
  const links = bridges(sorts, random);
  const operations = [...parts.flatMap((part) => part.operations), ...links];
  const made = new Map<string, string>();
  const instances = new Set<string>();

  const record = (head: string, args: readonly string[], sort: string): string => {
    const text = args.length === 0 ? head : `(${head} ${args.join(" ")})`;
    made.set(text, sort);
    for (const part of parts)
      for (const one of part.instances?.(text, sort, head, args) ?? []) instances.add(one);
    return text;
  };
  const apply = ({ name, domain, range, fixed = [] }: Operation, depth: number): string =>
    record(name, [...fixed, ...domain.map((sort) => term(sort, random.below(depth)))], range);
  // Terms recur, since unrelated ones seldom contradict each other.
  const term = (sort: string, depth: number): string => {
    const earlier = [...made].filter(([, its]) => its === sort);
    if (earlier.length > 0 && random.chance(0.3)) return random.pick(earlier)[0];
    if (depth > 0)
      return apply(random.pick(operations.filter(({ range }) => range === sort)), depth);
    return record(random.pick(CONSTANTS) + sort, [], sort);
  };
  const predicates = operations.filter(({ range }) => range === "Bool");
  const literal = (): string => {
    const sort = random.pick(sorts);
    const atom =
      predicates.length > 0 && random.chance(0.4)
        ? apply(random.pick(predicates), 3)
        : `(= ${term(sort, 1 + random.below(3))} ${term(sort, random.below(3))})`;
    return random.chance(0.3) ? `(not ${atom})` : atom;
  };
  const formulas = Array.from({ length: 3 + random.below(6) }, () =>
    random.chance(0.15) ? `(or ${literal()} ${literal()})` : literal(),
  );

  const script = (theories: readonly string[], asserted: readonly string[]): string =>
    [
      ...theories,
      ...links.map(({ name, domain, range }) => `(declare-fun ${name} (${domain[0]}) ${range})`),
      ...sorts.map((sort) =>
        CONSTANTS.map((name) => `(declare-const ${name}${sort} ${sort})`).join(" "),
      ),
      ...asserted.map((formula) => `(assert ${formula})`),
      "(check-sat)\n",
    ].join("\n");
  return {
    text: script(
      parts.map(({ text }) => text),
      formulas,
    ),
    twin: script(
      parts.map(({ twin }) => twin),
      [...instances, ...formulas],
    ),
  };
}
