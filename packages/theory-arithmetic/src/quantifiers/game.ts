/**
 * Decides nested quantifiers as a game. Each quantified formula has its own ground search for
 * values of its variables, under the truth values that an outer model gives to atoms over the
 * outer constants. If there are none, the core says when the formula fails. If there are, their
 * projection says when it holds. Bjørner and Janota, "Playing with quantified satisfaction", 2015.
 */
import { GroundEngine, Simplifier } from "@satura/ground";
import { binderOf, derive, instantiate } from "@satura/kernel";
import type { Host, Model, Request, Search, Step, Term } from "@satura/kernel";
import { arithmeticOf, THEORY } from "@satura/numbers";
import { Implicant, unconfirmed } from "./implicant.js";
import { Projection } from "./projection.js";

/** Where all of `cube` is true, witnesses exist or else there are none. */
interface Region {
  readonly cube: readonly Term[];
  readonly witnesses: (() => Term[]) | undefined;
}

/** A search for a model of some formulas, in which the claims about quantifiers are right. */
class Player {
  /** The formulas that its models must be seen to satisfy. Valid lemmas need not be among them. */
  readonly formulas: Term[] = [];
  readonly locals = new Set<Term>();
  /** The quantifiers whose witnesses it has taken among its own constants. */
  readonly adopted = new Set<Term>();

  constructor(readonly engine: GroundEngine) {}
}

/** A quantified formula, read as the claim that witnesses for `goal` exist. */
interface Node {
  readonly constants: readonly Term[];
  readonly goal: Term;
  /** The formula or its negation: true exactly if there are witnesses. */
  readonly claim: Term;
  readonly atoms: Set<Term>;
  readonly regions: Region[];
  player: Player | undefined;
}

export type Result = { readonly refutation: Step } | { readonly model: Model };

export class Game {
  private readonly nodes = new Map<Term, Node>();
  private readonly simplifier: Simplifier;
  private top: Player | undefined;

  constructor(
    private readonly host: Host,
    private readonly request: Request,
    /**
     * Whether the outermost search learns instances at the witnesses. That is slower than
     * learning projections, but gives steps that can be checked.
     */
    private readonly instantiates: boolean,
  ) {
    this.simplifier = new Simplifier(host, { proof: true });
  }

  *play(formulas: readonly Step[]): Search<Result> {
    const top = (this.top = new Player(new GroundEngine(this.host, this.request)));
    for (const step of formulas) this.require(top, step);
    const found = yield* this.move(top, []);
    if (found === undefined) return { refutation: top.engine.refutation() };
    return { model: found.model };
  }

  private require(player: Player, step: Step, isLemma = false): void {
    const simplified = this.simplifier.step(step);
    player.engine.assert(simplified);
    if (!isLemma || (this.instantiates && player === this.top))
      player.formulas.push(simplified.formula);
  }

  private nodeOf(quantifier: Term): Node {
    let node = this.nodes.get(quantifier);
    if (node === undefined) {
      const { bank } = this.host;
      const constants = binderOf(quantifier).variables.map(({ sort }) =>
        bank.freshConstant("sk", sort),
      );
      const claim = quantifier.symbol.connective === "exists" ? quantifier : bank.not(quantifier);
      const goal = this.goalAt(quantifier, constants);
      node = { constants, goal, claim, atoms: new Set(), regions: [], player: undefined };
      this.nodes.set(quantifier, node);
    }
    return node;
  }

  private goalAt(quantifier: Term, values: readonly Term[]): Term {
    const { bank, budget } = this.host;
    budget.spend(5 * Math.min(quantifier.size, 10_000));
    const body = instantiate(bank, quantifier, values);
    return quantifier.symbol.connective === "exists" ? body : bank.not(body);
  }

  /** A model and its implicant, or `undefined` if the assumptions allow none. */
  private *move(
    player: Player,
    assumptions: readonly Step[],
  ): Search<{ model: Model; implicant: Implicant } | undefined> {
    const { bank, budget, statistics } = this.host;
    const { engine, locals } = player;
    while ((yield* engine.solve(assumptions)) === "sat") {
      statistics.add("projection.moves");
      budget.spend(100 + 3 * engine.size);
      const { model } = engine.candidate();
      const implicant = new Implicant(arithmeticOf(bank), budget, {
        evaluate: (term) => model.evaluate(term, budget) as Term,
        claims: (quantifier) => engine.value(quantifier) > 0,
        locals,
      });
      for (const formula of player.formulas) implicant.require(formula);
      const lemmas = yield* this.review(player, implicant, model);
      if (lemmas.length === 0) return { model, implicant };
      for (const lemma of lemmas) this.require(player, lemma, true);
      if (budget.shouldYield) yield;
    }
    return undefined;
  }

  /** Lemmas against the claims that the implicant relies on; none if they are all right. */
  private *review(player: Player, implicant: Implicant, model: Model): Search<Step[]> {
    const { bank, budget } = this.host;
    const lemmas: Step[] = [];
    const denied: Term[] = [];
    for (const quantifier of implicant.quantifiers) {
      if (budget.shouldYield) yield;
      const { claim, goal, constants } = this.nodeOf(quantifier);
      if (!implicant.holds(claim)) denied.push(quantifier);
      else if (player.adopted.has(quantifier)) implicant.require(this.simplifier.term(goal));
      else {
        player.adopted.add(quantifier);
        if (player !== this.top) for (const constant of constants) player.locals.add(constant);
        lemmas.push(
          derive(bank.or([bank.negate(claim), goal]), "skolem", [], "", [quantifier, ...constants]),
        );
      }
    }
    if (lemmas.length > 0) return lemmas;
    for (const quantifier of denied) {
      const { cube, witnesses } = yield* this.regionOf(this.nodeOf(quantifier), model);
      if (witnesses === undefined) for (const literal of cube) implicant.require(literal);
      else lemmas.push(this.lemmaOf(player, quantifier, cube, witnesses));
    }
    return lemmas;
  }

  private lemmaOf(
    player: Player,
    quantifier: Term,
    cube: readonly Term[],
    witnesses: () => Term[],
  ): Step {
    const { bank } = this.host;
    const { claim } = this.nodeOf(quantifier);
    if (!this.instantiates || player !== this.top) {
      return derive(
        bank.or([claim, ...cube.map((literal) => bank.negate(literal))]),
        "projection",
        [],
        THEORY,
      );
    }
    const values = witnesses();
    const refuted = this.goalAt(quantifier, values);
    const body = claim === quantifier ? bank.not(refuted) : refuted.args[0];
    return derive(bank.or([claim, body]), "instance", [], "", [quantifier, ...values]);
  }

  /** A region of the node that `outer` lies in. */
  private *regionOf(node: Node, outer: Model): Search<Region> {
    const { bank, budget } = this.host;
    const holds = (literal: Term): boolean => outer.evaluate(literal, budget) === bank.true;
    budget.spend(3 * node.regions.length);
    const known = node.regions.findLast(({ cube }) => cube.every(holds));
    if (known !== undefined) return known;
    if (node.player === undefined) {
      node.player = new Player(new GroundEngine(this.host, { seed: this.request.seed }));
      for (const constant of node.constants) node.player.locals.add(constant);
      this.require(node.player, derive(node.goal, "hypothesis"));
    }
    for (;;) {
      const assumptions = [...node.atoms].map((atom) =>
        derive(holds(atom) ? atom : bank.not(atom), "hypothesis"),
      );
      budget.spend(10 * assumptions.length);
      const found = yield* this.move(node.player, assumptions);
      const core = new Set(found === undefined ? node.player.engine.refutation().parents : []);
      const region =
        found === undefined
          ? {
              cube: assumptions.filter((step) => core.has(step)).map(({ formula }) => formula),
              witnesses: undefined,
            }
          : this.project(node, found.implicant);
      node.regions.push(region);
      const known = node.atoms.size;
      for (const literal of region.cube)
        node.atoms.add(literal.symbol.connective === "not" ? literal.args[0] : literal);
      if (region.cube.every(holds)) return region;
      if (node.atoms.size === known) throw unconfirmed();
    }
  }

  private project(node: Node, implicant: Implicant): Region {
    const { bank, budget } = this.host;
    const projection = new Projection(
      arithmeticOf(bank),
      budget,
      implicant.comparisons,
      implicant.numberAt,
      this.instantiates,
    );
    projection.eliminate([...implicant.unknowns].reverse());
    const literals = [...implicant.outer, ...projection.literals()].map((literal) =>
      this.simplifier.term(literal),
    );
    const values = node.constants.map((constant) => implicant.value(constant));
    return {
      cube: [...new Set(literals)].filter((literal) => literal !== bank.true),
      witnesses: () => {
        const found = projection.witnesses();
        return node.constants.map((constant, i) => found.get(constant) ?? values[i]);
      },
    };
  }
}
