/**
 * Tests `sat` under axioms, where no peer can. It speaks only SMT-LIB, so it runs on any build.
 * The oracles are counting, planted contradictions, the solver's own values, and its other methods.
 */
import { Random, type EngineName } from "@satura/kernel";
import type { RunOptions } from "satura";
import { isCommand, parseScript, show, showScript, type Expression } from "../expression.js";
import { meets } from "./plugin.js";
import { CONTRADICTIONS, mutate, randomAxioms, type AxiomProblem } from "./problems.js";
import { Terms } from "./terms.js";

export interface AxiomSoakOptions {
  readonly run: (script: string, options: RunOptions) => Promise<string>;
  readonly steps: number;
  /** Scripts to mutate, for one problem in three. */
  readonly cases: readonly string[];
}

export interface Finding {
  readonly seed: number;
  readonly fault: string;
  readonly script: string;
}

const ENGINES: readonly EngineName[] = ["auto", "saturation", "auto", "cdcl", "auto", "stages"];
/** In an engine a quick `unsat` hides a slow and wrong `sat`, so these also run alone. */
const METHODS: readonly string[] = [
  "rewriting",
  "saturation-in-cdcl",
  "superposition",
  "instantiation",
  "interpretation",
  "hierarchic",
  "local-extension",
  "counter-arithmetic",
  "order-graph",
  "cardinality-bounds",
  "finite-models",
  "bounded-domains",
  "inst-gen",
  "monadic",
  "chaining",
  "c-tableaux",
  "normal-forms",
  "delayed-cnf",
];
const METHODS_PER_PROBLEM = 2;
const INSTANCES_PER_ASSERTION = 4;
const TERMS_TO_ASSERT_BACK = 8;
const PLANTED_PER_PROBLEM = 2;

type Route = { readonly engine: EngineName } | { readonly methods: readonly string[] };

const present = <T>(item: T | undefined): T[] => (item === undefined ? [] : [item]);

class Trial {
  readonly findings: Finding[] = [];

  constructor(
    private readonly seed: number,
    private readonly random: Random,
    private readonly route: Route,
    private readonly options: AxiomSoakOptions,
    private readonly count: (label: string) => void,
  ) {}

  /** Gives the status. */
  async examine({
    script,
    contradiction,
    isGround,
  }: AxiomProblem): Promise<Expression | undefined> {
    const terms = new Terms(script, this.random);
    const instances = script
      .filter((command) => isCommand(command, "assert"))
      .flatMap(([, formula]) =>
        Array.from({ length: INSTANCES_PER_ASSERTION }, () => terms.instance(formula)),
      )
      .flatMap(present);
    const probes = Array.from(
      { length: Math.min(TERMS_TO_ASSERT_BACK, 2 * terms.declared.length) },
      () => terms.application(this.random.pick(terms.declared), 3),
    ).flatMap(present);
    const [status, ...values] = await this.ask(script, [...instances, ...probes]);
    this.count(status === undefined ? "refused" : show(status));
    if (status !== "sat") return status;
    if (contradiction !== undefined) {
      this.report(`wrong sat: ${contradiction}`, script);
      return status;
    }

    for (const value of values)
      this.count(value === undefined ? "values declined" : "values given");
    const broken = instances.find((_, i) => values[i] === "false");
    if (broken !== undefined) this.report("false value: an instance is false", script, [broken]);
    else await this.assertBack(script, probes, values.slice(instances.length));
    await this.plant(script, isGround === true ? Infinity : PLANTED_PER_PROBLEM);
    return status;
  }

  private async assertBack(
    script: readonly Expression[],
    probes: readonly Expression[],
    values: readonly (Expression | undefined)[],
  ): Promise<void> {
    const facts = probes.flatMap((term, i) =>
      present(values[i]).map((value) => ["assert", ["=", term, value]]),
    );
    if (facts.length === 0 || (await this.ask([...script, ...facts]))[0] !== "unsat") return;
    this.report("false value: asserted back, the values are refuted", script, probes);
  }

  private async plant(script: readonly Expression[], count: number): Promise<void> {
    const planted = this.random.shuffled(Object.entries(CONTRADICTIONS));
    for (const [theory, text] of planted.slice(0, count)) {
      const spoilt = [...script, ...parseScript(text)];
      const [status] = await this.ask(spoilt);
      this.count(`planted ${show(status ?? "refused")}`);
      if (status === "sat") this.report(`wrong sat: it overlooks ${theory}`, spoilt);
    }
  }

  /** The status, and then each term's value. What is answered with an error is `undefined`. */
  private async ask(
    script: readonly Expression[],
    terms: readonly Expression[] = [],
  ): Promise<(Expression | undefined)[]> {
    const { run, steps } = this.options;
    try {
      const responses = parseScript(
        await run(this.text(script, terms), { ...this.route, steps, plugins: [meets] }),
      );
      if (typeof responses[0] !== "string") return [];
      return responses.map((response) => {
        if (typeof response === "string") return response;
        return isCommand(response, "error") ? undefined : response[0][1];
      });
    } catch (error) {
      this.report(`crash: ${String(error)}`, script, terms);
      return [];
    }
  }

  private text(script: readonly Expression[], terms: readonly Expression[]): string {
    return showScript([...script, ["check-sat"], ...terms.map((term) => ["get-value", [term]])]);
  }

  report(fault: string, script: readonly Expression[], terms: readonly Expression[] = []): void {
    const [[option, choice]] = Object.entries(this.route);
    const header = `; satura --${option} ${String(choice)} --steps ${this.options.steps}\n`;
    this.findings.push({ seed: this.seed, fault, script: header + this.text(script, terms) });
  }
}

/** A problem that is quick to examine goes to every engine. */
function routesFor({ contradiction, isGround }: AxiomProblem, random: Random): Route[] {
  const alone = random.shuffled(METHODS).slice(0, METHODS_PER_PROBLEM);
  const isQuick = contradiction !== undefined || isGround === true;
  const engines = isQuick ? [...new Set(ENGINES)] : [random.pick(ENGINES)];
  return [...engines.map((engine) => ({ engine })), ...alone.map((name) => ({ methods: [name] }))];
}

export async function soakAxioms(
  seeds: readonly number[],
  options: AxiomSoakOptions,
): Promise<{ findings: Finding[]; counts: Map<string, number> }> {
  const findings: Finding[] = [];
  const counts = new Map<string, number>();
  const count = (label: string): void => void counts.set(label, (counts.get(label) ?? 0) + 1);
  for (const seed of seeds) {
    const random = new Random(seed);
    const mutates = options.cases.length > 0 && seed % 3 === 0;
    const problem = mutates ? mutate(random.pick(options.cases), random) : randomAxioms(random);
    const routes = routesFor(problem, random);
    const trials = routes.map((route) => new Trial(seed, random, route, options, count));
    const statuses: (Expression | undefined)[] = [];
    for (const trial of trials) statuses.push(await trial.examine(problem));
    if (statuses.includes("sat") && statuses.includes("unsat")) {
      const refuter = JSON.stringify(routes[statuses.indexOf("unsat")]);
      trials[statuses.indexOf("sat")].report(`sat, but unsat with ${refuter}`, problem.script);
    }
    findings.push(...trials.flatMap((trial) => trial.findings));
  }
  return { findings, counts };
}
