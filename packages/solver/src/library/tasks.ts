import type { Search } from "@satura/kernel";

/** How long an asynchronous check runs before it lets the event loop turn. */
const MILLISECONDS_PER_TASK = 15;

export async function finishInTasks<Result>(search: Search<Result>): Promise<Result> {
  for (let pauseAt = Date.now() + MILLISECONDS_PER_TASK; ;) {
    const turn = search.next();
    if (turn.done === true) return turn.value;
    if (Date.now() < pauseAt) continue;
    await new Promise((resume) => setTimeout(resume, 0));
    pauseAt = Date.now() + MILLISECONDS_PER_TASK;
  }
}
