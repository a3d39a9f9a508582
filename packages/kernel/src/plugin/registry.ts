import type { Model } from "../model/index.js";
import { countOf, sizeOfCount, type Size } from "../model/sizes.js";
import type { Sizes, Values } from "../model/values.js";
import { derive, type Step } from "../proof/index.js";
import type { Sort, Term, TermBank } from "../terms/index.js";
import { Problem } from "./problem.js";
import { findService, type Service } from "./services.js";
import { InputError } from "../errors/input-error.js";
import type { Theory } from "./theory.js";

/** Each plugin once, after those it requires. A listed plugin wins over a required namesake. */
function resolve(
  listed: readonly Theory[],
  guard: (theory: Theory) => Theory,
): Map<string, Theory> {
  const chosen = new Map<string, Theory>();
  for (const theory of listed) {
    const rival = chosen.get(theory.name);
    if (rival === undefined) chosen.set(theory.name, theory);
    else if (rival.axioms !== theory.axioms) {
      throw new InputError(
        `two plugins with different axioms are named ${theory.name}; rename one`,
      );
    }
  }
  const resolved = new Map<string, Theory>();
  const add = (wanted: Theory, path: readonly string[]): void => {
    const theory = chosen.get(wanted.name) ?? wanted;
    const chain = [...path, theory.name];
    if (path.includes(theory.name)) {
      throw new InputError(`plugins require each other in a cycle: ${chain.join(" → ")}`);
    }
    if (resolved.has(theory.name)) return;
    const guarded = guard(theory);
    for (const required of theory.requires ?? []) add(required, chain);
    resolved.set(theory.name, guarded);
  };
  for (const theory of listed) add(theory, []);
  return resolved;
}

function rejectSharedNames(theories: readonly Theory[]): void {
  const owners = new Map<string, Theory>();
  for (const theory of theories) {
    for (const name of theory.signature?.names ?? []) {
      const owner = owners.get(name) ?? theory;
      // Interpreted operators may be overloaded by sort; symbols defined by axioms may not.
      if (owner !== theory && owner.axioms !== undefined && theory.axioms !== undefined) {
        throw new InputError(`plugins ${owner.name} and ${theory.name} both define ${name}`);
      }
      owners.set(name, theory);
    }
  }
}

/** The plugins of one solver. */
export class Registry implements Values, Sizes {
  private readonly sizes = new Map<Sort, Size>();
  private byName: ReadonlyMap<string, Theory> = new Map();
  private ordered: readonly Theory[] = [];
  private readonly byHook = new Map<keyof Theory, readonly Theory[]>();

  /** `guard` is given each plugin as it loads, and returns what to use in its place. */
  constructor(
    readonly bank: TermBank,
    theories: readonly Theory[],
    private readonly guard = (theory: Theory): Theory => theory,
  ) {
    this.register(theories);
  }

  /** Each after the plugins it requires. It is a new array once a deferred plugin has loaded. */
  get theories(): readonly Theory[] {
    return this.ordered;
  }

  /** Those of `theories` that have a hook. */
  having(hook: keyof Theory): readonly Theory[] {
    let found = this.byHook.get(hook);
    if (found === undefined)
      this.byHook.set(hook, (found = this.ordered.filter((theory) => theory[hook] !== undefined)));
    return found;
  }

  theory(name: string): Theory | undefined {
    const theory = this.byName.get(name);
    if (theory?.deferred === undefined) return theory;
    this.load([theory]);
    return this.byName.get(name);
  }

  /** What a plugin offers; `undefined` if that plugin is not among these. */
  service<Api>(key: Service<Api>): Api | undefined {
    return findService(this.theory(key.theory)?.services, key);
  }

  /** Loads the deferred plugins that may know a name or help with a problem. False if none does. */
  demand(subject: string | Problem): boolean {
    const wanted = this.having("deferred").filter(({ deferred }) =>
      typeof subject === "string" ? deferred?.names.test(subject) : deferred?.helps?.(subject),
    );
    if (wanted.length > 0) this.load(wanted);
    return wanted.length > 0;
  }

  /** The default of an option that a plugin adds, or `undefined` if none does. */
  optionDefault(name: string): string | undefined {
    this.demand(name);
    return this.ordered.find(({ options }) => options && Object.hasOwn(options, name))?.options?.[
      name
    ];
  }

  /** The sorts that a theory's sort is built from: its parameters, or a datatype's fields. */
  partsOf(sort: Sort): readonly Sort[] {
    return sort.theory === "" ? [] : (this.theory(sort.theory)?.partsOf?.(sort) ?? sort.args);
  }

  /** The sorts, and all that they are built from. */
  withParts(sorts: Iterable<Sort>): Set<Sort> {
    const all = new Set(sorts);
    for (const sort of all) for (const part of this.partsOf(sort)) all.add(part);
    return all;
  }

  /** The formulas that the plugins add to a problem. One's axioms may call for those of another. */
  axiomsFor(problem: Problem): Step[] {
    const added = new Map<string, Step[]>();
    /** How many of the others' axioms each plugin has been shown. */
    const shown = new Map<string, number>();
    for (let isClosed = false; !isClosed;) {
      isClosed = true;
      for (const theory of this.having("axioms")) {
        let others: readonly Step[] = [];
        for (const [name, steps] of added) if (name !== theory.name) others = others.concat(steps);
        if (others.length <= (shown.get(theory.name) ?? -1)) continue;
        shown.set(theory.name, others.length);
        const whole = others.length === 0 ? problem : new Problem([...others, ...problem.formulas]);
        const axioms = theory.axioms?.(this, whole) ?? [];
        if (axioms.length === 0) continue;
        const step = (axiom: Term): Step =>
          derive(this.bank.current(axiom), "axiom", [], theory.name);
        added.set(theory.name, axioms.map(step));
        isClosed = false;
      }
    }
    return added.size === 0 ? [] : [...added.values()].flat();
  }

  /** Why no certificate shows a problem satisfiable, with this model if there is one. */
  obstaclesTo(problem: Problem, model?: Model): string[] {
    return this.theories.flatMap((theory) => theory.obstacles?.(problem, this, model) ?? []);
  }

  size(sort: Sort): Size {
    if (sort.theory === "") return sort === this.bank.bool ? 2n : "open";
    let size = this.sizes.get(sort);
    if (size === undefined) {
      const theory = this.theory(sort.theory);
      size =
        theory?.size?.(sort, this) ?? sizeOfCount(theory?.cardinality?.(sort, this) ?? Infinity);
      this.sizes.set(sort, size);
    }
    return size;
  }

  /** Among the sorts whose size has been asked for. */
  get sortsOfUnknownSize(): Sort[] {
    return [...this.sizes].flatMap(([sort, size]) => (size === "unknown" ? sort : []));
  }

  /** The parts of which the values of `sort` are functions. */
  indexSorts(sort: Sort): readonly Sort[] {
    return sort.theory === "" ? [] : (this.theory(sort.theory)?.indexSorts?.(sort) ?? sort.args);
  }

  /** The size as a count, given the counts that `values` has for the declared sorts. */
  cardinality(sort: Sort, values: Values = this): number {
    const size = this.size(sort);
    if (values === this || sort.theory === "" || (size !== "open" && size !== "unknown")) {
      return countOf(size);
    }
    const theory = this.theory(sort.theory);
    const parts: Sizes = {
      size: (part) => sizeOfCount(values.cardinality(part)),
      indexSorts: (part) => this.indexSorts(part),
    };
    const fixed = theory?.size?.(sort, parts);
    return fixed === undefined ? (theory?.cardinality?.(sort, values) ?? Infinity) : countOf(fixed);
  }

  valueAt(sort: Sort, index: number, values: Values = this): Term {
    if (sort === this.bank.bool) return this.bank.truth(index === 1);
    return (
      this.theory(sort.theory)?.valueAt?.(sort, index, values) ?? this.bank.element(sort, index)
    );
  }

  private register(theories: readonly Theory[]): void {
    const byName = resolve(theories, this.guard);
    rejectSharedNames([...byName.values()]);
    this.byName = byName;
    this.byHook.clear();
    this.ordered = [...byName.values()];
  }

  private load(placeholders: readonly Theory[]): void {
    const loaded = new Map(placeholders.map((one) => [one.name, one.deferred?.load() ?? one]));
    for (const { requires = [] } of loaded.values()) {
      for (const required of requires) {
        if (this.byName.get(required.name)?.deferred) loaded.set(required.name, required);
      }
    }
    this.register(this.ordered.map((theory) => loaded.get(theory.name) ?? theory));
  }
}
