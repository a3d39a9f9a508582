/**
 * The solver loads a plugin synchronously, and a browser cannot. So a run that needs one is given
 * up, and started again once the code has arrived.
 */
import type { Theory } from "@satura/kernel";

/** Unwinds a run. It can be tried again once `ready` has settled. */
export class Restart extends Error {
  constructor(readonly ready?: Promise<unknown>) {
    super("the run has to start again");
  }
}

/** The build puts this in place of each deferred plugin's factory. */
export function onDemand(fetchFactory: () => Promise<() => Theory>): () => Theory {
  let factory: (() => Theory) | undefined;
  return () => {
    if (factory !== undefined) return factory();
    throw new Restart(fetchFactory().then((fetched) => (factory = fetched)));
  };
}

/** The solver wraps what is thrown inside a plugin's hook. */
export function causeOf<E>(error: unknown, kind: new (...args: never[]) => E): E | undefined {
  while (error instanceof Error && !(error instanceof kind)) error = error.cause;
  return error instanceof kind ? error : undefined;
}
