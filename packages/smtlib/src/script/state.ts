import { InputError } from "@satura/kernel";
import type { Driver, Term } from "@satura/kernel";
import { INPUT_LIMITS } from "@satura/kernel/reader";
import type { Diagnostic } from "@satura/kernel/reader";
import type { CheckOptions, CheckResult, UnsatResult } from "@satura/kernel/query";
import { Printer } from "../print/printer.js";
import { Environment, type EnvironmentMark } from "../read/environment.js";
import type { LabelledAssertion } from "./labels.js";
import { Settings, type Client } from "./settings.js";

export interface ScriptDriver extends Driver {
  /** What `(get-info :version)` answers. */
  readonly version?: string;
  readonly client?: Client;
  /** What `(get-proof)` answers. */
  printProof?(result: UnsatResult): string;
  /** Takes each command that was well-formed, but is not supported and was left out. */
  ignore?(command: Diagnostic): void;
  /** Takes a response whose first line is a verdict, such as that of `query`. */
  conclude?(response: string): void;
  /** Repeats a check for evidence that it lacks, without reporting it as a check. */
  recheck?: Driver["check"];
}

/** The last check, which holds until the assertions change. */
export interface LastCheck {
  result: CheckResult;
  options: CheckOptions;
  /** Each assumption as it was written. */
  readonly assumptions: ReadonlyMap<Term, string>;
  /** Whether they were given as in `(check-sat p q)`, which only Z3 has. */
  readonly isZ3Form?: boolean;
}

interface Level {
  readonly names: EnvironmentMark;
  readonly assertions: number;
  readonly labelled: number;
  readonly definitions: number;
  readonly incomplete: boolean;
}

/** The assertion stack of SMT-LIB 2.6, section 4.1.4, and the options in force. */
export class ScriptState {
  environment: Environment;
  settings: Settings;
  /** Each assertion as it was written. */
  readonly assertions: string[] = [];
  readonly labelled: LabelledAssertion[] = [];
  /** The steps of all the checks so far. */
  steps = 0;
  last: LastCheck | undefined;
  /** Why no verdict can be trusted until `reset`: it is unclear which assertions are meant. */
  derailed: string | undefined;
  exited = false;

  private readonly levels: Level[] = [];
  /** The axioms of the recursive functions in scope. */
  private readonly definitions: Term[] = [];
  private incomplete = false;

  constructor(readonly driver: ScriptDriver) {
    this.environment = this.newEnvironment();
    this.settings = new Settings(driver.prover.registry, driver.client);
  }

  get depth(): number {
    return this.levels.length;
  }

  assert(formula: Term, text: string, name?: string, labelled?: LabelledAssertion): void {
    // Guards would show in a proof, and only clients of Z3 ask for labels after `unknown`.
    const guarded = this.settings.expectsZ3
      ? labelled?.withGuards(this.environment.bank)
      : undefined;
    this.driver.prover.assert(guarded ?? formula, { name });
    if (labelled !== undefined) this.labelled.push(labelled);
    this.assertions.push(text);
    this.last = undefined;
  }

  define(axiom: Term): void {
    this.driver.prover.assert(axiom);
    this.definitions.push(axiom);
    this.last = undefined;
  }

  /** Rules out `sat` at this level. The first reason is enough. */
  omit(reason: string): void {
    if (!this.incomplete) this.driver.prover.omit(reason);
    this.incomplete = true;
    this.last = undefined;
  }

  push(count: number): void {
    if (this.depth + count > INPUT_LIMITS.scopes) {
      throw new InputError(`at most ${INPUT_LIMITS.scopes} levels may be open`);
    }
    const level: Level = {
      names: this.environment.mark,
      assertions: this.assertions.length,
      labelled: this.labelled.length,
      definitions: this.definitions.length,
      incomplete: this.incomplete,
    };
    for (let i = 0; i < count; i++) {
      this.levels.push(level);
      this.driver.prover.push();
    }
    this.last = undefined;
  }

  pop(count: number): void {
    if (count === 0) return;
    const [level] = this.levels.splice(-count);
    for (let i = 0; i < count; i++) this.driver.prover.pop();
    this.assertions.length = level.assertions;
    this.labelled.length = level.labelled;
    this.incomplete = level.incomplete;
    this.last = undefined;
    const definitions = this.definitions.splice(level.definitions);
    if (!this.settings.isOn(":global-declarations")) this.environment.restore(level.names);
    else for (const axiom of definitions) this.define(axiom);
  }

  /**
   * The standard drops the outermost declarations here and Z3 keeps them. Scripts for either
   * work: the names stay, and may be declared again.
   */
  resetAssertions(): void {
    this.pop(this.depth);
    const definitions = this.definitions.splice(0);
    this.clear();
    if (this.settings.isOn(":global-declarations"))
      for (const axiom of definitions) this.define(axiom);
    else if (definitions.length === 0) this.environment.release();
    // The axiom of a recursive function must go, and names would then change their meaning.
    else this.environment.restore({ functions: 0, sorts: 0 });
  }

  reset(): void {
    this.levels.length = this.definitions.length = 0;
    this.clear();
    const { registry } = this.driver.prover;
    for (const { signature } of registry.theories) signature?.reset?.(registry.bank);
    this.settings = new Settings(registry, this.driver.client);
    this.environment = this.newEnvironment();
  }

  /** Prints the terms that answer a query. */
  printer(hasZ3Names = false): Printer {
    const { settings } = this;
    const places = settings.isOn(":pp.decimal") ? Number(settings.get(":pp.decimal-precision")) : 0;
    return new Printer(this.environment, hasZ3Names, places);
  }

  private newEnvironment(): Environment {
    const { prover, budget, client } = this.driver;
    const environment = new Environment(prover.registry, budget);
    environment.countsTruths = client?.expectsZ3 === true;
    return environment;
  }

  private clear(): void {
    this.driver.prover.reset();
    this.assertions.length = this.labelled.length = 0;
    this.incomplete = false;
    this.last = this.derailed = undefined;
  }
}
