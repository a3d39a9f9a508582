/** Which methods a check may use, and what they are told about it. */
import { InputError } from "@satura/kernel";
import type { Method, Request, Theory } from "@satura/kernel";
import type { CheckOptions } from "@satura/kernel/query";

export interface Selection {
  readonly request: Request;
  readonly methods: readonly Method[];
  /** Whose methods they are, to say so if none applies. */
  readonly source: string;
}

const ONE_LANE = { index: 0, count: 1 } as const;

function requireOneOf(what: string, name: string, known: readonly string[]): void {
  if (known.includes(name)) return;
  const choices =
    known.length === 0 ? "there is none" : `choose from ${[...new Set(known)].join(", ")}`;
  throw new InputError(`unknown ${what} "${name}": ${choices}`);
}

function namesOf({ name, replaces = [] }: Method): string[] {
  return [name, ...replaces];
}

function byName(all: readonly Method[], names: readonly string[]): Method[] {
  for (const name of names) requireOneOf("method", name, all.flatMap(namesOf));
  return all.filter((method) => namesOf(method).some((name) => names.includes(name)));
}

function byCalculus(all: readonly Method[], calculus: string, preset?: string): Method[] {
  requireOneOf(
    "calculus",
    calculus,
    all.flatMap((method) => method.calculus ?? []),
  );
  const own = all.filter((method) => method.calculus === calculus);
  const presets = own.flatMap((method) => method.presets ?? []);
  if (preset !== undefined) requireOneOf(`preset of ${calculus}`, preset, presets);
  return own;
}

type Wishes = Omit<Request, "choice" | "isAlone">;

function selection(
  { engine, preset, proof, core, model, seed, lane }: Wishes,
  choice: Request["choice"],
  methods: readonly Method[],
  source: string,
): Selection {
  const isAlone = methods.length === 1;
  const request = { engine, choice, isAlone, preset, proof, core, model, seed, lane };
  return { request, methods, source };
}

function ofEngine(wishes: Wishes, all: readonly Method[]): Selection {
  const { engine } = wishes;
  const listed = all.filter(({ engines }) => engines.includes(engine));
  const runsModules = listed.some((method) => method.quantifierRole === "engine");
  const methods = listed.filter((method) => !runsModules || method.quantifierRole !== "module");
  return selection(wishes, engine === "auto" ? "auto" : "engine", methods, `the ${engine} engine`);
}

function ofList(wishes: Wishes, methods: readonly Method[]): Selection {
  const names = methods.map(({ name }) => name).join(", ");
  return selection(wishes, "name", methods, `those requested (${names})`);
}

/**
 * For a user's check. It rejects names that no loaded method answers to, and leaves a problem to
 * the plugin that claims it, or to no method if several do.
 */
export function select(
  options: CheckOptions,
  all: readonly Method[],
  claimants: readonly Theory[],
): Selection {
  const [calculus, preset] = (options.calculus?.split(":") ?? []) as (string | undefined)[];
  const ofCalculus = calculus === undefined ? undefined : byCalculus(all, calculus, preset);
  const named = options.methods && byName(all, options.methods);
  const { engine = "auto", proof = false, core = false, model = false, seed = 0 } = options;
  const wishes = { engine, preset, proof, core, model, seed, lane: options.lane ?? ONE_LANE };
  if (claimants.length > 0) {
    const own = claimants.length === 1 ? (claimants[0].methods ?? []) : [];
    const methods = (named ?? all).filter(({ name }) => own.some((method) => method.name === name));
    return selection(
      wishes,
      "claim",
      methods,
      "the one plugin that must give the problem its meaning",
    );
  }
  if (named !== undefined) return ofList(wishes, named);
  if (ofCalculus !== undefined)
    return selection(wishes, "name", ofCalculus, `the ${calculus} calculus`);
  for (const method of engine === "auto" && options.options ? all : []) {
    const asked = method.presetFor?.(options.options ?? {});
    if (asked !== undefined) return ofList({ ...wishes, preset: asked }, [method]);
  }
  return ofEngine(wishes, all);
}

/** For a method's subproblem, which is in ordinary logic whatever its own problem was. */
export function selectNested(
  request: Request,
  all: readonly Method[],
  only?: readonly Method[],
): Selection {
  const wishes = { ...request, preset: undefined };
  return only === undefined ? ofEngine(wishes, all) : ofList(wishes, only);
}
