/** The one table of options. Subcommands take the rows that they need. */
import { InvalidArgumentError, Option } from "commander";
import type { EngineName } from "@satura/kernel";
import type { Client } from "@satura/smtlib";
import type { Language } from "../run/options.js";

/** The parsed options. They are plain data, so that they can be sent to a worker. */
export interface Flags {
  readonly lang?: Language;
  readonly timeout?: number;
  readonly totalTimeout?: number;
  readonly steps?: number;
  readonly memory?: number;
  readonly seed?: number;
  readonly engine?: EngineName;
  readonly calculus?: string;
  readonly methods?: readonly string[];
  readonly jobs?: number;
  readonly theories?: readonly string[];
  readonly plugin?: readonly string[];
  readonly model?: boolean;
  readonly proof?: boolean;
  readonly proofFormat?: "native" | "dot";
  readonly check?: boolean;
  readonly core?: boolean;
  readonly stats?: boolean;
  readonly json?: boolean;
  readonly option?: Client["presets"];
  readonly z3?: boolean;
}

interface Row {
  readonly value?: string;
  readonly help: string;
  readonly choices?: readonly string[];
  readonly parse?: (text: string, previous: unknown) => unknown;
}

function seconds(text: string): number {
  if (text.trim() !== "" && Number(text) >= 0) return Number(text);
  throw new InvalidArgumentError("Give a number of seconds, such as 10 or 0.5.");
}

function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  const range =
    most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
  return (text) => {
    const value = text.trim() === "" ? NaN : Number(text);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Give a whole number ${range}.`);
  };
}

const names: Row["parse"] = (text, previous = []) => [
  ...(previous as string[]),
  ...text.split(",").flatMap((name) => name.trim() || []),
];

const settings: Row["parse"] = (text, previous = []) => {
  const [, name, value] = /^:?([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined)
    throw new InvalidArgumentError("Give a name and a value, such as rlimit=9000.");
  return [...(previous as unknown[]), [`:${name}`, value]];
};

const ENGINES: readonly EngineName[] = ["auto", "saturation", "stages", "cdcl", "inst-gen"];

const TABLE: Readonly<Record<keyof Flags, Row>> = {
  lang: { value: "language", help: "the input's language", choices: ["smt2", "tptp"] },
  timeout: { value: "seconds", help: "time limit for each check; 0 for none", parse: seconds },
  totalTimeout: {
    value: "seconds",
    help: "time limit for the whole run; 0 for none",
    parse: seconds,
  },
  steps: {
    value: "n",
    help: "work limit for each check, the same on every run",
    parse: wholeNumber(1),
  },
  memory: { value: "mb", help: "memory limit in megabytes", parse: wholeNumber(1) },
  seed: { value: "n", help: "seed for the search's random choices", parse: wholeNumber(0) },
  engine: { value: "name", help: "how to search", choices: ENGINES },
  calculus: { value: "name[:preset]", help: "use this calculus" },
  methods: { value: "a,b", help: "run only these methods", parse: names },
  jobs: { value: "n", help: "search on this many threads", parse: wholeNumber(1, 256) },
  theories: { value: "a,b", help: "load only these plugins", parse: names },
  plugin: {
    value: "path-or-package",
    help: "add a plugin; may be repeated",
    parse: (text, previous = []) => [...(previous as string[]), text],
  },
  model: { help: "print a model after sat" },
  proof: { help: "print a proof after unsat" },
  proofFormat: {
    value: "format",
    help: "print the proof in this form",
    choices: ["native", "dot"],
  },
  check: { help: "verify the proof or the model before answering" },
  core: { help: "print an unsatisfiable core after unsat" },
  stats: { help: "print statistics on stderr" },
  json: { help: "print one JSON object for each check" },
  option: { value: "name=value", help: "set a script's option; may be repeated", parse: settings },
  z3: { help: "follow Z3's protocol where it differs from the standard" },
};

/** The options of the given names; by default, all of them. */
export function options(wanted = Object.keys(TABLE) as (keyof Flags)[]): Option[] {
  return wanted.map((name) => {
    const { value, help, choices, parse } = TABLE[name];
    const flag = `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
    const option = new Option(value === undefined ? flag : `${flag} <${value}>`, help);
    if (choices !== undefined) option.choices(choices);
    return parse === undefined ? option : option.argParser(parse);
  });
}
