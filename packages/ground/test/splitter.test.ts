import { checkProof } from "@satura/checker";
import { SatSplitter } from "@satura/ground";
import { assertion, Budget, clausify, createOrdering, finish, Random } from "@satura/kernel";
import { Registry, Saturation, symbolsByArity, TermBank } from "@satura/kernel";
import type { Ordering, Term } from "@satura/kernel";
import { Clause } from "@satura/kernel/calculus";
import { expect, it } from "vitest";
import { isInstalled, z3Verdicts } from "../../../test/support/peers.js";

/** A literal is a sign and an atom, such as `-p x` or `+= a b`. */
type Clauses = readonly (readonly string[])[];

/** Function-free, with equations only between constants, so that every saturation ends. */
function randomClauses(seed: number): Clauses {
  const random = new Random(seed);
  const literal = (): string => {
    const sign = random.pick([..."+-"]);
    if (random.chance(0.25)) return `${sign}= ${random.pick(["a b", "a c", "b c"])}`;
    return `${sign}${random.pick([..."pqr"])} ${random.pick([..."abcabxxy"])}`;
  };
  const clause = (): string[] => Array.from({ length: 2 + random.below(2) }, literal);
  return Array.from({ length: 8 + random.below(14) }, clause);
}

function script(clauses: Clauses): string {
  const show = (literal: string): string =>
    literal[0] === "+" ? `(${literal.slice(1)})` : `(not (${literal.slice(1)}))`;
  return [
    "(declare-sort U 0)",
    ...[..."abc"].map((name) => `(declare-const ${name} U)`),
    ...[..."pqr"].map((name) => `(declare-fun ${name} (U) Bool)`),
    ...clauses.map(
      (clause) => `(assert (forall ((x U) (y U)) (or ${clause.map(show).join(" ")})))`,
    ),
    "(check-sat)",
  ].join("\n");
}

/** Each refutation must pass the checker. */
function solve(clauses: Clauses, splitting: "late" | "eager"): string {
  const host = { bank: new TermBank(), budget: new Budget() };
  const { bank } = host;
  const sort = bank.declareSort("U");
  const variables = [0, 1].map((index) => bank.variable(index, sort));
  const terms = [
    ...[..."abc"].map((name) => bank.apply(bank.declare(name, [], sort))),
    ...variables,
  ];
  const predicates = [..."pqr"].map((name) => bank.declare(name, [sort], bank.bool));
  const read = (literal: string): Term => {
    const [head, ...names] = literal.slice(1).split(" ");
    const args = names.map((name) => terms["abcxy".indexOf(name)]);
    const atom =
      head === "="
        ? bank.equal(args[0], args[1])
        : bank.apply(predicates["pqr".indexOf(head)], args);
    return literal[0] === "+" ? atom : bank.not(atom);
  };
  const formulas = clauses.map((clause) => bank.forall(variables, bank.or(clause.map(read))));
  const input = clausify(
    host,
    formulas.map((formula) => assertion(formula)),
  );
  const saturation = new Saturation(host, {
    ordering: createOrdering(host, { symbols: symbolsByArity(input) }).ordering as Ordering,
    splitter: (own) => new SatSplitter(own, { eager: () => splitting === "eager" }),
  });
  for (const clause of input) saturation.add(clause);
  finish(saturation.run());
  const { refutation } = saturation;
  if (refutation === undefined) return "sat";
  expect(checkProof(refutation, formulas, new Registry(bank, []))).toMatchObject({
    status: "valid",
    trusted: [],
  });
  return "unsat";
}

it("assumes a literal as a case although it has met the same clause with it as a guard", () => {
  const clauses =
    "+= a c,+p a; -p y,-q a; +p x,+= b c; += b c,-r y; -q c,+q x; +q b,-p y; -= a b,+p c; " +
    "+r x,-= a b; -q y,+r b; -= a b,+= a c; += a c,-q a";
  const parsed = clauses.split("; ").map((clause) => clause.split(","));
  expect(solve(parsed, "late")).toBe(solve(parsed, "eager"));
});

it("leaves a derived clause in place when it equals a case, which may have been deleted for it", () => {
  const host = { bank: new TermBank(), budget: new Budget() };
  const { bank } = host;
  const [p, q, r, s] = [..."pqrs"].map((name) => bank.apply(bank.declare(name, [], bank.bool)));
  const input = clausify(host, [assertion(bank.or([p, q])), assertion(bank.or([r, s]))]);
  const splitters: SatSplitter[] = [];
  const saturation = new Saturation(host, {
    ordering: createOrdering(host, { symbols: symbolsByArity(input) }).ordering as Ordering,
    splitter: (own) => (splitters[0] = new SatSplitter(own)),
  });
  for (const clause of input) saturation.add(clause);
  finish(saturation.run());
  const [one, other] = saturation.active;
  expect(splitters[0].split(new Clause(one.literals, "resolution", [other]))).toBe(false);
});

const SAMPLES = Array.from({ length: 150 * Number(process.env.SAMPLES ?? 1) }, (_, seed) =>
  randomClauses(seed),
);

it("gives the same answers whenever it splits", () => {
  const seen = new Set<string>();
  for (const clauses of SAMPLES) {
    const answer = solve(clauses, "late");
    expect(solve(clauses, "eager"), JSON.stringify(clauses)).toBe(answer);
    seen.add(answer);
  }
  expect(seen.size).toBe(2);
});

it.skipIf(!isInstalled("z3"))("agrees with Z3", () => {
  expect(SAMPLES.map((clauses) => solve(clauses, "late"))).toEqual(z3Verdicts(SAMPLES.map(script)));
});
