/** A client that waits for each answer: small checks between `push` and `pop`, over a pipe. */
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { Random } from "@satura/kernel";
import type { Contestant } from "./contestants.js";

const ROUNDS = 1000;
const REPEATS = 5;
const NAMES = Array.from({ length: 8 }, (_, i) => `x${i}`);

interface Conversation {
  readonly opening: string;
  /** The formulas of a round, given a random name and a random number on each call. */
  round(x: () => string, n: () => number, index: number): string[];
}

function declare(sort: string): string {
  return NAMES.map((name) => `(declare-const ${name} ${sort})`).join("");
}

const BOUNDED = declare("Int") + NAMES.map((name) => `(assert (<= 0 ${name} 1000))`).join("");

const CONVERSATIONS: Readonly<Record<string, Conversation>> = {
  "linear sums": {
    opening: `${BOUNDED} (assert (< x0 x1))`,
    round: (x, n) => [
      `(> (+ ${x()} ${x()}) ${2 * n()})`,
      `(or (< (- ${x()} ${x()}) ${n()}) (= ${x()} ${n()}))`,
    ],
  },
  "a moving bound": {
    opening: `${declare("Int")} (assert (> x0 x1))`,
    round: (_, __, i) => [`(= x0 ${i + 5})`, `(> x1 ${i + 5 * (i % 2)})`],
  },
  functions: {
    opening: `(declare-sort U 0) (declare-fun f (U) U) (declare-fun g (U U) U) ${declare("U")}
      (assert (= (f x0) x1)) (assert (distinct x2 x3))`,
    round: (x) => [
      `(= ${x()} (f ${x()}))`,
      `(or (= ${x()} ${x()}) (not (= (g ${x()} ${x()}) (f ${x()}))))`,
    ],
  },
  arrays: {
    opening: `${BOUNDED} (declare-const a (Array Int Int))`,
    round: (x, n) => [`(= (select (store a ${x()} ${n()}) ${x()}) ${n()})`, `(< ${x()} ${n()})`],
  },
  "bit-vectors": {
    opening: `${declare("(_ BitVec 16)")} (assert (bvult x0 x1))`,
    round: (x, n) => [
      `(= (bvadd ${x()} ${x()}) (_ bv${n()} 16))`,
      `(bvult ${x()} (_ bv${n()} 16))`,
    ],
  },
};

/** The clock starts once the program has answered an `echo`, so that its start does not count. */
async function converse(
  [program, ...args]: readonly string[],
  { opening, round }: Conversation,
  seed: number,
): Promise<{ milliseconds: number; answers: string }> {
  const child = spawn(program, args, { stdio: ["pipe", "pipe", "ignore"] });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const ask = async (commands: string): Promise<string> => {
    child.stdin.write(`${commands}\n`);
    return String((await lines.next()).value);
  };
  const random = new Random(seed);
  const name = (): string => NAMES[random.below(NAMES.length)];
  const number = (): number => random.below(1000);
  await ask('(echo "ready")');
  const start = performance.now();
  child.stdin.write(opening);
  let answers = "";
  for (let i = 0; i < ROUNDS; i++) {
    const assertions = round(name, number, i).map((formula) => `(assert ${formula})`);
    answers += await ask(`(push 1) ${assertions.join(" ")} (check-sat) (pop 1)`);
  }
  const milliseconds = performance.now() - start;
  child.stdin.end();
  return { milliseconds, answers };
}

/** Prints the median wall time of each conversation, and Satura's ratio to each peer. */
export async function compareRounds(all: readonly Contestant[], seed: number): Promise<void> {
  const contestants = all.flatMap(({ name, pipe }) => (pipe ? [{ name, pipe }] : []));
  for (const [title, conversation] of Object.entries(CONVERSATIONS)) {
    const times = contestants.map((): number[] => []);
    const transcripts = new Set<string>();
    for (let repeat = 0; repeat < REPEATS; repeat++) {
      for (const [k, { pipe }] of contestants.entries()) {
        const { milliseconds, answers } = await converse(pipe, conversation, seed);
        times[k].push(milliseconds);
        transcripts.add(answers);
      }
    }
    const medians = times.map((list) => list.sort((a, b) => a - b)[REPEATS >> 1]);
    const cells = contestants.map(({ name }, k) => {
      const ratio = k === 0 ? "" : ` (ratio ${(medians[0] / medians[k]).toFixed(1)})`;
      return `${name} ${medians[k].toFixed(0).padStart(4)} ms${ratio}`;
    });
    if (transcripts.size > 1) process.exitCode = 1;
    console.log(`${transcripts.size > 1 ? "FAULT " : ""}${title.padEnd(16)}${cells.join("  ")}`);
  }
}
