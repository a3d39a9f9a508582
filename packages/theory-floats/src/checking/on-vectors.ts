/** Restates a formula on the bits of its numbers, by the definitions of IEEE 754's encoding. */
import { postorder, withArgs, type Term, type TermBank } from "@satura/kernel";
import { vectorsOf, widthOf } from "@satura/theory-bitvectors";
import { MODE_NAMES, type Format } from "../ieee/format.js";
import {
  floatsOf,
  formatOf,
  isFloatSort,
  operatorOf,
  patternOf,
  THEORY,
} from "../language/floats.js";

const MAX_TERMS = 4000;

class Encoding {
  private readonly v;

  constructor(
    private readonly bank: TermBank,
    private readonly format: Format,
  ) {
    this.v = vectorsOf(bank);
  }

  isCanonical(x: Term): Term {
    return this.bank.implies(this.isNaN(x), this.bank.equal(x, this.constant(this.format.nan)));
  }

  /** `undefined` for an operator that is not restated. */
  apply(term: Term, [x, y]: readonly Term[]): Term | undefined {
    const { bank, v, format } = this;
    const isBelow = (limit: bigint): Term =>
      v.less("bvult", this.magnitude(x), this.constant(limit));
    const ordered = (it: Term): Term =>
      bank.and([bank.not(this.isNaN(x)), bank.not(this.isNaN(y)), it]);
    switch (operatorOf(term)) {
      case "fp.abs":
        return this.magnitude(x);
      case "fp.neg":
        return bank.ite(this.isNaN(x), x, v.variadic("bvxor", [x, this.constant(format.signBit)]));
      case "from_bits":
        return bank.ite(this.isNaN(x), this.constant(format.nan), x);
      case "fp.isNaN":
        return this.isNaN(x);
      case "fp.isZero":
        return isBelow(1n);
      case "fp.isSubnormal":
        return bank.and([isBelow(format.minNormal), bank.not(isBelow(1n))]);
      case "fp.isNormal":
        return bank.and([isBelow(format.infinity), bank.not(isBelow(format.minNormal))]);
      case "fp.isInfinite":
        return bank.equal(this.magnitude(x), this.constant(format.infinity));
      case "fp.isNegative":
        return bank.and([this.sign(x), bank.not(this.isNaN(x))]);
      case "fp.isPositive":
        return bank.not(bank.or([this.sign(x), this.isNaN(x)]));
      case "fp.lt":
        return ordered(v.less("bvslt", this.rank(x), this.rank(y)));
      case "fp.leq":
        return ordered(bank.not(v.less("bvslt", this.rank(y), this.rank(x))));
      case "fp.eq":
        return ordered(bank.equal(this.rank(x), this.rank(y)));
      default:
        return undefined;
    }
  }

  private constant(pattern: bigint): Term {
    return this.v.value(pattern, this.format.width);
  }

  private sign(x: Term): Term {
    return this.v.isSet(x, this.format.width - 1);
  }

  private magnitude(x: Term): Term {
    return this.v.variadic("bvand", [x, this.constant(this.format.signBit - 1n)]);
  }

  private rank(x: Term): Term {
    return this.bank.ite(this.sign(x), this.v.negate(this.magnitude(x)), x);
  }

  private isNaN(x: Term): Term {
    return this.v.less("bvult", this.constant(this.format.infinity), this.magnitude(x));
  }
}

const RESTATED = /^(?:fp\.(?:abs|neg|is\w+|lt|leq|eq|bits)|from_bits)$/;

/** A formula over vectors that is valid only if `formula` is. Other operations are unknowns in it. */
export function onVectors(bank: TermBank, formula: Term): Term | undefined {
  const [f, v] = [floatsOf(bank), vectorsOf(bank)];
  const images = new Map<Term, Term>();
  const premises: Term[] = [];

  const takeUnknown = (term: Term): Term => {
    if (term.sort.theory !== THEORY) return term;
    const bits = f.bits(term);
    const pattern = patternOf(term);
    if (pattern !== undefined) return v.value(pattern, widthOf(bits));
    premises.push(
      isFloatSort(term.sort)
        ? new Encoding(bank, formatOf(term)).isCanonical(bits)
        : v.less("bvult", bits, v.value(BigInt(MODE_NAMES.length), widthOf(bits))),
    );
    return bits;
  };
  const isRestated = (term: Term): boolean => {
    if (operatorOf(term) !== undefined) return RESTATED.test(term.symbol.operator);
    if (term.symbol.kind === "logical") return !term.quantified;
    return (
      term.symbol.kind === "interpreted" &&
      [term, ...term.args].every(({ sort }) => sort.theory !== THEORY)
    );
  };
  const restate = (term: Term): Term => {
    const args = term.args.map((arg) => images.get(arg) as Term);
    if (term.symbol.connective === "ite") return bank.ite(args[0], args[1], args[2]);
    if (operatorOf(term) === undefined) return withArgs(bank, term, args);
    if (operatorOf(term) === "fp.bits") return args[0];
    const format = formatOf(isFloatSort(term.sort) ? term : term.args[0]);
    return new Encoding(bank, format).apply(term, args) as Term;
  };
  const done = (term: Term): boolean => {
    if (!images.has(term) && !isRestated(term)) images.set(term, takeUnknown(term));
    return images.has(term) || images.size > MAX_TERMS;
  };
  postorder(formula, done, (term) =>
    images.set(term, images.size > MAX_TERMS ? term : restate(term)),
  );
  return images.size > MAX_TERMS
    ? undefined
    : bank.implies(bank.and(premises), images.get(formula) as Term);
}
