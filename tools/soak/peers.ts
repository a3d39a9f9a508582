import { spawnSync } from "node:child_process";

/** Resource limits, not clocks, so that a run repeats. */
const PEERS: Readonly<Record<string, readonly string[]>> = {
  z3: ["-in", "smt.mbqi.max_iterations=6", "smt.qi.max_instances=500"],
  cvc5: ["--incremental", "--lang=smt2", "--dt-nested-rec", "--strings-exp", "--rlimit-per=20000"],
};
const SEPARATOR = "end-of-problem";

/** A peer's verdicts on each script, from one process. They are missing where it failed. */
export function peerVerdicts(peer: string, scripts: readonly string[]): string[][] {
  const limited = (script: string): string =>
    peer === "z3"
      ? script.replace(/^\(check-sat.*/gm, "(set-option :rlimit 25000)$&(set-option :rlimit 0)")
      : script;
  const input = scripts.map(
    (script) => `(push 1)\n${limited(script)}(pop 1)\n(echo "${SEPARATOR}")\n`,
  );
  const { stdout } = spawnSync(peer, PEERS[peer], {
    input: `(set-logic ALL)\n${input.join("")}`,
    encoding: "utf8",
    // Only a guard against a peer that ignores its resource limit.
    timeout: 20_000 + 200 * scripts.length,
  });
  const outputs = (stdout ?? "").split(SEPARATOR).slice(0, -1);
  return scripts.map((_, i) => {
    const output = outputs.at(i) ?? "";
    return output.includes("(error") ? [] : (output.match(/^(sat|unsat|unknown)$/gm) ?? []);
  });
}
