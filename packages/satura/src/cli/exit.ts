export const EXIT = {
  processed: 0,
  badInput: 1,
  badUsage: 2,
  internalFault: 3,
  interrupted: 130,
} as const;

/** Ends the command with a message on stderr and an exit status. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly status: number = EXIT.badInput,
  ) {
    super(message);
  }
}

/** The `code` of one of Node's errors, such as `ENOENT`. */
export function codeOf(error: unknown): unknown {
  return (error as { code?: unknown } | undefined)?.code;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
