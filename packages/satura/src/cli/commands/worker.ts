/** `satura worker --queue URL` */
import type { Command } from "commander";
import { serveQueue } from "../batch/queue.js";
import { EXIT } from "../exit.js";
import { openSession } from "../open-session.js";
import { options, type Flags } from "../options.js";

export function addWorker(program: Command): void {
  const command = program
    .command("worker")
    .description("solve the problems that satura batch puts in a queue")
    .requiredOption("--queue <url>", "the Redis that holds the queue")
    .action(async (flags: Flags & { queue: string }) => {
      await openSession("", flags, { onOutput: () => undefined });
      await serveQueue(flags.queue, flags);
      process.exit(EXIT.processed);
    });
  for (const option of options(["jobs", "timeout", "memory", "plugin"])) command.addOption(option);
}
