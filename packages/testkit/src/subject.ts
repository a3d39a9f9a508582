import { instantiation } from "@satura/calculus-instantiation";
import { superposition } from "@satura/calculus-superposition";
import { Budget, finish, subterms } from "@satura/kernel";
import { Names, Source } from "@satura/kernel/reader";
import type { Sort, Term, Theory } from "@satura/kernel";
import type { CheckOptions, CheckResult } from "@satura/kernel/query";
import { Lexer, Printer, readSort, Script, TermReader } from "@satura/smtlib";
import type { Environment } from "@satura/smtlib";
import { createSolver, type Solver } from "@satura/solver";
import { arithmetic } from "@satura/theory-arithmetic";
import { arrays } from "@satura/theory-arrays";
import type { ConformanceOptions } from "./options.js";

/** A solver with the theory under test. All that it knows was declared in text, and so replays. */
export class Subject {
  readonly solver: Solver;
  readonly environment: Environment;
  readonly steps: number;
  /** The commands that were run, each with the name that it declares, if it is the kit's own. */
  readonly preamble: { readonly text: string; readonly name?: string }[] = [];
  private readonly script: Script;
  private readonly names: Names;

  constructor(
    theories: readonly Theory[],
    { smtlib, theories: others = [], steps = 300_000 }: ConformanceOptions,
  ) {
    const listed = [...theories, ...others];
    const basics = [arithmetic(), arrays(), superposition(), instantiation()].filter(
      ({ name }) => !listed.some((theory) => theory.name === name),
    );
    this.solver = createSolver({ theories: [...basics, ...listed] });
    this.steps = steps;
    this.script = new Script({
      prover: this.solver,
      budget: new Budget(),
      check: () => this.solver.search({ steps }),
      ask: (query) => this.solver.inquire(query, { steps }),
      answer: () => undefined,
      respond: () => undefined,
      reject({ line, message }) {
        throw new Error(`line ${line} of the smtlib option: ${message}`);
      },
    });
    const environment = (this.environment = this.script.environment);
    this.names = new Names(
      (name) =>
        environment.meanings(name).length > 0 ||
        environment.sortMeaning(name) !== undefined ||
        environment.vocabulary.names().includes(name),
    );
    if (smtlib !== undefined) this.run(smtlib);
  }

  run(text: string, name?: string): void {
    finish(this.script.run(text));
    this.preamble.push({ text, name });
  }

  declareSort(stem: string): string {
    const name = this.names.fresh(stem);
    this.run(`(declare-sort ${name} 0)`);
    return name;
  }

  /** Declares a function, and returns the way to apply it. */
  declare(stem: string, domain: readonly Sort[], range: Sort): (args: readonly Term[]) => Term {
    const name = this.names.fresh(stem);
    const { sort } = new Printer(this.environment);
    this.run(`(declare-fun ${name} (${domain.map(sort).join(" ")}) ${sort(range)})`, name);
    return (args) => this.environment.apply({ name, indices: [], as: undefined }, args);
  }

  sort(text: string): Sort {
    return readSort(new Lexer(new Source("sorts", text)), this.environment);
  }

  read(text: string): Term {
    return new TermReader(new Lexer(new Source("problem", text)), this.environment).read();
  }

  print(term: Term): string {
    return new Printer(this.environment).term(term);
  }

  /** Decides `formulas` together with what the `smtlib` option asserts. */
  decide(formulas: readonly Term[], options: CheckOptions = {}): CheckResult {
    const { solver } = this;
    solver.push();
    try {
      for (const formula of formulas) solver.assert(formula);
      return solver.check({ steps: this.steps, ...options });
    } finally {
      solver.pop();
    }
  }

  /** An error whose message is the complaint, and then a script that shows the fault. */
  failure(complaint: string, formulas: readonly Term[], engine = "auto"): Error {
    const used = new Set([...subterms(formulas)].map(({ symbol }) => symbol.name));
    const lines = [
      complaint.replace(/\s*\n\s*/g, " "),
      `; satura --plugin YOUR-PLUGIN --engine ${engine} --check FILE`,
      ...this.preamble.flatMap(({ text, name }) =>
        name === undefined || used.has(name) ? text : [],
      ),
      ...formulas.map((formula) => `(assert ${this.print(formula)})`),
      "(check-sat)",
    ];
    return new Error(lines.join("\n"));
  }
}
