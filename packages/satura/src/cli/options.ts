/** The one table of options. Subcommands take the rows that they need. */
import { InvalidArgumentError, Option } from "commander";
import type { EngineName } from "@satura/kernel";
import type { Language } from "../run/options.js";

/** The parsed options. They are plain data, so that they can be sent to a worker. */
export interface Flags {
  readonly lang?: Language;
  readonly timeout?: number;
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

const ENGINES: readonly EngineName[] = ["auto", "saturation", "stages", "cdcl", "inst-gen"];

const TABLE: Readonly<Record<keyof Flags, Row>> = {
  lang: { value: "language", help: "the input's language", choices: ["smt2", "tptp"] },
  timeout: { value: "seconds", help: "time limit for each check; 0 for none", parse: seconds },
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

/** Rewrites the spellings that clients pass to Z3 and cvc5. */
export function translatePeerOptions(args: readonly string[]): string[] {
  return args.flatMap((arg, i) => {
    if (args[i - 1] === "--lang" && /^smt/.test(arg)) return "smt2";
    if (/^(?:-smt2|--lang=smt.*)$/.test(arg)) return "--lang=smt2";
    if (
      /^(?:-i|--incremental|--interactive|--no-interactive|--produce-models|-q|--quiet)$/.test(arg)
    )
      return [];
    if (arg === "-in") return "-";
    if (arg === "-version" || arg === "-model") return `-${arg}`;
    if (arg === "-st") return "--stats";
    const [, name, value] =
      /^(-T:|-t:|--tlimit(?:-per)?=|-memory:|(?:smt|sat)\.random_seed=)(\d+)$/.exec(arg) ?? [];
    if (value === undefined) return arg;
    if (name === "-memory:") return `--memory=${value}`;
    if (name.endsWith("seed=")) return `--seed=${value}`;
    return `--timeout=${name === "-T:" ? value : Number(value) / 1000}`;
  });
}
