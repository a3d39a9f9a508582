import { Redis } from "ioredis";

export const QUEUE_NAME = "satura-1";

const MILLISECONDS_TO_CONNECT = 4000;
const MILLISECONDS_BETWEEN_RETRIES = 500;

export interface QueueAddress {
  /** `redis://` or, for TLS, `rediss://`, with any user name, password and database number. */
  readonly url: string;
  /** Takes news for the user, such as a lost connection. It never holds the password. */
  readonly notify?: (message: string) => void;
}

/** Ends a run for a cause that the user can put right. */
export class QueueError extends Error {
  override readonly name = "QueueError";
}

/** The part of a URL that is safe to print. */
function hostOf(url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (
    parsed === undefined ||
    !/^rediss?:$/.test(parsed.protocol) ||
    !/^\/?\d*$/.test(parsed.pathname) ||
    parsed.hash
  ) {
    throw new QueueError(
      "the queue must be a URL such as redis://:PASSWORD@HOST:6379, with special characters percent-encoded",
    );
  }
  return `${parsed.hostname}:${parsed.port || 6379}`;
}

/** Fails within seconds if Redis does not answer now. Later it retries for as long as it takes. */
export async function connect({ url, notify }: QueueAddress): Promise<Redis> {
  const host = hostOf(url);
  const client = new Redis(url, {
    maxRetriesPerRequest: null,
    retryStrategy: () => MILLISECONDS_BETWEEN_RETRIES,
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      client.on("error", reject).once("ready", resolve);
      timer = setTimeout(() => reject(new Error("it does not answer")), MILLISECONDS_TO_CONNECT);
    });
  } catch (error) {
    client.disconnect();
    const { code, message } = error as NodeJS.ErrnoException;
    throw new QueueError(`cannot use Redis at ${host}: ${message || code}`);
  } finally {
    clearTimeout(timer);
  }

  let connected = true;
  const note = (now: boolean, message: string): void => {
    if (connected !== now) notify?.(message);
    connected = now;
  };
  client.on("reconnecting", () => note(false, `lost Redis at ${host}; waiting for it`));
  client.on("ready", () => note(true, `Redis at ${host} is back`));
  return client;
}

/** BullMQ reports each failed attempt to reconnect; `connect` tells the user once instead. */
export function ignore(): undefined {
  return undefined;
}
