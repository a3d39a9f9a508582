import { isInputError } from "@satura/kernel";
import { memoryLimits } from "../run/memory.js";
import { Session, type SessionOptions } from "../run/session.js";
import { load } from "./built-ins.js";
import { EXIT, Failure } from "./exit.js";
import { resolveInclude } from "./files.js";
import { loadPlugins } from "./load-plugins.js";
import type { Flags } from "./options.js";

/** A session set up as `flags` say, for the input `file`. */
export async function openSession(
  file: string,
  flags: Flags,
  hooks: SessionOptions,
): Promise<Session> {
  const plugins = await loadPlugins(flags.plugin);
  try {
    return new Session({
      ...flags,
      ...memoryLimits(flags.memory, load),
      name: file === "-" ? "stdin" : file,
      seconds: flags.timeout === 0 ? undefined : flags.timeout,
      plugins,
      resolveInclude,
      ...hooks,
    });
  } catch (error) {
    throw isInputError(error) ? new Failure(error.message, EXIT.badUsage) : error;
  }
}
