import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { FAMILIES } from "./generators/index.js";
import { CORPUS, ROOT, SCRATCH } from "./paths.js";

export interface Benchmark {
  readonly name: string;
  readonly path: string;
  /** One verdict per check; `?` where none is known. */
  readonly expected: readonly string[];
  /** Set if no solver has confirmed the verdicts that the problem's authors declare. */
  readonly unconfirmed?: boolean;
  /** A rough time of the best peer, from the corpus manifest. */
  readonly peerSeconds?: number;
}

export interface Suite {
  readonly about: string;
  readonly seconds: number;
  readonly peers: readonly string[];
  readonly flags?: readonly string[];
  benchmarks(seed: number): Benchmark[];
}

/** Writes the instance named by `family:size` to a scratch file. */
export function generate(instance: string, seed: number): Benchmark {
  const [name, size] = instance.split(":");
  const family = FAMILIES.get(name);
  if (family === undefined || !(Number(size) >= 2)) {
    throw new Error(`${instance} is neither a suite nor FAMILY:SIZE; see --help`);
  }
  const { text, expected, extension = "smt2" } = family(Number(size), seed);
  const path = join(SCRATCH, `${name}-${size}-${seed}.${extension}`);
  mkdirSync(SCRATCH, { recursive: true });
  writeFileSync(path, text);
  return { name: instance, path, expected: [expected] };
}

function generated(about: string, instances: string, flags: string[] = []): Suite {
  const benchmarks = (seed: number): Benchmark[] =>
    instances.split(/\s+/).map((instance) => generate(instance, seed));
  return { about, seconds: 10, peers: ["z3", "cvc5", "eprover"], flags, benchmarks };
}

function atSizes(families: readonly string[], sizes: readonly number[]): string {
  return families.flatMap((family) => sizes.map((size) => `${family}:${size}`)).join(" ");
}

function corpus(manifest: string, group: string | undefined, seconds: number, peer: string): Suite {
  const benchmarks = (): Benchmark[] => {
    const path = join(CORPUS, `${manifest}.tsv`);
    if (!existsSync(path)) throw new Error(`no corpus at ${CORPUS}; set SATURA_CORPUS`);
    const rows = readFileSync(path, "utf8").trim().split("\n").slice(1);
    return rows
      .map((row) => row.split("\t"))
      .filter((row) => group === undefined || row[1] === group)
      .map(([name, , expected, labelledBy, time]) => ({
        name,
        path: join(CORPUS, name),
        expected: expected.split(","),
        unconfirmed: labelledBy === "declared",
        peerSeconds: time === "-" ? Infinity : Number(time),
      }));
  };
  const about = `the corpus's ${manifest} problems${group === undefined ? "" : `, group ${group}`}`;
  return { about, seconds, peers: [peer], benchmarks };
}

/** The verdict that a case's header declares. */
export function declaredVerdict(text: string): string {
  const status = /:status (\w+)|^% Status *: *(\w+)/m.exec(text)?.slice(1).find(Boolean) ?? "";
  if (/^(unsat|Theorem|Unsatisfiable|ContradictoryAxioms)$/.test(status)) return "unsat";
  return /^(sat|Satisfiable|CounterSatisfiable)$/.test(status) ? "sat" : "?";
}

/** The problems under a folder, with the verdicts that their headers declare. */
export function cases(folder = join(ROOT, "test/cases")): Benchmark[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => /\.(smt2|p)$/.test(basename(name)))
    .sort()
    .map((name) => {
      const path = join(folder, name);
      return { name, path, expected: [declaredVerdict(readFileSync(path, "utf8"))] };
    });
}

const AXIOMATIC = ["pairs", "stacks", "encryption", "records"].flatMap((name) => [
  `${name}-sat`,
  `${name}-unsat`,
]);
const FIELD_PEERS = {
  ground: "z3",
  quantified: "z3",
  strings: "z3",
  collections: "cvc5",
  floats: "z3",
  nonlinear: "z3",
  horn: "z3",
  induction: "cvc5",
};
const SATURATION = ["--engine", "saturation"];

export const SUITES: ReadonlyMap<string, Suite> = new Map([
  [
    "families",
    generated(
      "the papers' families",
      `storecomm:240 storecomm-invalid:80 swap:12 swap-invalid:80 storeinv:40 storeinv-invalid:80
       ios:400 queue:300 circular-queue:300 circular-queue-mod:300`,
    ),
  ],
  [
    "families-large",
    generated(
      "the papers' families where the better peer needs seconds",
      `storecomm:550 storecomm-invalid:550 swap:14 swap-invalid:140 storeinv:50
       storeinv-invalid:340 ios:15000 queue:12000 circular-queue:12000 circular-queue-mod:15000`,
    ),
  ],
  [
    "families-saturation",
    generated(
      "the papers' families by saturation",
      `storecomm:60 storecomm-invalid:60 swap:6 swap-invalid:6 storeinv:6 storeinv-invalid:6
       ios:40 queue:30 circular-queue:30`,
      SATURATION,
    ),
  ],
  [
    "hard",
    generated(
      "circuits, schedules, protocols, groups and rings that take a peer up to seconds",
      `miter:90 miter:110 multiplier:7 multiplier:8 job-shop:10 job-shop:12 pumps:4 pumps:5
       symmetric-group:7 symmetric-group:8 jacobson-ring:3 jacobson-ring:4`,
    ),
  ],
  ["axioms", generated("theories given as quantified axioms", atSizes(AXIOMATIC, [200, 1000]))],
  [
    "growth",
    generated(
      "the polynomial procedures at sizes n and 10n",
      atSizes(["equality-sat", "pairs-sat", "records-sat"], [300, 3000]),
      SATURATION,
    ),
  ],
  [
    "cases",
    { about: "test/cases", seconds: 10, peers: ["z3", "eprover"], benchmarks: () => cases() },
  ],
  ["smtlib", corpus("smtlib", undefined, 10, "z3")],
  ["qf", corpus("smtlib", "qf", 10, "z3")],
  ["bv", corpus("smtlib", "bv", 10, "z3")],
  ["quantified", corpus("smtlib", "quantified", 10, "z3")],
  ...Object.entries(FIELD_PEERS).map(([group, peer]): [string, Suite] => [
    `field-${group}`,
    corpus("field", group, 5, peer),
  ]),
  ["why3", corpus("why3", undefined, 5, "z3")],
  ["tptp", corpus("tptp", undefined, 5, "eprover")],
]);

export function suiteNamed(name: string): Suite {
  return SUITES.get(name) ?? generated(name, name);
}
