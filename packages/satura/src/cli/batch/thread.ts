/** A thread of the pool: it loads the plugins once, then solves one problem after another. */
import type { MessagePort } from "node:worker_threads";
import { finish, InputError, isInputError, type Theory } from "@satura/kernel";
import type { IncludeResolver } from "@satura/tptp";
import { detectLanguage } from "../../run/language.js";
import { memoryLimits } from "../../run/memory.js";
import { Session } from "../../run/session.js";
import { builtIn, load } from "../built-ins.js";
import { messageOf } from "../exit.js";
import { readProblem, resolveInclude } from "../files.js";
import { loadPlugins } from "../load-plugins.js";
import { contradicts, declaredStatuses } from "./declared-status.js";
import { settingsOf, unanswered, type BatchRecord, type Task } from "./task.js";

function inputOf({ file, parcel }: Task): { text: string; resolve: IncludeResolver } {
  if (parcel === undefined) return { text: readProblem(file), resolve: resolveInclude };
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
  const session = new Session({
    ...settings,
    ...memoryLimits(settings.memory, load),
    name: task.file,
    seconds,
    plugins,
    json: true,
    renews: true,
    resolveInclude: resolve,
    onOutput: (line) => responses.push(JSON.parse(line) as BatchRecord),
    // The limit is for the whole problem, however many checks it has.
    supervise: (search, asked) =>
      search({
        ...asked,
        seconds: Math.min(asked.seconds ?? Infinity, (deadline - Date.now()) / 1000),
      }),
  });
  finish(session.run(text, language));

  const answers = responses.filter(({ status }) => status !== "error");
  const fault = responses.find(({ status }) => status === "error");
  const last = answers.at(-1);
  if (fault !== undefined && (last?.status ?? "unknown") === "unknown")
    return { ...last, ...fault };
  if (last === undefined) throw new InputError(`${task.file} has no (check-sat)`);
  const checks = answers.map(({ status }) => status);
  const declared = declaredStatuses(text, language);
  const conflict = declared && contradicts(checks, declared);
  return { ...last, checks: checks.length > 1 ? checks : undefined, declared, conflict };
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

export async function runPoolThread(): Promise<void> {
  const { parentPort, workerData } = builtIn("node:worker_threads");
  const port = parentPort as MessagePort;
  const plugins = await loadPlugins(workerData as string[]);
  port.on("message", (task: Task) => port.postMessage(recordOf(task, plugins)));
  port.postMessage("ready");
}
