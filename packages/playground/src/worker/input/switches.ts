/** A plugin that is switched off takes along all that require it, or they would bring it back. */
import type { Theory } from "@satura/kernel";
import { Session } from "satura";
import type { Plugin } from "../../protocol.js";
import { Restart } from "./on-demand.js";

export class Switches {
  /** With a placeholder for each that loads on demand. */
  private readonly all = new Session({ onOutput: () => undefined }).prover.registry.theories;
  private readonly lacks = new Map<string, string>();

  constructor(private readonly disabled: readonly string[]) {
    for (const theory of this.all) this.lacksAny(theory);
  }

  get plugins(): Plugin[] {
    return this.all.map(({ name }) => ({ name, lacks: this.lacks.get(name) }));
  }

  get theories(): Theory[] {
    const isOn = ({ name }: Theory): boolean =>
      !this.disabled.includes(name) && !this.lacks.has(name);
    return this.all.filter(isOn).map((theory) => this.watched(theory));
  }

  private lacksAny(theory: Theory): boolean {
    const needed = new Set(theory.requires);
    for (const { requires = [] } of needed) for (const next of requires) needed.add(next);
    const lacking = [...needed].find(({ name }) => this.disabled.includes(name));
    if (lacking !== undefined) this.lacks.set(theory.name, lacking.name);
    return lacking !== undefined;
  }

  /** What a deferred plugin requires shows only once it is loaded. */
  private watched(theory: Theory): Theory {
    const { deferred } = theory;
    if (deferred === undefined) return theory;
    const load = (): Theory => {
      const loaded = deferred.load();
      if (this.lacksAny(loaded)) throw new Restart();
      return loaded;
    };
    return { ...theory, deferred: { ...deferred, load } };
  }
}
