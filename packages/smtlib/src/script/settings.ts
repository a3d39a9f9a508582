import { InputError, type Registry } from "@satura/kernel";
import type { CheckOptions } from "@satura/kernel/query";
import { canonicalOption, isTuning } from "./option-names.js";

/** The options that `set-option` knows. A default's form is the form that a value must have. */
const DEFAULTS: ReadonlyMap<string, string> = new Map([
  [":print-success", "false"],
  [":global-declarations", "false"],
  [":produce-models", "false"],
  [":produce-assignments", "false"],
  [":produce-assertions", "false"],
  [":produce-proofs", "false"],
  [":produce-unsat-cores", "false"],
  [":produce-unsat-assumptions", "false"],
  [":interactive-mode", "false"],
  [":incremental", "true"],
  [":random-seed", "0"],
  [":verbosity", "0"],
  [":timeout", "0"],
  [":reproducible-resource-limit", "0"],
  [":regular-output-channel", '"stdout"'],
  [":diagnostic-output-channel", '"stderr"'],
  [":rlimit", "0"],
  [":smt.mbqi", "true"],
  [":model.v2", "false"],
  [":pp.decimal", "false"],
  [":pp.decimal-precision", "10"],
  [":smtlib2-compliant", "false"],
]);

/** So that a resource limit chosen for Z3 allows about as long a search here. */
export const STEPS_PER_RESOURCE_UNIT = 10;

/** How the client that started the solver expects it to behave. */
export interface Client {
  /** Whether Z3's protocol holds where it differs from the standard. */
  readonly expectsZ3?: boolean;
  /** Keywords and their values, as if `set-option` had been given them, also after `reset`. */
  readonly presets?: readonly (readonly [option: string, value: string])[];
}

/** Whether `set-option` takes `option` even without plugins. */
export function isKnownOption(option: string): boolean {
  return DEFAULTS.has(canonicalOption(option)) || isTuning(option);
}

export class Settings {
  private readonly values = new Map(DEFAULTS);
  /** Whether `:print-success` is on, which every command asks. */
  printsSuccess = false;
  private asked: CheckOptions | undefined;
  /** The options that go with each check: the plugins' own, and `:smt.mbqi`. */
  private added: Readonly<Record<string, string>> | undefined;

  constructor(
    private readonly registry: Registry,
    private readonly client: Client = {},
  ) {
    for (const [option, value] of client.presets ?? [])
      if (!this.set(option, value)) throw new InputError(`the option ${option} is not supported`);
  }

  get expectsZ3(): boolean {
    return this.client.expectsZ3 === true;
  }

  get(option: string): string | undefined {
    const name = DEFAULTS.has(option) ? option : canonicalOption(option);
    if (DEFAULTS.has(name)) return this.values.get(name);
    const added = this.pluginOption(option);
    if (added === undefined) return this.values.get(name);
    return this.added?.[added] ?? this.registry.optionDefault(added);
  }

  isOn(option: string): boolean {
    return this.get(option) === "true";
  }

  /** Returns whether the option, with this value, is supported. */
  set(option: string, value: string): boolean {
    const name = canonicalOption(option);
    const added = DEFAULTS.has(name) ? undefined : this.pluginOption(option);
    this.asked = undefined;
    if (added !== undefined) {
      this.added = { ...this.added, [added]: value };
      return true;
    }
    // Z3 has hundreds of options, which change from version to version.
    if (!isKnownOption(name) && !this.expectsZ3) return false;
    if (!accepts(DEFAULTS.get(name), option, value)) return false;
    this.values.set(name, value);
    if (name === ":smt.mbqi") this.added = { ...this.added, [name]: value };
    if (name === ":smtlib2-compliant" && value === "true") this.values.set(":print-success", value);
    this.printsSuccess = this.isOn(":print-success");
    return true;
  }

  /** What the options ask of a check. Those left at their default ask nothing. */
  forCheck(): CheckOptions {
    return (this.asked ??= this.readOptions());
  }

  /** The spelling under which a plugin has `option`. */
  private pluginOption(option: string): string | undefined {
    const name = canonicalOption(option);
    const spellings = [option, name, name.replaceAll("-", "_")];
    return spellings.find((spelling) => this.registry.optionDefault(spelling) !== undefined);
  }

  private readOptions(): CheckOptions {
    const limit = (option: string): number => Number(this.get(option)) || Infinity;
    const seconds = limit(":timeout") / 1000;
    const steps = Math.min(
      limit(":reproducible-resource-limit"),
      STEPS_PER_RESOURCE_UNIT * limit(":rlimit"),
    );
    const seed = Number(this.get(":random-seed"));
    return {
      model: this.isOn(":produce-models") || this.isOn(":produce-assignments"),
      core: this.isOn(":produce-unsat-cores") || this.isOn(":produce-unsat-assumptions"),
      proof: this.isOn(":produce-proofs"),
      ...(seconds < Infinity && { seconds }),
      ...(steps < Infinity && { steps }),
      ...(seed > 0 && { seed }),
      ...(this.added && { options: this.added }),
    };
  }
}

/** Throws if `value` does not have the form of the option's default. */
function accepts(initial: string | undefined, option: string, value: string): boolean {
  if (initial === undefined) return true;
  // Clients that want one stream ask for diagnostics on stdout. None is ever sent there.
  if (initial.startsWith('"')) return value === initial || value === '"stdout"';
  if (/^\d/.test(initial)) {
    if (!/^\d+$/.test(value)) throw new InputError(`${option} takes a numeral`);
  } else if (value !== "true" && value !== "false") {
    throw new InputError(`${option} takes true or false`);
  }
  return true;
}
