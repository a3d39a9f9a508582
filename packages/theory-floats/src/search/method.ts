/**
 * Looks for a model by changing one variable at a time and running the problem, which is far
 * cheaper than its circuit. Formulas that stay false gain weight, to leave a local minimum.
 * Liew, Cadar, Donaldson and Stinnett, "Just fuzz it", 2019; Morris, "The breakout method for
 * escaping from local minima", 1993.
 */
import { Model, Random } from "@satura/kernel";
import type { Budget, Host, Method, Outcome, Search, Term } from "@satura/kernel";
import { within } from "@satura/kernel/calculus";
import { valueOf } from "../language/evaluate.js";
import { THEORY } from "../language/floats.js";
import { Moves } from "./moves.js";
import { compile, isComputable, type Program } from "./program.js";
import { State } from "./state.js";

/** After this many steps a model is unlikely, and the other methods get the time. */
const MAX_STEPS = 25_000_000;
const FIRST_RUN = 100;
const RUN_GROWTH = 1.15;
const TRIES_BEFORE_WEIGHTING = 60;

class LocalSearch {
  readonly state: State;
  private readonly moves: Moves;
  private readonly variables: number[];
  private readonly supports = new Map<number, number[]>();
  private readonly weights: number[];
  private cost = 0;

  constructor(
    private readonly program: Program,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {
    this.state = new State(program, budget);
    this.moves = new Moves(program, this.state.values, random);
    this.variables = program.instructions.flatMap(({ run }, at) => (run ? [] : at));
    this.weights = program.goals.map(() => 1);
  }

  /** Whether it found values; false if a goal is false whatever they are. */
  *run(): Search<boolean> {
    const { state, random, budget, weights } = this;
    const { goals } = this.program;
    state.runAll();
    for (let length = FIRST_RUN; ; length *= RUN_GROWTH) {
      this.restart();
      for (let tries = 0, failures = 0; tries < length + 20 * this.variables.length; tries++) {
        if (this.cost === 0) return true;
        if (budget.shouldYield) yield;
        const broken = [...goals.keys()].filter((i) => state.distance(goals[i]) > 0);
        const support = this.supportOf(goals[random.pick(broken)]);
        if (support.length === 0) return false;
        failures = this.improve(random.pick(support)) ? 0 : failures + 1;
        if (failures < TRIES_BEFORE_WEIGHTING) continue;
        for (const i of broken) weights[i]++;
        this.cost = this.measure();
        failures = 0;
      }
    }
  }

  private restart(): void {
    const { state, moves, program } = this;
    for (const at of this.variables) state.values[at] = moves.fresh(program.instructions[at].term);
    state.runAll();
    this.weights.fill(1);
    this.cost = this.measure();
  }

  /** Goes on in a direction that helps, twice as far each time. */
  private improve(variable: number): boolean {
    const { moves, state, cost } = this;
    const { term } = this.program.instructions[variable];
    const { values } = state;
    let places = this.random.chance(0.6) ? moves.stride(term) : 0n;
    this.budget.spend(15);
    if (places === 0n) this.attempt(variable, moves.jump(term, values[variable]));
    else while (this.attempt(variable, moves.step(term, values[variable], places))) places *= 2n;
    return this.cost < cost;
  }

  /** Keeps a value unless it does harm, and says whether it helped. */
  private attempt(variable: number, value: bigint): boolean {
    const before = this.cost;
    this.state.assign(variable, value);
    const after = this.measure();
    if (after > before) this.state.undo();
    else this.cost = after;
    return after < before;
  }

  private measure(): number {
    const { goals } = this.program;
    this.budget.spend(1 + (goals.length >> 2));
    return goals.reduce((sum, goal, i) => sum + this.weights[i] * this.state.distance(goal), 0);
  }

  /** The variables that a goal depends on. */
  private supportOf(goal: number): readonly number[] {
    const { instructions } = this.program;
    let support = this.supports.get(goal);
    if (support === undefined) {
      const reached = new Set([goal]);
      for (const at of reached) for (const input of instructions[at].inputs) reached.add(input);
      this.budget.spend(reached.size);
      support = [...reached].filter((at) => instructions[at].run === undefined);
      this.supports.set(goal, support);
    }
    return support;
  }
}

function* search(host: Host, formulas: readonly Term[], seed: number): Search<Outcome> {
  const { bank, registry, budget } = host;
  const program = compile(formulas, registry, budget);
  const local = new LocalSearch(program, new Random(seed), budget);
  if ((yield* within(budget, MAX_STEPS, local.run())) !== true) {
    return { status: "unknown", reasons: ["local search found no model"] };
  }
  const model = new Model(registry);
  program.instructions.forEach(({ term: { symbol, sort } }, at) => {
    if (symbol.kind === "free") model.set(symbol, [], valueOf(bank, sort, local.state.values[at]));
  });
  return { status: "sat", model };
}

export const localSearchMethod: Method = {
  name: "float-search",
  engines: ["auto"],
  start: (host) => (problem, request) => {
    if (!problem.shape.theories.has(THEORY)) return undefined;
    const formulas = problem.formulas.map((step) => step.formula);
    if (!isComputable(formulas, host.registry)) return undefined;
    return {
      rationale:
        "The formulas can be run on floating-point numbers, so local search may find a model.",
      search: () => search(host, formulas, request.seed + request.lane.index),
    };
  },
};
