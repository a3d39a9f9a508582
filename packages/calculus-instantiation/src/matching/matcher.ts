/**
 * E-matching: finds the substitutions under which a trigger's terms equal terms at hand. Each
 * trigger is compiled to instructions over registers, and run with backtracking.
 * De Moura and Bjørner, "Efficient E-matching for SMT solvers", 2007.
 *
 * An interpreted argument such as `i + 1` is solved for its variable where its theory can.
 */
import { freeVariables, isGround, isVariable, substitute } from "@satura/kernel";
import type { Budget, FunctionSymbol, Registry, Term } from "@satura/kernel";
import { isolate } from "../interpreted.js";
import type { TermIndex } from "./term-index.js";
import { isMatchable } from "./triggers.js";

type Operation =
  /** Tries each application of the symbol; only those on the class of `other`, if there is one. */
  | "scan"
  /** Tries each application of the symbol in the class of `register`. */
  | "descend"
  /** Requires `register` and `other` to be in one class. */
  | "compare"
  /** Writes the template, with the variables bound so far, to `output`. */
  | "build";

interface Instruction {
  readonly operation: Operation;
  /** The pattern whose head is looked for, or the template. */
  readonly term: Term;
  readonly register: number;
  readonly other: number;
  /** Where the arguments of an application, or a built term, are written. */
  readonly output: number;
}

export interface MatchRun {
  readonly index: TermIndex;
  readonly budget: Budget;
  /** Terms of a later generation are not matched. */
  readonly maxGeneration: number;
  /** The match stops once the budget has counted this many steps. */
  lastStep: number;
  /** Set when a term was left out for either reason. */
  truncated: boolean;
  /** Only the matches that have a fresh application are wanted. */
  isFresh(application: Term, generation: number): boolean;
  found(binding: readonly Term[], applications: readonly Term[], generation: number): void;
}

export class Matcher {
  /** The symbols that it looks for. */
  readonly heads: FunctionSymbol[] = [];
  readonly groundTerms: Term[] = [];
  /** Whether a match depends only on the classes of those, and of the applications that it has. */
  readonly isStable: boolean;
  private readonly program: Instruction[] = [];
  /** Ground terms are loaded once and stay. */
  private readonly registers: Term[] = [];
  private readonly bound = new Map<Term, number>();
  private readonly outputs: readonly number[];
  /** The last instruction that chooses an application, and the choices so far. */
  private readonly lastChoice: number;
  private readonly chosen: Term[] = [];

  constructor(
    private readonly registry: Registry,
    private readonly simplify: (term: Term) => Term,
    terms: readonly Term[],
    variables: readonly Term[],
  ) {
    const interpreted: [Term, number][] = [];
    for (const term of terms) this.compileTerm(term, interpreted);
    for (const [term, register] of interpreted)
      this.compileInterpreted(term, register, interpreted);
    this.outputs = variables.map((variable) => this.bound.get(variable) as number);
    const operations = this.program.map(({ operation }) => operation);
    this.lastChoice = Math.max(operations.lastIndexOf("scan"), operations.lastIndexOf("descend"));
    this.isStable = operations.every(
      (each, i) => each === "build" || operations[i - 1] !== "build",
    );
  }

  match(run: MatchRun): void {
    for (const head of this.heads) if (run.index.applications(head).length === 0) return;
    this.chosen.length = 0;
    this.execute(0, 0, false, run);
  }

  private emit(operation: Operation, term: Term, register: number, other: number, outputs: number) {
    const output = this.registers.length;
    for (let i = 0; i < outputs; i++) this.registers.push(term);
    this.program.push({ operation, term, register, other, output });
    return output;
  }

  private load(ground: Term): number {
    const simple = this.simplify(ground);
    this.groundTerms.push(simple);
    return this.registers.push(simple) - 1;
  }

  private compileTerm(term: Term, interpreted: [Term, number][]): void {
    let position = term.args.findLastIndex((arg) => this.bound.has(arg));
    if (position < 0) position = term.args.findLastIndex(isGround);
    const key = position < 0 ? undefined : term.args[position];
    const other = key === undefined ? -1 : (this.bound.get(key) ?? this.load(key));
    this.compileArguments(
      term,
      this.emit("scan", term, position, other, term.args.length),
      interpreted,
    );
  }

  /** Recursion is bounded by the greatest size of a trigger. */
  private compileArguments(term: Term, first: number, interpreted: [Term, number][]): void {
    if (!this.heads.includes(term.symbol)) this.heads.push(term.symbol);
    term.args.forEach((arg, i) => {
      const known = isGround(arg) ? this.load(arg) : this.bound.get(arg);
      if (known !== undefined) this.emit("compare", arg, first + i, known, 0);
      else if (isVariable(arg)) this.bound.set(arg, first + i);
    });
    term.args.forEach((arg, i) => {
      if (isGround(arg) || isVariable(arg)) return;
      if (isMatchable(arg.symbol, this.registry)) this.descend(arg, first + i, interpreted);
      else interpreted.push([arg, first + i]);
    });
  }

  private descend(term: Term, register: number, interpreted: [Term, number][]): void {
    this.compileArguments(
      term,
      this.emit("descend", term, register, -1, term.args.length),
      interpreted,
    );
  }

  private compileInterpreted(term: Term, register: number, interpreted: [Term, number][]): void {
    const unbound = freeVariables(term).filter((variable) => !this.bound.has(variable));
    if (unbound.length === 0) {
      this.emit("compare", term, register, this.emit("build", term, -1, -1, 1), 0);
      return;
    }
    const matched = this.registry.bank.freshVariable(term.sort);
    const solution = unbound.length === 1 && isolate(this.registry, unbound[0], term, matched);
    if (!solution) return this.descend(term, register, interpreted);
    this.bound.set(matched, register);
    this.bound.set(unbound[0], this.emit("build", solution, -1, -1, 1));
  }

  private execute(counter: number, generation: number, hasFresh: boolean, run: MatchRun): void {
    const { program, registers, chosen } = this;
    const { index, budget } = run;
    for (; counter < program.length; counter++) {
      const { operation, term, register, other, output } = program[counter];
      if (operation === "compare") {
        if (index.classOf(registers[register]) !== index.classOf(registers[other])) return;
        continue;
      }
      if (operation === "build") {
        registers[output] = this.build(term, budget);
        continue;
      }
      const candidates =
        operation === "descend"
          ? index.applicationsIn(term.symbol, index.classOf(registers[register]))
          : other < 0
            ? index.applications(term.symbol)
            : index.applicationsOn(term.symbol, register, index.classOf(registers[other]));
      budget.spend(candidates.length >> 2);
      for (const candidate of candidates) {
        const age = index.state.generation(candidate);
        if (age > run.maxGeneration || budget.steps > run.lastStep) {
          run.truncated = true;
          return;
        }
        const isFresh = hasFresh || run.isFresh(candidate, age);
        if (!isFresh && counter === this.lastChoice) continue;
        budget.spend(1);
        const { args } = candidate;
        if (args.length !== term.args.length) continue;
        for (let i = 0; i < args.length; i++) registers[output + i] = args[i];
        chosen.push(candidate);
        this.execute(counter + 1, Math.max(generation, age), isFresh, run);
        chosen.pop();
      }
      return;
    }
    run.found(
      this.outputs.map((output) => registers[output]),
      [...chosen],
      generation,
    );
  }

  private build(template: Term, budget: Budget): Term {
    const bindings = new Map<Term, Term>();
    for (const [variable, register] of this.bound) bindings.set(variable, this.registers[register]);
    budget.spend(20);
    return this.simplify(substitute(this.registry.bank, template, bindings));
  }
}
