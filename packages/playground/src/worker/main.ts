/** The solver's thread. The page stops it by terminating it. */
import type { Job, Reply } from "../protocol.js";

// Theories that load later import the solver. If it were in this file, a browser that does not count
// a worker's entry among its loaded modules would run it a second time.
const jobs = import("./jobs.js").catch(() => undefined);

const send = (reply: Reply): void => postMessage(reply);

addEventListener("message", async ({ data }: MessageEvent<Job>) => {
  const loaded = await jobs;
  if (loaded !== undefined) return loaded.perform(data, send);
  send({
    kind: "failed",
    message: "The solver could not be loaded. Check the connection, and try again.",
  });
});
