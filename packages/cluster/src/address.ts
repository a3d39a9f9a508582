/** Reads a queue's URL. Redis's client gets the parts, so that it cannot read the URL otherwise. */
import { isIP } from "node:net";
import { unescape } from "node:querystring";
import type { RedisOptions } from "ioredis";

export interface QueueAddress {
  /** `redis://` or, for TLS, `rediss://`, with any user name, password and database number. */
  readonly url: string;
  /** For a URL that has none. */
  readonly password?: string;
  /** Takes news for the user, such as a lost connection. It never holds the password. */
  readonly notify?: (message: string) => void;
}

/** Ends a run for a cause that the user can put right. */
export class QueueError extends Error {
  override readonly name = "QueueError";
}

const DEFAULT_PORT = 6379;

export function parseAddress({ url, password }: QueueAddress): RedisOptions {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (
    parsed === undefined ||
    !/^rediss?:$/.test(parsed.protocol) ||
    !/^\/?\d*$/.test(parsed.pathname) ||
    parsed.hostname === "" ||
    parsed.hash !== ""
  ) {
    throw new QueueError(
      "the queue must be a redis or rediss URL with a host; in a password, percent-encode / ? # and %",
    );
  }
  if (parsed.search !== "") throw new QueueError("the queue's URL cannot have a query string");
  const host = parsed.hostname.replace(/^\[|\]$/g, "");
  return {
    host,
    port: Number(parsed.port || DEFAULT_PORT),
    db: Number(parsed.pathname.slice(1)),
    username: unescape(parsed.username) || undefined,
    // Unlike `decodeURIComponent`, this leaves a % that begins no escape as it is.
    password: unescape(parsed.password) || password,
    // A server's name is never an address (RFC 6066, section 3).
    ...(parsed.protocol === "rediss:" && { tls: isIP(host) ? {} : { servername: host } }),
  };
}
