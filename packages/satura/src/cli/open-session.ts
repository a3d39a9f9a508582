import { isInputError } from "@satura/kernel";
import { memoryLimits } from "../run/memory.js";
import type { RunOptions } from "../run/options.js";
import { Session, type SessionOptions } from "../run/session.js";
import { load } from "./built-ins.js";
import { EXIT, Failure } from "./exit.js";
import { roomFor } from "./files.js";
import { includesOf } from "./includes.js";
import { loadPlugins } from "./load-plugins.js";
import type { Flags } from "./options.js";

/** What `flags` mean for a run on the input `file`. */
export async function runOptionsFor(file: string, flags: Flags): Promise<RunOptions> {
  return {
    ...flags,
    ...memoryLimits(flags.memory, load),
    name: file === "-" ? "stdin" : file,
    seconds: flags.timeout === 0 ? undefined : flags.timeout,
    deadline: flags.totalTimeout
      ? Date.now() + 1000 * (flags.totalTimeout - process.uptime())
      : undefined,
    expectsZ3: flags.z3,
    presets: flags.option,
    proof: flags.proof ?? flags.proofFormat !== undefined,
    plugins: await loadPlugins(flags.plugin),
    resolveInclude: includesOf(file, roomFor(flags.memory)),
  };
}

export async function openSession(
  file: string,
  flags: Flags,
  hooks: SessionOptions,
): Promise<Session> {
  const options = await runOptionsFor(file, flags);
  try {
    return new Session({ ...options, ...hooks });
  } catch (error) {
    throw isInputError(error) ? new Failure(error.message, EXIT.badUsage) : error;
  }
}
