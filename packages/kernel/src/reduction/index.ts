/** How a plugin recognises its theory in a problem and prepares the problem for saturation. */
export type ReductionHooks = object;
