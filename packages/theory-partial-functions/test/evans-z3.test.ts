// Z3 gets a reading that shares nothing with ours: "undefined" is one more element of the sort.
import { Random } from "@satura/kernel";
import { expect, it } from "vitest";
import { isInstalled, z3Verdicts } from "../../../test/support/peers.js";
import { verdictOn } from "../../../test/support/verdict.js";

const ARITIES = { a: 0, b: 0, c: 0, f: 1, g: 1, h: 1, k: 2 };
const PARTIAL = "cfgk";

interface Sample {
  readonly text: string;
  /** That every argument is defined. */
  readonly relevant: string;
  readonly value: string;
}

function term(random: Random, depth: number): Sample {
  const name = random.pick([...(depth === 0 || random.chance(0.3) ? "aabcxxy" : "ffgghk")]);
  const arity = ARITIES[name as keyof typeof ARITIES] as number | undefined;
  if (!arity) return { text: name, relevant: "true", value: name };
  const args = Array.from({ length: arity }, () => term(random, depth - 1));
  const relevant = `(and true ${args.map(({ value }) => `(distinct ${value} none)`).join(" ")})`;
  return {
    text: `(${name} ${args.map(({ text }) => text).join(" ")})`,
    relevant,
    value: `(ite ${relevant} (${name} ${args.map(({ value }) => value).join(" ")}) none)`,
  };
}

/** A literal, and when it is at least half true. */
function literal(random: Random): [string, string] {
  const [s, t] = [term(random, 2), term(random, 1)];
  const [equation, equal] = [`(= ${s.text} ${t.text})`, `(= ${s.value} ${t.value})`];
  return random.chance(0.6)
    ? [equation, `(=> (and ${s.relevant} ${t.relevant}) ${equal})`]
    : [`(not ${equation})`, `(or (not ${equal}) (= ${s.value} none))`];
}

function scripts(seed: number): [ours: string, theirs: string] {
  const random = new Random(seed);
  const clauses = Array.from({ length: 4 + random.below(6) }, () =>
    Array.from({ length: random.pick([1, 1, 1, 2, 3]) }, () => literal(random)),
  );
  const join = (parts: string[]): string =>
    parts.length === 1 ? parts[0] : `(or ${parts.join(" ")})`;
  const declare = (mark: string): string =>
    Object.entries(ARITIES)
      .map(([f, n]) => `(declare-fun ${f} (${"U ".repeat(n)}) U${PARTIAL.includes(f) ? mark : ""})`)
      .join("");
  const all = (body: string): string => `(assert (forall ((x U) (y U)) ${body}))`;
  const defined = (body: string): string => all(`(or (= x none) (= y none) ${body})`);
  return [
    `(declare-sort U 0) ${declare(" :partial")}` +
      clauses.map((clause) => all(join(clause.map(([ours]) => ours)))).join("\n"),
    `(set-option :rlimit 60000) (declare-sort U 0) ${declare("")} (declare-const none U)` +
      ["a", "b", "(h x)"].map((total) => defined(`(distinct ${total} none)`)).join("") +
      "(assert (distinct a none))" +
      clauses.map((clause) => defined(join(clause.map(([, theirs]) => theirs)))).join("\n") +
      "(check-sat)",
  ];
}

it.skipIf(!isInstalled("z3")).each(["evans-superposition", "evans-domains"])(
  "%s agrees with Z3 on random clauses",
  async (method) => {
    const length = 40 * Number(process.env.SAMPLES ?? 1);
    const samples = Array.from({ length }, (_, seed) => scripts(seed));
    const known = z3Verdicts(samples.map(([, theirs]) => theirs));
    const seen = new Set<string>();
    for (const [i, [ours]] of samples.entries()) {
      const { status } = await verdictOn(ours, { methods: [method], steps: 50_000, check: false });
      if (status === "unknown" || known[i] === "unknown") continue;
      expect(status, ours).toBe(known[i]);
      seen.add(status);
    }
    expect(seen.size).toBe(2);
  },
);
