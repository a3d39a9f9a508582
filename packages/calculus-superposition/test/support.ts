import { checkProof } from "@satura/checker";
import {
  Budget,
  finish,
  Problem,
  Statistics,
  type Host,
  type Outcome,
  type Random,
} from "@satura/kernel";

import { Session } from "satura";
import { Attempt } from "../src/attempt.js";
import { Preprocessor } from "../src/preprocessing/preprocessor.js";
import { withDefaults, type Strategy } from "../src/strategy.js";

export interface Run {
  readonly status: Outcome["status"] | "open";
  readonly attempt: Attempt;
}

export function subjectOf(text: string): { host: Host; preprocessor: Preprocessor } {
  const session = new Session({ methods: [], onOutput: () => undefined });
  finish(session.run(text, "tptp"));
  if (session.errors > 0) throw new Error("the problem could not be read");
  const { bank, registry, assertions } = session.prover;
  const host = { bank, registry, budget: new Budget(), statistics: new Statistics() } as Host;
  return { host, preprocessor: new Preprocessor(host, new Problem(assertions)) };
}

/** Runs one strategy on a TPTP problem. Throws if the checker does not accept a proof in full. */
export function runStrategy(text: string, changes: Partial<Strategy>, steps = 200_000): Run {
  const { host, preprocessor } = subjectOf(text);
  const attempt = new Attempt(host, preprocessor, withDefaults(changes), 0);
  const outcome = finish(attempt.run(steps));
  if (outcome?.status === "unsat") {
    const report = checkProof(
      outcome.refutation,
      preprocessor.problem.formulas.map((step) => step.formula),
      host.registry,
    );
    if (report.status === "invalid")
      throw new Error(`${report.reason}\n${JSON.stringify(changes)}\n${text}`);
    if (report.trusted.length > 0) throw new Error(`${report.trusted[0].rule} was not checked`);
  }
  return { status: outcome?.status ?? "open", attempt };
}

/** A few random clauses and definitions, about as often satisfiable as not. */
export function randomProblem(random: Random): string {
  const [openness, nesting, equality] = [
    random.pick([0, 0.2, 0.5]),
    random.pick([0, 0.2, 0.4]),
    random.pick([0, 0.5, 1]),
  ];
  const constants = random.pick([
    ["a", "b", "c"],
    ["a", "b", "c", "d"],
    ["a", '"u"', '"v"'],
  ]);
  const term = (depth: number): string => {
    if (depth > 0 && random.chance(nesting)) {
      return random.chance(0.5)
        ? `h(${term(depth - 1)})`
        : `f(${term(depth - 1)},${term(depth - 1)})`;
    }
    return random.pick(random.chance(openness) ? ["X", "Y", "Z"] : constants);
  };
  const atom = (): string =>
    random.chance(equality)
      ? `${term(2)} = ${term(2)}`
      : random.pick([`p(${term(1)})`, `q(${term(1)})`, `r(${term(1)},${term(1)})`]);
  const literal = (): string => `${random.pick(["", "~"])}(${atom()})`;
  const formula = (): string => {
    if (random.chance(0.06)) return `![X]: (p(X) <=> ?[Y]: ![Z]: (${literal()} & ${literal()}))`;
    if (random.chance(0.06))
      return random.pick(["![X,Y]: f(X,Y) = f(Y,X)", "![X,Y,Z]: f(f(X,Y),Z) = f(X,f(Y,Z))"]);
    return `![X,Y,Z]: (${Array.from({ length: random.pick([1, 2, 2, 2, 3, 3]) }, literal).join(" | ")})`;
  };
  return Array.from(
    { length: 5 + random.below(22) },
    (_, i) => `fof(c${i}, axiom, ${formula()}).`,
  ).join("\n");
}

/** A multiplication table with random constraints, whose solution takes much backtracking. */
export function randomTable(random: Random): string {
  const elements = ["a", "b", "c"];
  const leaf = (): string => random.pick(random.chance(0.1) ? ["X"] : [...elements, "k"]);
  const term = (): string =>
    random.chance(0.3) ? `f(f(${leaf()},${leaf()}),${leaf()})` : `f(${leaf()},${leaf()})`;
  const literal = (): string =>
    `${term()} ${random.pick(["=", "=", "!="])} ${random.chance(0.7) ? leaf() : term()}`;
  const cells = ["k", ...elements.flatMap((x) => elements.map((y) => `f(${x},${y})`))];
  const clauses = [
    "a != b",
    "a != c",
    "b != c",
    ...cells.map((cell) => elements.map((value) => `${cell} = ${value}`).join(" | ")),
    ...Array.from({ length: 12 + random.below(14) }, () => `${literal()} | ${literal()}`),
  ];
  return clauses.map((clause, i) => `cnf(c${i}, axiom, ${clause}).`).join("\n");
}
