/** A thread of the pool: it loads the plugins once, then solves one problem after another. */
import { finish, InputError, isInputError, type Theory } from "@satura/kernel";
import type { Diagnostic } from "@satura/kernel/reader";
import type { IncludeResolver } from "@satura/tptp";
import { detectLanguage } from "../../run/language.js";
import { memoryLimits } from "../../run/memory.js";
import { Session } from "../../run/session.js";
import { load } from "../built-ins.js";
import { messageOf } from "../exit.js";
import { loadPlugins } from "../load-plugins.js";
import { contradicts, declaredStatuses } from "./declared-status.js";
import type { Assignment } from "./pool.js";
import { settingsOf, unanswered, type BatchRecord, type Task } from "./task.js";

const MAX_IGNORED = 20;

function placed({ file, line, column, message }: Diagnostic, problem: string): string {
  return `${file === problem ? "" : `${file} `}line ${line} column ${column}: ${message}`;
}

function inputOf({ file, parcel }: Task): { text: string; resolve: IncludeResolver } {
  const texts = new Map(parcel.texts);
  const resolve: IncludeResolver = (path, from) => {
    const found = parcel.includes.find((one) => one.path === path && one.from === from);
    return found && { file: found.file, text: texts.get(found.file) ?? "" };
  };
  return { text: texts.get(file) ?? "", resolve };
}

function solve(
  task: Task,
  plugins: readonly Theory[],
): Omit<BatchRecord, "version" | "file" | "seconds"> {
  const settings = settingsOf(task.settings);
  const seconds = settings.timeout || Infinity;
  const deadline = Date.now() + 1000 * seconds;
  const { text, resolve } = inputOf(task);
  const language = settings.lang ?? detectLanguage(text, task.file);
  const responses: BatchRecord[] = [];
  const faults: string[] = [];
  const ignored: string[] = [];
  const session = new Session({
    ...settings,
    ...memoryLimits(settings.memory, load),
    name: task.file,
    seconds,
    plugins,
    json: true,
    resolveInclude: resolve,
    onOutput: (line) => responses.push(JSON.parse(line) as BatchRecord),
    onFault: (fault) => faults.push(placed(fault, task.file)),
    onIgnored: (command) => ignored.push(placed(command, task.file)),
    // The limit is for the whole problem, however many checks it has.
    supervise: (search, asked) =>
      search({
        ...asked,
        seconds: Math.min(asked.seconds ?? Infinity, (deadline - Date.now()) / 1000),
      }),
  });
  finish(session.run(text, language));

  const answers = responses.filter(({ status }) => status !== "error");
  const last = answers.at(-1);
  const checks = answers.map(({ status }) => status);
  const declared = declaredStatuses(text, language);
  const findings = {
    checks: checks.length > 1 ? checks : undefined,
    declared,
    conflict: declared && contradicts(checks, declared),
    ignored: ignored.length > 0 ? ignored.slice(0, MAX_IGNORED) : undefined,
  };
  if (session.errors === 0) {
    if (last === undefined) throw new InputError(`${task.file} has no (check-sat) or (query)`);
    return { ...last, ...findings };
  }
  const more = faults.length > 1 ? ` (and ${faults.length - 1} more)` : "";
  // An error without a fault in the input is evidence that `--check` rejected.
  const reason =
    faults.length > 0 ? faults[0] + more : answers.flatMap((one) => one.reason ?? []).join("; ");
  const fault = responses.find(({ status }) => status === "error");
  return { ...last, ...fault, ...findings, status: "error", reason, checks: last && checks };
}

function recordOf(task: Task, plugins: readonly Theory[]): BatchRecord {
  const { file } = task;
  const start = performance.now();
  let fields: ReturnType<typeof solve>;
  try {
    fields = solve(task, plugins);
  } catch (error) {
    fields = unanswered(
      file,
      "error",
      `${isInputError(error) ? "" : "internal error: "}${messageOf(error)}`,
    );
  }
  const seconds = Math.round(10 * (performance.now() - start)) / 10_000;
  return { ...unanswered(file, "error", ""), reason: undefined, ...fields, file, seconds };
}

/** What a thread does with each assignment. */
export function assignmentSolver(): (assignment: Assignment) => Promise<BatchRecord> {
  let loading: Promise<Theory[]> | undefined;
  return async ({ task, pluginNames, starter }) => {
    const plugins = await (loading ??= loadPlugins(pluginNames));
    starter.postMessage("started");
    starter.close();
    return recordOf(task, plugins);
  };
}
