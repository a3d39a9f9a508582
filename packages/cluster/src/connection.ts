import { Redis } from "ioredis";
import { parseAddress, QueueError, type QueueAddress } from "./address.js";

const MILLISECONDS_TO_CONNECT = 4000;
const MILLISECONDS_BETWEEN_RETRIES = 500;
/** Refusals that go on for this long will not end by themselves. */
const LASTING_MILLISECONDS = 3000;
/** Two refusals further apart than this are separate incidents. */
const INCIDENT_MILLISECONDS = 10_000;
/** What Redis answers while it restarts or fails over. */
const PASSING = /^(?:LOADING|BUSY|TRYAGAIN|MASTERDOWN)\b/;

/** A connection that outlasts Redis's restarts, and fails when waiting cannot help. */
export class Connection {
  /** Rejects with a `QueueError` once Redis keeps refusing commands or drops data. */
  readonly failure: Promise<never>;
  private fail!: (cause: string) => void;
  private refusals = { first: 0, last: 0 };
  private evictions: number | undefined;

  private constructor(
    readonly client: Redis,
    private readonly host: string,
  ) {
    this.failure = new Promise((_, reject) => {
      this.fail = (cause) => reject(new QueueError(`cannot use Redis at ${host}: ${cause}`));
    });
    this.failure.catch(() => undefined);
  }

  /** Fails within seconds if Redis does not answer now. Later it retries for as long as it takes. */
  static async open(address: QueueAddress): Promise<Connection> {
    const options = parseAddress(address);
    const client = new Redis({
      ...options,
      maxRetriesPerRequest: null,
      retryStrategy: () => MILLISECONDS_BETWEEN_RETRIES,
    });
    const connection = new Connection(client, `${options.host}:${options.port}`);
    const refuse = ({ code, message }: NodeJS.ErrnoException): void =>
      connection.fail(message || `${code}`);
    const timer = setTimeout(connection.fail, MILLISECONDS_TO_CONNECT, "it does not answer");
    try {
      const ready = new Promise((resolve) => client.on("error", refuse).once("ready", resolve));
      await Promise.race([ready, connection.failure]);
    } catch (error) {
      client.disconnect();
      throw error;
    } finally {
      clearTimeout(timer);
    }
    client.off("error", refuse).on("error", connection.onError);
    connection.announceChanges(address);
    return connection;
  }

  /** Takes every error. A lost connection is no refusal, and is announced once instead. */
  readonly onError = (error: unknown): void => {
    const { name, message } = error as Error;
    if (name !== "ReplyError" || PASSING.test(message)) return;
    const now = Date.now();
    const first = now - this.refusals.last > INCIDENT_MILLISECONDS ? now : this.refusals.first;
    this.refusals = { first, last: now };
    if (now - first >= LASTING_MILLISECONDS) this.fail(message);
  };

  /** A Redis that makes room by dropping keys breaks a queue without any error. */
  async checkEvictions(): Promise<void> {
    const count = Number(/^evicted_keys:(\d+)/m.exec(await this.client.info("stats"))?.[1] ?? 0);
    if (count > (this.evictions ?? count))
      this.fail("it evicts keys; give it more memory, and set maxmemory-policy to noeviction");
    this.evictions = count;
  }

  private announceChanges({ notify }: QueueAddress): void {
    let connected = true;
    const note = (now: boolean, message: string): void => {
      if (connected !== now) notify?.(message);
      connected = now;
    };
    this.client.on("reconnecting", () => note(false, `lost Redis at ${this.host}; waiting for it`));
    this.client.on("ready", () => note(true, `Redis at ${this.host} is back`));
  }
}
