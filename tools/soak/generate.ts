import type { Random } from "@satura/kernel";
import { parseScript, type Expression } from "./expression.js";
import type { Profile } from "./profile.js";

const HOLE = /\{([^}]*)\}/g;

interface Named {
  readonly text: string;
  readonly sort: string;
}

/** Writes random terms and formulas. It reuses terms, since unrelated ones seldom contradict. */
class Writer {
  readonly constants: Named[];
  private readonly forms: Named[];
  private readonly written: Named[] = [];
  private variables = 0;

  constructor(
    private readonly profile: Profile,
    private readonly random: Random,
    isLarge: boolean,
  ) {
    const count = (isLarge ? 3 : 1) + random.below(3);
    const sorts = profile.sorts.flatMap((sort) => Array<string>(count).fill(sort));
    this.constants = sorts.map((sort, i) => ({ text: `c${i}`, sort }));
    this.forms = profile.forms
      .map((form) => form.split(" <- "))
      .map(([sort, text]) => ({ sort, text }));
  }

  formula(depth: number, scope: readonly Named[] = []): string {
    const { random } = this;
    const { quantified = [] } = this.profile;
    if (
      quantified.length > 0 &&
      scope.length < 3 &&
      random.chance(scope.length === 0 ? 0.5 : 0.25)
    ) {
      const variable = { text: `v${this.variables++}`, sort: random.pick(quantified) };
      const body = this.formula(depth + random.below(2), [...scope, variable]);
      return `(${random.chance(0.7) ? "forall" : "exists"} ((${variable.text} ${variable.sort})) ${body})`;
    }
    if (depth === 0) return random.chance(0.45) ? `(not ${this.atom(scope)})` : this.atom(scope);
    const connective = random.pick(["or", "or", "or", "and", "=>", "=", "xor", "ite"]);
    const parts = Array.from({ length: connective === "ite" ? 3 : 2 }, () =>
      this.formula(random.below(depth), scope),
    );
    return `(${connective} ${parts.join(" ")})`;
  }

  private atom(scope: readonly Named[]): string {
    const { random } = this;
    const predicates = this.forms.filter((form) => form.sort === "Bool");
    if (predicates.length > 0 && random.chance(0.35))
      return this.fill(random.pick(predicates), 2, scope);
    const sort = random.pick(this.profile.sorts);
    const count = random.chance(0.08) ? 3 + random.below(3) : 2;
    const terms = Array.from({ length: count }, () => this.term(sort, random.below(3), scope));
    return `(${count === 2 ? "=" : "distinct"} ${terms.join(" ")})`;
  }

  private fill(form: Named, depth: number, scope: readonly Named[]): string {
    return form.text.replace(HOLE, (_, sort: string) =>
      this.term(sort, this.random.below(depth + 1), scope),
    );
  }

  private term(sort: string, depth: number, scope: readonly Named[]): string {
    const { random } = this;
    const ofSort = (pool: readonly Named[]): Named[] => pool.filter((item) => item.sort === sort);
    const [variables, written, forms] = [scope, this.written, this.forms].map(ofSort);
    if (variables.length > 0 && random.chance(depth === 0 ? 0.7 : 0.2))
      return random.pick(variables).text;
    if (written.length > 0 && random.chance(0.2)) return random.pick(written).text;
    if (depth === 0 || forms.length === 0) {
      const constants = ofSort(this.constants);
      const leaves =
        constants.length > 0 ? constants : forms.filter(({ text }) => !text.includes("{"));
      return leaves.length > 0 ? random.pick(leaves).text : this.formula(0, scope);
    }
    const form = random.chance(0.03)
      ? { sort, text: `(ite ${this.atom(scope)} {${sort}} {${sort}})` }
      : random.pick(forms);
    const text = this.fill(form, depth - 1, scope);
    if (scope.length === 0 && text.length < 80) this.written.push({ text, sort });
    return text;
  }
}

/**
 * A script with one check, or now and then a random sequence of push, pop, assert and check.
 * A large one has many short clauses, so that it takes some search, and may make assumptions.
 */
export function randomScript(profile: Profile, random: Random, isLarge = false): Expression[] {
  const writer = new Writer(profile, random, isLarge);
  const structure = random.pick([0, 1, 2, 3]);
  const formula = (): string =>
    isLarge && random.chance(0.8)
      ? `(or ${writer.formula(0)} ${writer.formula(random.below(2))})`
      : writer.formula(random.below(structure + 1));
  const lines = [
    profile.preamble ?? "",
    ...writer.constants.map((c) => `(declare-fun ${c.text} () ${c.sort})`),
  ];
  const incremental = random.chance(0.15);
  let depth = 0;
  const size = 2 + random.below(profile.quantified?.length ? 4 : 9);
  for (let count = isLarge ? 5 * size : size; count > 0; count--) {
    if (isLarge && incremental && random.chance(0.1))
      lines.push(`(check-sat-assuming (${formula()} ${formula()}))`);
    if (incremental && random.chance(isLarge ? 0.2 : 0.4)) {
      const step = depth > 0 && random.chance(0.5) ? -1 : 1;
      lines.push("(check-sat)", step > 0 ? "(push 1)" : "(pop 1)");
      depth += step;
    }
    lines.push(`(assert ${formula()})`);
  }
  lines.push("(check-sat)", ...(depth > 0 ? [`(pop ${depth})`, "(check-sat)"] : []));
  return parseScript(lines.join("\n"));
}
