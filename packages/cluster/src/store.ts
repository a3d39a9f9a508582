/**
 * What Redis holds. A job of BullMQ is only an id, because BullMQ copies results into its log of
 * events and lets nothing expire on its own. The task is under a key of its own, which has a time to
 * live from the start, and its outcome replaces it there.
 */
import type { Redis } from "ioredis";

/** Its number is the version of this layout. */
export const QUEUE_NAME = "satura-2";

/** How long anything waits for a submitter that has gone away. */
const SECONDS_KEPT = 7 * 24 * 3600;
const QUEUE_KEYS = ["wait", "active", "failed", "stalled", "marker", "events", "meta", "id"];

export type Outcome = { readonly result: unknown } | { readonly reason: string };
export type Entry = { readonly task: unknown } | Outcome;

const entryKey = (id: string): string => `${QUEUE_NAME}:${id}`;
const queueKey = (name: string): string => `bull:${QUEUE_NAME}:${name}`;

export class Store {
  constructor(private readonly client: Redis) {}

  /** Returns whether the entry is new. One that is there already may hold the outcome. */
  async putTask(id: string, task: unknown): Promise<boolean> {
    const entry = JSON.stringify({ task });
    return (await this.client.set(entryKey(id), entry, "EX", SECONDS_KEPT, "NX")) !== null;
  }

  /** Does nothing if the submitter has had an outcome and removed the entry. */
  async putOutcome(id: string, outcome: Outcome): Promise<void> {
    await this.client.set(entryKey(id), JSON.stringify(outcome), "EX", SECONDS_KEPT, "XX");
  }

  async get(id: string): Promise<Entry | undefined> {
    const text = await this.client.get(entryKey(id));
    try {
      return text === null ? undefined : { ...(JSON.parse(text) as Entry) };
    } catch {
      return { reason: "its entry in the queue is damaged" };
    }
  }

  async remove(ids: readonly string[]): Promise<void> {
    await this.client.del(ids.map(entryKey));
  }

  /** Starts the time to live of the queue, and of these jobs, again. */
  async renew(ids: readonly string[] = []): Promise<void> {
    const keys = [...[...QUEUE_KEYS, ...ids].map(queueKey), ...ids.map(entryKey)];
    await Promise.all(keys.map((key) => this.client.expire(key, SECONDS_KEPT)));
  }
}
