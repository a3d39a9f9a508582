/** The solver's thread. The page stops it by terminating it. */
import type { Job } from "../protocol.js";
import { perform } from "./jobs.js";

addEventListener("message", ({ data }: MessageEvent<Job>) => {
  void perform(data, (reply) => postMessage(reply));
});
