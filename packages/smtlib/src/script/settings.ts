import { InputError, type CheckOptions, type Registry } from "@satura/kernel";

/** The options that `set-option` knows. A default's form is the form that a value must have. */
const DEFAULTS: Readonly<Record<string, string>> = {
  ":print-success": "false",
  ":global-declarations": "false",
  ":produce-models": "false",
  ":produce-assignments": "false",
  ":produce-assertions": "false",
  ":produce-proofs": "false",
  ":produce-unsat-cores": "false",
  ":produce-unsat-assumptions": "false",
  ":interactive-mode": "false",
  ":incremental": "true",
  ":random-seed": "0",
  ":verbosity": "0",
  ":timeout": "0",
  ":reproducible-resource-limit": "0",
  ":regular-output-channel": '"stdout"',
  ":diagnostic-output-channel": '"stderr"',
};

/** What Z3 and cvc5 call the same options. */
const ALIASES: Readonly<Record<string, string>> = {
  ":global-decls": ":global-declarations",
  ":model": ":produce-models",
  ":proof": ":produce-proofs",
  ":unsat_core": ":produce-unsat-cores",
  ":seed": ":random-seed",
  ":smt.random_seed": ":random-seed",
  ":tlimit-per": ":timeout",
};

export class Settings {
  private readonly values = new Map(Object.entries(DEFAULTS));
  /** Whether `:print-success` is on, which every command asks. */
  printsSuccess = false;
  private asked: CheckOptions | undefined;

  /** The plugins' options that the script has set. */
  private added: Readonly<Record<string, string>> | undefined;

  constructor(private readonly registry: Registry) {}

  get(option: string): string | undefined {
    const own = this.values.get(ALIASES[option] ?? option);
    return own ?? this.added?.[option] ?? this.registry.optionDefault(option);
  }

  isOn(option: string): boolean {
    return this.get(option) === "true";
  }

  /** Returns whether the option, with this value, is supported. */
  set(option: string, value: string): boolean {
    const present = this.get(option);
    if (present === undefined) return false;
    if (!this.values.has(ALIASES[option] ?? option)) {
      this.added = { ...this.added, [option]: value };
      this.asked = undefined;
      return true;
    }
    if (present.startsWith('"')) {
      // Clients that want one stream ask for diagnostics on stdout. None is ever sent there.
      if (value !== DEFAULTS[option] && value !== '"stdout"') return false;
    } else if (/^\d/.test(present)) {
      if (!/^\d+$/.test(value)) throw new InputError(`${option} takes a numeral`);
    } else if (value !== "true" && value !== "false") {
      throw new InputError(`${option} takes true or false`);
    }
    this.values.set(ALIASES[option] ?? option, value);
    this.printsSuccess = this.isOn(":print-success");
    this.asked = undefined;
    return true;
  }

  /** What the options ask of a check. Those left at their default ask nothing. */
  forCheck(): CheckOptions {
    return (this.asked ??= this.readOptions());
  }

  private readOptions(): CheckOptions {
    const milliseconds = Number(this.get(":timeout"));
    const steps = Number(this.get(":reproducible-resource-limit"));
    const seed = Number(this.get(":random-seed"));
    return {
      model: this.isOn(":produce-models") || this.isOn(":produce-assignments"),
      core: this.isOn(":produce-unsat-cores") || this.isOn(":produce-unsat-assumptions"),
      proof: this.isOn(":produce-proofs"),
      ...(milliseconds > 0 && { seconds: milliseconds / 1000 }),
      ...(steps > 0 && { steps }),
      ...(seed > 0 && { seed }),
      ...(this.added && { options: this.added }),
    };
  }
}
