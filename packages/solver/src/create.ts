import { groundMethods, speedUps } from "@satura/ground";
import { expectList, expectRecord, type Method, type Theory } from "@satura/kernel";
import { guard } from "@satura/kernel/internal";
import { solverOptions } from "./library/arguments.js";
import { rewritingMethods } from "./rewriting/index.js";
import { inLanes } from "./schedule/lanes.js";
import { BY_TABLE } from "./schedule/table.js";
import { SolvedCompletion } from "./gate/index.js";
import { SIDE_BY_SIDE } from "./schedule/timetable.js";
import { Solver, type SolverOptions } from "./solver.js";

export function createSolver<T extends Theory = Theory>(options: SolverOptions<T> = {}): Solver<T> {
  const { theories = [], ...rest } = solverOptions(options);
  const methods = [...groundMethods(), ...rewritingMethods()];
  return new Solver(
    { ...rest, theories: [...theories, speedUps() as T] },
    { methods, timetable: inLanes(BY_TABLE), completer: SolvedCompletion, guard },
  );
}

/** A solver with nothing built in but `methods`, so that a bundler can drop the rest. */
export function createLeanSolver<T extends Theory = Theory>(
  methods: readonly Method[],
  options: SolverOptions<T> = {},
): Solver<T> {
  for (const method of expectList("methods", methods)) expectRecord("a method", method);
  return new Solver(solverOptions(options), { methods, timetable: SIDE_BY_SIDE });
}
