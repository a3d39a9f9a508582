/**
 * Tests `sat` under axioms, where no peer can. It speaks only SMT-LIB, so it runs on any build.
 * The oracles are counting, planted contradictions, and the solver's own values.
 */
import { Random, type EngineName } from "@satura/kernel";
import { isCommand, parseScript, show, showScript, type Expression } from "../expression.js";
import { CONTRADICTIONS, mutate, randomAxioms, type AxiomProblem } from "./problems.js";
import { Terms } from "./terms.js";

export interface AxiomSoakOptions {
  readonly run: (script: string, options: { engine: EngineName; steps: number }) => Promise<string>;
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
const INSTANCES_PER_ASSERTION = 4;
const TERMS_TO_ASSERT_BACK = 8;
const PLANTED_PER_PROBLEM = 2;

const present = <T>(item: T | undefined): T[] => (item === undefined ? [] : [item]);

class Trial {
  private readonly engine: EngineName;
  readonly findings: Finding[] = [];

  constructor(
    private readonly seed: number,
    private readonly random: Random,
    private readonly options: AxiomSoakOptions,
    private readonly count: (label: string) => void,
  ) {
    this.engine = random.pick(ENGINES);
  }

  async examine({ script, contradiction }: AxiomProblem): Promise<void> {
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
    if (status !== "sat") return;
    if (contradiction !== undefined) return this.report(`wrong sat: ${contradiction}`, script);

    for (const value of values)
      this.count(value === undefined ? "values declined" : "values given");
    const broken = instances.find((_, i) => values[i] === "false");
    if (broken !== undefined) this.report("false value: an instance is false", script, [broken]);
    else await this.assertBack(script, probes, values.slice(instances.length));
    await this.plant(script);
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

  private async plant(script: readonly Expression[]): Promise<void> {
    const planted = Object.entries(CONTRADICTIONS);
    for (let i = 0; i < PLANTED_PER_PROBLEM; i++) {
      const [theory, text] = planted[(this.seed * PLANTED_PER_PROBLEM + i) % planted.length];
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
        await run(this.text(script, terms), { engine: this.engine, steps }),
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

  private report(
    fault: string,
    script: readonly Expression[],
    terms: readonly Expression[] = [],
  ): void {
    const header = `; satura --engine ${this.engine} --steps ${this.options.steps}\n`;
    this.findings.push({ seed: this.seed, fault, script: header + this.text(script, terms) });
  }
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
    const trial = new Trial(seed, random, options, count);
    const mutates = options.cases.length > 0 && seed % 3 === 0;
    await trial.examine(
      mutates ? mutate(random.pick(options.cases), random) : randomAxioms(random),
    );
    findings.push(...trial.findings);
  }
  return { findings, counts };
}
