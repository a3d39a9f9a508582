/**
 * The effect of each AC criterion, as in Hillenbrand, "Superposition and decision procedures: back
 * and forth", 2008, §7.5.
 */
import { ac, type AcOptions } from "@satura/theory-ac";
import { suiteNamed } from "../bench/suites.js";
import { SEEDS } from "./candidates.js";
import { Subject } from "./trial.js";

const CRITERIA: Readonly<Record<string, AcOptions>> = {
  none: { deletion: false, joinability: false },
  deletion: { joinability: false },
  joinability: { deletion: false },
  both: {},
};

export function printAcTable(limit: number): void {
  console.log("| Problem | Criteria | Result | Active | Passive | Steps | Seconds |");
  console.log("| --- | --- | --- | --: | --: | --: | --: |");
  const benchmarks = suiteNamed("cases").benchmarks(0);
  for (const benchmark of benchmarks.filter(({ name }) =>
    /ac-(ring|robbins|lattice|idem|axioms)/.test(name),
  )) {
    for (const [label, options] of Object.entries(CRITERIA)) {
      const subject = new Subject(benchmark, [ac(options)]);
      const before = process.cpuUsage();
      const { status, steps } = subject.run(SEEDS.equational[0], limit, false);
      const seconds = (process.cpuUsage(before).user / 1e6).toFixed(2);
      const counts = subject.host.statistics.take();
      const [active, passive] = [counts["superposition.activated"], counts["superposition.kept"]];
      console.log(
        `| ${[benchmark.name, label, status, active, passive, steps, seconds].join(" | ")} |`,
      );
    }
  }
}
