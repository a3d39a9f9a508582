/** What a plugin adds to the given-clause loop. */
export type SaturationHooks = object;
