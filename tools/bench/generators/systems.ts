/** Hard problems about schedules and protocols, which keep a solver in its arithmetic. */
import { Random } from "@satura/kernel";
import { range, Script, type Family } from "./script.js";

/**
 * n jobs visit n machines in random orders. The deadline is 1.3 times the longest job or machine
 * load, which is near the optimum, so only the solvers can tell the answer.
 */
export const jobShop: Family = (n, seed) => {
  const random = new Random(seed);
  const script = new Script("QF_IDL");
  const jobs = range(n).map((job) =>
    random.shuffled(range(n)).map((machine) => ({
      machine,
      start: script.constant(`s${job}_${machine}`, "Int"),
      length: 1 + random.below(99),
    })),
  );
  const machines = range(n).map((m) => jobs.flat().filter(({ machine }) => machine === m));
  const loads = [...jobs, ...machines].map((tasks) => tasks.reduce((sum, t) => sum + t.length, 0));
  const deadline = Math.floor(1.3 * Math.max(...loads));
  type Task = (typeof jobs)[number][number];
  const before = (a: Task, b: Task): string => `(>= (- ${b.start} ${a.start}) ${a.length})`;
  for (const tasks of jobs) {
    for (const [i, task] of tasks.entries()) {
      script.assert(`(<= 0 ${task.start} ${deadline - task.length})`);
      if (i > 0) script.assert(before(tasks[i - 1], task));
    }
  }
  for (const tasks of machines) {
    for (const [i, a] of tasks.entries())
      for (const b of tasks.slice(0, i)) script.assert(`(or ${before(a, b)} ${before(b, a)})`);
  }
  return script.finish("?");
};

const TANKS = 5;

/**
 * Bounded model checking: in each of n steps one of a few pumps moves some water between two tanks,
 * and spills part of it. The tanks never hold more than they did at the start.
 */
export const pumps: Family = (n, seed) => {
  const random = new Random(seed);
  const script = new Script("QF_LRA");
  const states = range(n + 1).map((step) => script.constants(`level${step}_`, TANKS, "Real"));
  const pipes = range(TANKS).map((from) => ({
    from,
    to: (from + 1 + random.below(TANKS - 1)) % TANKS,
    kept: `0.${5 + random.below(5)}`,
  }));
  for (const step of range(n)) {
    const [now, next] = [states[step], states[step + 1]];
    const flow = script.constant(`flow${step}`, "Real");
    const moves = pipes.map(({ from, to, kept }) => {
      const levels = now
        .with(from, `(- ${now[from]} ${flow})`)
        .with(to, `(+ ${now[to]} (* ${kept} ${flow}))`);
      const updates = levels.map((level, i) => `(= ${next[i]} ${level})`);
      return `(and (<= 0.0 ${flow} ${now[from]}) ${updates.join(" ")})`;
    });
    script.assert(`(or ${moves.join(" ")})`);
  }
  script.assert(`(> (+ ${states[n].join(" ")}) (+ ${states[0].join(" ")}))`);
  return script.finish("unsat");
};
