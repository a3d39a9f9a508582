/**
 * How one plugin uses another. A package exports a typed key, and whoever imports the key asks
 * the registry or the ground host for what it stands for.
 */

/** The key to an `Api`. Keys are equal by their names, so two copies of a package agree. */
export interface Service<Api> {
  /** The plugin that offers it. */
  readonly theory: string;
  readonly name: string;
  /** Never set: it carries the type. */
  readonly api?: Api;
}

export interface Offer {
  readonly name: string;
  readonly api: unknown;
}

export function service<Api>(theory: string, name: string): Service<Api> {
  return { theory, name };
}

/** An entry for the `services` of a plugin or of its ground solver. */
export function offer<Api>({ name }: Service<Api>, api: NoInfer<Api>): Offer {
  return { name, api };
}

export function findService<Api>(
  offers: readonly Offer[] | undefined,
  { name }: Service<Api>,
): Api | undefined {
  return offers?.find((entry) => entry.name === name)?.api as Api | undefined;
}
