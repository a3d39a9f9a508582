/** A profile is a language that random problems are written in. These functions put one together. */

export interface Profile {
  readonly preamble?: string;
  /** Sorts that get free constants, and whose terms are compared. */
  readonly sorts: readonly string[];
  /** Each is `SORT <- TEXT`, where `{S}` in the text stands for a term of sort S. */
  readonly forms: readonly string[];
  /** Sorts that quantifiers range over. */
  readonly quantified?: readonly string[];
  /** Its problems take this many times as long as most, so it gets that many times fewer. */
  readonly cost?: number;
}

export function mix(...parts: Profile[]): Profile {
  const union = (pick: (part: Profile) => readonly string[] | undefined): string[] => [
    ...new Set(parts.flatMap((part) => pick(part) ?? [])),
  ];
  return {
    preamble: union((part) => part.preamble?.split("\n")).join("\n"),
    sorts: union((part) => part.sorts),
    forms: union((part) => part.forms),
    quantified: union((part) => part.quantified),
  };
}

export function declared(...sorts: string[]): Profile {
  return { preamble: sorts.map((sort) => `(declare-sort ${sort} 0)`).join("\n"), sorts, forms: [] };
}

/** Free functions, each as its name, argument sorts and result sort. */
export function functions(...signatures: string[][]): Profile {
  const parts = signatures.map(([name, ...sorts]) => ({ name, range: sorts.pop(), domain: sorts }));
  return {
    preamble: parts
      .map((f) => `(declare-fun ${f.name} (${f.domain.join(" ")}) ${f.range})`)
      .join("\n"),
    sorts: [],
    forms: parts.map((f) => `${f.range} <- (${f.name} ${f.domain.map((s) => `{${s}}`).join(" ")})`),
  };
}

export function forms(sorts: string[], text: string): Profile {
  return { sorts, forms: text.split(";").map((form) => form.trim()) };
}

export function axioms(variables: string, ...bodies: string[]): Profile {
  const preamble = bodies.map((body) => {
    const used = variables
      .match(/\(\w+ \w+\)/g)
      ?.filter((v) => new RegExp(`\\b${v.slice(1, v.indexOf(" "))}\\b`).test(body));
    return used?.length ? `(assert (forall (${used.join(" ")}) ${body}))` : `(assert ${body})`;
  });
  return { preamble: preamble.join("\n"), sorts: [], forms: [] };
}

export const over = (...quantified: string[]): Profile => ({ sorts: [], forms: [], quantified });
