/** How fast the inner loops run: what each solver counts of its own work, per second of processor time. */
import { installedPeers, satura, type Contestant } from "./contestants.js";
import { execute } from "./measure.js";
import { markdownTable } from "./report.js";
import { generate, type Benchmark } from "./suites.js";

interface Loop {
  readonly counts: string;
  readonly instances: readonly string[];
  readonly peer: keyof typeof PEER_FLAGS;
  readonly flags?: readonly string[];
  /** Each matches a number in the statistics; several matches are summed. */
  readonly ours: RegExp;
  readonly theirs: RegExp;
}

const PEER_FLAGS = {
  z3: (seconds: number) => ["-st", `-t:${1000 * seconds}`],
  eprover: (seconds: number) => ["--print-statistics", `--soft-cpu-limit=${seconds}`],
};

const LOOPS: readonly Loop[] = [
  {
    counts: "propagations",
    instances: ["miter:400", "multiplier:12"],
    peer: "z3",
    ours: /^propagations +(\d+)/gm,
    theirs: /:(?:sat-)?propagations(?:-\w+)? +(\d+)/g,
  },
  {
    counts: "pivots",
    instances: ["pumps:10"],
    peer: "z3",
    ours: /pivots +(\d+)/g,
    // Z3's default arithmetic does not count its pivots.
    flags: ["tactic.default_tactic=smt", "smt.arith.solver=2"],
    theirs: /:arith-pivots +(\d+)/g,
  },
  {
    counts: "conflicts",
    instances: ["pumps:10"],
    peer: "z3",
    ours: /^conflicts +(\d+)/gm,
    theirs: /:conflicts +(\d+)/g,
  },
  {
    counts: "given clauses",
    instances: ["symmetric-group:14", "jacobson-ring:5"],
    peer: "eprover",
    ours: /^superposition\.chosen +(\d+)/gm,
    theirs: /# Processed clauses +: (\d+)/g,
  },
];

export function compareRates(seconds: number, seed: number): void {
  const rate = (solver: Contestant, flags: string[], on: Benchmark, count: RegExp): string => {
    const exit = execute([...(solver.command(on.path) ?? []), ...flags], on, 2 * seconds);
    const matches = [...(exit.stdout + exit.stderr).matchAll(count)];
    if (matches.length === 0) return "not reported";
    const total = matches.reduce((sum, [, number]) => sum + Number(number), 0);
    return Number((total / exit.seconds).toPrecision(2)).toLocaleString("en");
  };
  const own = satura(["--stats", `--timeout=${seconds}`]);
  const lines = LOOPS.flatMap(({ counts, instances, peer: name, flags = [], ours, theirs }) =>
    installedPeers([name]).flatMap((peer) =>
      instances
        .map((instance) => generate(instance, seed))
        .map((on) => [
          counts,
          on.name,
          rate(own, [], on, ours),
          name,
          rate(peer, [...PEER_FLAGS[name](seconds), ...flags], on, theirs),
        ]),
    ),
  );
  console.log(markdownTable(["Per second", "Problem", "Satura", "Peer", "Its rate"], lines));
}
