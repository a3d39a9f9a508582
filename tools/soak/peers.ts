import { spawnSync } from "node:child_process";

/** Resource limits, so that a run repeats. The clocks only guard against a peer that ignores them. */
const PEERS: Readonly<Record<string, readonly string[]>> = {
  z3: ["-in", "-t:3000", "smt.mbqi.max_iterations=6", "smt.qi.max_instances=500"],
  cvc5: [
    "--incremental",
    "--lang=smt2",
    "--dt-nested-rec",
    "--strings-exp",
    "--rlimit-per=20000",
    "--tlimit-per=3000",
  ],
};
const SEPARATOR = "end-of-problem";

/** The output of one process for each script that it finished; `undefined` if it did not start. */
function outputsOf(peer: string, scripts: readonly string[]): string[] | undefined {
  const limited = (script: string): string =>
    peer === "z3"
      ? script.replace(/^\(check-sat.*/gm, "(set-option :rlimit 25000)$&(set-option :rlimit 0)")
      : script;
  const input = scripts.map(
    (script) => `(push 1)\n${limited(script)}(pop 1)\n(echo "${SEPARATOR}")\n`,
  );
  const isHigherOrder = peer === "cvc5" && /\((?:set|bag)\.(?:map|filter|fold) /.test(input.join());
  const { stdout, pid } = spawnSync(peer, PEERS[peer], {
    input: `(set-logic ${isHigherOrder ? "HO_ALL" : "ALL"})\n${input.join("")}`,
    encoding: "utf8",
    timeout: 20_000 + 200 * scripts.length,
  });
  return pid ? stdout.split(SEPARATOR).slice(0, -1) : undefined;
}

/** A peer's verdicts on each script. They are missing where it failed, and it goes on after that one. */
export function peerVerdicts(peer: string, scripts: readonly string[]): string[][] {
  const verdicts: string[][] = [];
  while (verdicts.length < scripts.length) {
    const outputs = outputsOf(peer, scripts.slice(verdicts.length));
    if (outputs === undefined) return scripts.map(() => []);
    for (const output of [...outputs, ""])
      verdicts.push(
        output.includes("(error") ? [] : (output.match(/^(sat|unsat|unknown)$/gm) ?? []),
      );
  }
  return verdicts.slice(0, scripts.length);
}
