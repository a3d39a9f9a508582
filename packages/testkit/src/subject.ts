import { instantiation } from "@satura/calculus-instantiation";
import { superposition } from "@satura/calculus-superposition";
import { checkProof } from "@satura/checker";
import { Budget, finish, Source } from "@satura/kernel";
import type { CheckOptions, CheckResult, Sort, Term, Theory } from "@satura/kernel";
import { Lexer, Printer, readSort, Script, type Environment } from "@satura/smtlib";
import { createSolver, type Solver } from "@satura/solver";
import type { ConformanceOptions } from "./options.js";

/** A solver with the theory under test, and with the declarations of the options read. */
export class Subject {
  readonly solver: Solver;
  readonly environment: Environment;
  private readonly steps: number;

  constructor(
    theories: readonly Theory[],
    { smtlib = "", theories: others = [], steps = 300_000 }: ConformanceOptions,
  ) {
    this.solver = createSolver({
      theories: [...theories, ...others, superposition(), instantiation()],
    });
    this.steps = steps;
    const script = new Script({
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
    finish(script.run(smtlib));
    this.environment = script.environment;
  }

  sort(text: string): Sort {
    return readSort(new Lexer(new Source("sorts", text)), this.environment);
  }

  /** An error that shows the problem on which the theory failed. */
  failure(complaint: string, formulas: readonly Term[]): Error {
    const printer = new Printer(this.environment);
    return new Error(
      [complaint, ...formulas.map((formula) => `(assert ${printer.term(formula)})`)].join("\n"),
    );
  }

  /** Decides `formulas` with the assertions. Throws if the answer's evidence is wrong. */
  decide(formulas: readonly Term[], options: CheckOptions = {}): CheckResult {
    const { solver } = this;
    solver.push();
    for (const formula of formulas) solver.assert(formula);
    const premises = solver.assertions.map(({ formula }) => formula);
    const result = solver.check({ steps: this.steps, ...options });
    solver.pop();
    if ("rejectedModels" in result.stats)
      throw this.failure("A complete method built a model that is not one:", formulas);
    if (result.status === "unsat" && options.proof === true) {
      const report = checkProof(result.proof, premises, solver.registry);
      if (report.status === "invalid")
        throw this.failure(`The proof of ${result.method} is wrong: ${report.reason}`, formulas);
    }
    return result;
  }
}
