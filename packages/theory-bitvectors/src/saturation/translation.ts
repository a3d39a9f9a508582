/**
 * Turns clauses about vectors into clauses about bits. A vector variable becomes one variable per
 * bit, and a free function one function per bit of its result. Each gate gets a name, since
 * solving a nested term takes exponentially many clauses.
 */
import { clauseFormula, derive, freeVariables, isGround, isVariable } from "@satura/kernel";
import { postorder } from "@satura/kernel";
import type { Budget, FunctionSymbol, PlainClause, PlainLiteral, Step, Term } from "@satura/kernel";
import { Blaster, isCircuit } from "../circuits/blaster.js";
import { ARITY, Gate, TRUE, type Wire } from "../circuits/gate-graph.js";
import { equal } from "../circuits/words.js";
import { isVectorSort, numberOf, THEORY, widthOf, type Vectors } from "../language/vectors.js";
import { has, transformEquation } from "./bit-theory.js";
import { substituteIn } from "./instances.js";

const MAX_CASE_BITS = 4;

export class Translation {
  readonly clauses: PlainClause[] = [];
  private readonly blaster: Blaster;
  /** For a term without a circuit: its bits if it is a vector, and otherwise its translation. */
  private readonly images = new Map<Term, readonly Term[]>();
  private readonly symbols = new Map<FunctionSymbol, readonly FunctionSymbol[]>();
  private readonly names = new Map<Wire, Term>();
  private readonly inputs = new Map<Wire, () => Term>();
  private readonly seen = new Set<Term>();
  private readonly knownBits = new Set<Term>();

  /** `transforms` says whether equations between bits become clauses with 0 or 1 on one side. */
  constructor(
    private readonly v: Vectors,
    private readonly budget: Budget,
    private readonly transforms: boolean,
  ) {
    const onInput = (term: Term, word: readonly Wire[]): void =>
      word.forEach((wire, i) => this.inputs.set(wire, () => this.imageOf(term)[i]));
    this.blaster = new Blaster(budget, { onInput });
  }

  /** The terms that were met, each after its arguments. */
  get terms(): ReadonlySet<Term> {
    return this.seen;
  }

  imageOf(term: Term): readonly Term[] {
    return this.images.get(term) ?? [term];
  }

  add({ literals, step, goal }: PlainClause): void {
    const { v, blaster } = this;
    const translated = literals.map(({ positive, left, right }): PlainLiteral => {
      for (const side of [left, right]) {
        postorder(
          side,
          (term) => this.seen.has(term),
          (term) => this.visit(term),
        );
      }
      if (!isVectorSort(left.sort) && !(isCircuit(left) && left.args.length > 0)) {
        return { positive, left: this.imageOf(left)[0], right: this.imageOf(right)[0] };
      }
      const wire =
        equal(blaster.gates, blaster.word(left), blaster.word(right)) ^ (positive ? 0 : 1);
      return has(v, this.name(wire & ~1), (wire & 1) === 1 ? 0 : 1);
    });
    this.emit(translated, "translation", [step], goal);
  }

  private visit(term: Term): void {
    const { bank } = this.v;
    const bit = this.v.sort(1);
    this.seen.add(term);
    this.budget.spend(10);
    const isVector = isVectorSort(term.sort);
    const width = isVector ? widthOf(term) : 1;
    if (isVariable(term)) {
      this.images.set(
        term,
        Array.from({ length: width }, () => bank.freshVariable(isVector ? bit : term.sort)),
      );
      return;
    }
    if (term.symbol.kind !== "free") return;
    const args = term.args.flatMap((arg) =>
      isVectorSort(arg.sort)
        ? this.blaster.word(arg).map((wire) => this.argument(wire))
        : this.imageOf(arg),
    );
    let symbols = this.symbols.get(term.symbol);
    if (symbols === undefined) {
      const domain = args.map((arg) => arg.sort);
      const isUntouched = !isVector && !term.symbol.domain.some(isVectorSort);
      symbols = Array.from({ length: width }, () =>
        isUntouched ? term.symbol : bank.freshSymbol("bit", domain, isVector ? bit : term.sort),
      );
      this.symbols.set(term.symbol, symbols);
    }
    this.budget.spend(width * (2 + args.length));
    this.images.set(
      term,
      symbols.map((symbol) => bank.apply(symbol, args)),
    );
  }

  /** Theory D allows a third value, which an argument of a free function must not take. */
  private argument(wire: Wire): Term {
    const { v } = this;
    const name = this.name(wire);
    if (wire > TRUE && !isVariable(name) && !this.knownBits.has(name)) {
      this.knownBits.add(name);
      this.emit([has(v, name, 0), has(v, name, 1)], "lemma", []);
    }
    return name;
  }

  private name(wire: Wire): Term {
    const { v, names } = this;
    if (wire <= TRUE) return v.value(BigInt(wire), 1);
    this.blaster.gates.walk(
      wire >> 1,
      (node) => names.has(2 * node),
      (node) => names.set(2 * node, this.define(this.body(node))),
    );
    if (!names.has(wire)) names.set(wire, this.define(this.operand(wire)));
    return names.get(wire) as Term;
  }

  private operand(wire: Wire): Term {
    const name = this.names.get(wire & ~1) as Term;
    return (wire & 1) === 1 ? this.v.not(name) : name;
  }

  private body(node: number): Term {
    const { v } = this;
    const { gates } = this.blaster;
    const gate = gates.gate(node);
    const [a, b, c] = Array.from({ length: ARITY[gate] }, (_, i) =>
      this.operand(gates.operand(node, i)),
    );
    const [and, or, xor] = (["bvand", "bvor", "bvxor"] as const).map(
      (operator) => (x: Term, y: Term) => v.variadic(operator, [x, y]),
    );
    switch (gate) {
      case Gate.input:
        return (this.inputs.get(2 * node) as () => Term)();
      case Gate.and:
        return and(a, b);
      case Gate.xor:
        return xor(a, b);
      case Gate.choice:
        return or(and(a, b), and(v.not(a), c));
      case Gate.majority:
        return or(and(a, b), and(c, or(a, b)));
      case Gate.parity:
        return xor(a, xor(b, c));
    }
  }

  private define(body: Term): Term {
    const { v } = this;
    const { bank } = v;
    if (body.args.length === 0) return body;
    const variables = freeVariables(body);
    const domain = variables.map((variable) => variable.sort);
    const name = bank.apply(bank.freshSymbol("gate", domain, body.sort), variables);
    const definition = derive(bank.equal(name, body), "definition", [], "", [name]);
    if (!this.transforms) {
      this.emit([{ positive: true, left: body, right: name }], "transformation", [definition]);
      return name;
    }
    for (const [bindings, instance] of this.casesOf(body)) {
      const guards = [...bindings].map(([bit, value]) =>
        has(v, bit, numberOf(value) === 1n ? 0 : 1),
      );
      const conditions = [...bindings].map(([bit, value]) => bank.not(bank.equal(bit, value)));
      const formula = bank.or([...conditions, bank.equal(name, instance)]);
      const step = instance === body ? definition : derive(formula, "congruence", [definition]);
      for (const literals of transformEquation(v, name, instance)) {
        this.emit([...guards, ...literals], "transformation", [step]);
      }
    }
    return name;
  }

  /**
   * A free function of few bits is taken apart by the values of its arguments. Splitting would
   * come to the same clauses, but one conflict at a time.
   */
  private casesOf(body: Term): (readonly [Map<Term, Term>, Term])[] {
    const { v } = this;
    const bits = [...new Set(body.args)].filter((arg) => this.knownBits.has(arg));
    const splits = body.symbol.kind === "free" && bits.length <= MAX_CASE_BITS && isGround(body);
    if (!splits) return [[new Map(), body]];
    return Array.from({ length: 2 ** bits.length }, (_, number) => {
      const bindings = new Map(bits.map((bit, i) => [bit, v.value(BigInt(number >> i), 1)]));
      const args = body.args.map((arg) => bindings.get(arg) ?? arg);
      return [bindings, v.bank.apply(body.symbol, args)];
    });
  }

  /** Adds a clause, with its variables numbered from 0. */
  private emit(
    literals: readonly PlainLiteral[],
    rule: string,
    parents: Step[],
    goal = false,
  ): void {
    const { bank } = this.v;
    const derived = derive(clauseFormula(bank, literals), rule, parents, THEORY);
    const renaming = new Map(
      freeVariables(derived.formula).map((x, i) => [x, bank.variable(i, x.sort)]),
    );
    this.budget.spend(30 + 10 * renaming.size);
    const renamed = substituteIn(bank, literals, renaming);
    const step =
      renaming.size === 0
        ? derived
        : derive(clauseFormula(bank, renamed), "substitution", [derived]);
    this.clauses.push({ literals: renamed, step, goal });
  }
}
