import { InputError } from "@satura/kernel";
import type { CheckOptions, Method, Request, Theory } from "@satura/kernel";

function requireOneOf(what: string, name: string, known: readonly string[]): void {
  if (known.includes(name)) return;
  const choices =
    known.length === 0 ? "there is none" : `choose from ${[...new Set(known)].join(", ")}`;
  throw new InputError(`unknown ${what} "${name}": ${choices}`);
}

/** Fills in the defaults, and rejects names that no loaded method answers to. */
export function requestFor(options: CheckOptions, methods: readonly Method[]): Request {
  const [calculus, preset] = (options.calculus?.split(":") ?? []) as (string | undefined)[];
  if (calculus !== undefined) {
    requireOneOf(
      "calculus",
      calculus,
      methods.flatMap((method) => method.calculus ?? []),
    );
  }
  if (preset !== undefined) {
    const own = methods.filter((method) => method.calculus === calculus);
    requireOneOf(
      `preset of ${calculus}`,
      preset,
      own.flatMap((method) => method.presets ?? []),
    );
  }
  for (const name of options.methods ?? []) {
    requireOneOf(
      "method",
      name,
      methods.map((method) => method.name),
    );
  }
  return {
    engine: options.engine ?? "auto",
    calculus,
    preset,
    methods: options.methods,
    proof: options.proof ?? false,
    core: options.core ?? false,
    model: options.model ?? false,
    seed: options.seed ?? 0,
    lane: options.lane ?? { index: 0, count: 1 },
  };
}

/** Leaves a problem to the plugin that claims it, and to no method if several do. */
export function honourClaims(request: Request, claimants: readonly Theory[]): Request {
  if (claimants.length === 0) return request;
  const own = claimants.length === 1 ? (claimants[0].methods ?? []) : [];
  const methods = own
    .map(({ name }) => name)
    .filter((name) => request.methods?.includes(name) ?? true);
  return { ...request, methods };
}
