import { Budget, Model, Registry, TermBank, unwind, withArgs } from "@satura/kernel";
import type { Random, Recursion, Term } from "@satura/kernel";
import { bitvectors } from "@satura/theory-bitvectors";
import { Blaster } from "../src/circuits/blaster.js";
import { WireFormulas } from "../src/circuits/formulas.js";
import { isVectorSort, vectorsOf } from "../src/language/vectors.js";
import { BINARY } from "./reference.js";

/** Three routes to the value of a term: evaluation, rewriting, and its circuit. */
export class Workbench {
  readonly theory = bitvectors();
  readonly registry: Registry;
  readonly v;
  private readonly formulas: WireFormulas;
  private readonly blaster: Blaster;
  private readonly constants = new Map<string, Term>();

  constructor(readonly bank = new TermBank()) {
    this.registry = new Registry(bank, [this.theory]);
    this.v = vectorsOf(bank);
    this.formulas = new WireFormulas(bank);
    this.blaster = new Blaster(new Budget(), {
      onInput: (term, word) => this.formulas.addInput(term, word),
    });
  }

  constant(name: string, width: number): Term {
    const key = `${name}_${width}`;
    const term =
      this.constants.get(key) ?? this.bank.apply(this.bank.declare(key, [], this.v.sort(width)));
    this.constants.set(key, term);
    return term;
  }

  get declared(): Term[] {
    return [...this.constants.values()];
  }

  apply(name: string, args: Term[], ...indices: number[]): Term {
    const id = { name, indices: indices.map(String), as: undefined };
    return this.theory.signature?.term?.(this.bank, id, args) as Term;
  }

  model(values: Iterable<readonly [Term, bigint]>): Model {
    const model = new Model(this.registry);
    for (const [term, number] of values) {
      model.set(term.symbol, [], this.v.value(number, term.sort.data as number));
    }
    return model;
  }

  simplified(root: Term): Term {
    const { bank, theory, registry } = this;
    const cache = new Map<Term, Term>();
    function* normalize(term: Term): Recursion<Term> {
      const args: Term[] = [];
      for (const arg of term.args) args.push(cache.get(arg) ?? (yield normalize(arg)));
      const rebuilt = withArgs(bank, term, args);
      const isOurs = term.symbol.connective !== "=" || isVectorSort(args[0].sort);
      const next = isOurs ? theory.simplify?.(rebuilt, registry) : undefined;
      const result = next === undefined ? rebuilt : yield normalize(next);
      cache.set(term, result);
      return result;
    }
    return unwind(normalize(root));
  }

  /** The same term, with only Boolean connectives above the bits of its constants. */
  blasted(term: Term): Term {
    const bits = this.blaster.word(term).map((wire) => this.formulas.of(this.blaster.gates, wire));
    if (term.sort === this.bank.bool) return bits[0];
    return this.v.concat(bits.reverse().map((bit) => this.v.bitOf(bit)));
  }

  randomFormula(random: Random, depth: number): Term {
    const width = 1 + random.below(6);
    const [x, y] = [0, 1].map(() => this.randomTerm(random, width, depth));
    if (random.chance(0.6)) return this.bank.equal(x, y);
    return this.apply(random.pick(["bvult", "bvsle", "bvuge", "bvslt", "bvsaddo"]), [x, y]);
  }

  randomTerm(random: Random, width: number, depth: number): Term {
    const { v, bank } = this;
    if (depth === 0 || random.chance(0.1)) {
      if (random.chance(0.65)) return this.constant(random.pick(["x", "y"]), width);
      return v.value(BigInt(random.pick([0, 1, -1, random.below(64)])), width);
    }
    const part = (size = width): Term => this.randomTerm(random, size, depth - 1);
    const cut = 1 + random.below(width);
    switch (random.below(10)) {
      case 0:
        return this.apply(random.pick(["bvnot", "bvneg"]), [part()]);
      case 1:
        return cut === width ? part() : v.concat([part(cut), part(width - cut)]);
      case 2:
        return v.slice(part(width + 2), random.below(3), width);
      case 3:
        return this.apply(random.pick(["zero_extend", "sign_extend"]), [part(cut)], width - cut);
      case 4:
        return bank.ite(this.randomFormula(random, depth - 1), part(), part());
      case 5:
      case 6:
        return this.apply(random.pick(["bvadd", "bvsub", "bvmul"]), [part(), part()]);
      default: {
        const term = this.apply(random.pick(Object.keys(BINARY).slice(0, 20)), [part(), part()]);
        return term.sort.data === width ? term : part();
      }
    }
  }
}
