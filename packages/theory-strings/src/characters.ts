/** Z3's sort of characters. Each term stands for its code, so arithmetic does all the work. */
import { applyChecked, InputError } from "@satura/kernel";
import type {
  GroundHost,
  GroundSolver,
  Signature,
  Sort,
  Step,
  Term,
  TermBank,
  Theory,
} from "@satura/kernel";
import { integerOf } from "@satura/theory-sequences";
import { NINE, ZERO } from "./language/evaluate.js";
import { stringsOf } from "./language/terms.js";
import { CHARACTERS } from "./regex/char-set.js";

const THEORY = "characters";

function sortOf(bank: TermBank): Sort {
  return bank.sort({ theory: THEORY, name: "Unicode" });
}

function character(bank: TermBank, code: number): Term {
  return bank.value(THEORY, `(_ Char ${code})`, sortOf(bank), code);
}

function apply(
  bank: TermBank,
  operator: string,
  args: readonly Term[],
  domain: Sort[],
  range: Sort,
): Term {
  return applyChecked(bank, bank.operator({ theory: THEORY, operator, domain, range }), args);
}

function codeOf(bank: TermBank, ...args: Term[]): Term {
  return apply(bank, "char.to_int", args, [sortOf(bank)], stringsOf(bank).arithmetic.int);
}

const signature: Signature = {
  names: ["Unicode", "Char", "char.to_int", "char.<=", "char.is_digit"],

  sort(bank, { name, indices }, args) {
    if (indices.length > 0) return undefined;
    if (name === "Seq" && args.length === 1 && args[0].theory === THEORY)
      return stringsOf(bank).string;
    return name === "Unicode" && args.length === 0 ? sortOf(bank) : undefined;
  },

  print: ({ symbol }) => (symbol.kind === "value" ? symbol.name : undefined),

  term(bank, { name, indices }, args) {
    if (!/^(?:Char$|char\.|seq\.(?:unit|nth)$)/.test(name)) return undefined;
    const strings = stringsOf(bank);
    const [
      sort,
      {
        int,
        bank: { bool },
      },
    ] = [sortOf(bank), strings.arithmetic];
    if (indices.length > 0) {
      if (name !== "Char" || args.length > 0) return undefined;
      const code = Number(indices.join().replace(/^#/, "0"));
      if (Number.isInteger(code) && code >= 0 && code < CHARACTERS) return character(bank, code);
      throw new InputError(`Char takes one code up to ${CHARACTERS - 1}`);
    }
    if (name === "char.to_int") return codeOf(bank, ...args);
    if (name === "char.<=") return apply(bank, name, args, [sort, sort], bool);
    if (name === "char.is_digit") return apply(bank, name, args, [sort], bool);
    if (name === "seq.unit" && args.at(0)?.sort === sort)
      return strings.make("str.from_code", codeOf(bank, ...args));
    const reads = name === "seq.nth" && args.at(0)?.sort === strings.string;
    return reads ? apply(bank, name, args, [strings.string, int], sort) : undefined;
  },
};

/** What an atom says about codes, or what holds of the code of a character. */
function lawOf(bank: TermBank, term: Term): Term | undefined {
  const s = stringsOf(bank);
  if (term.sort === bank.bool) {
    const [x, y] = term.args.map((arg) => codeOf(bank, arg));
    if (term.symbol.connective === "=") return bank.equal(term, bank.equal(x, y));
    const isDigit = term.symbol.operator === "char.is_digit";
    return bank.equal(term, isDigit ? bank.and([s.le(ZERO, x), s.le(x, NINE)]) : s.le(x, y));
  }
  if (term.sort.theory !== THEORY) return undefined;
  const code = codeOf(bank, term);
  if (term.symbol.kind === "value") return bank.equal(code, s.int(term.symbol.data as number));
  const laws = [s.le(0, code), s.lt(code, CHARACTERS)];
  if (term.symbol.theory !== THEORY) return bank.and(laws);
  const read = s.code(term.args[0], term.args[1]);
  return bank.and([...laws, bank.implies(s.le(0, read), bank.equal(code, read))]);
}

function evaluate(bank: TermBank, { symbol }: Term, args: readonly Term[]): Term | undefined {
  const strings = stringsOf(bank);
  if (symbol.operator === "seq.nth") {
    const code = strings.lettersOf(args[0])?.[Number(integerOf(args[1]))];
    return code === undefined ? undefined : character(bank, code);
  }
  const [x, y] = args.map((arg) => arg.symbol.data as number);
  if (symbol.operator === "char.to_int") return strings.int(x);
  return bank.truth(symbol.operator === "char.<=" ? x <= y : x >= ZERO && x <= NINE);
}

function simplify(bank: TermBank, term: Term): Term | undefined {
  const isConstant =
    term.symbol.theory === THEORY && term.args.every(({ symbol }) => symbol.kind === "value");
  return isConstant ? evaluate(bank, term, term.args) : undefined;
}

function groundSolver(host: GroundHost): GroundSolver {
  const { bank } = host;
  return {
    usesCongruence: false,
    addTerm(term) {
      const law = lawOf(bank, term);
      if (law !== undefined)
        host.addClause([host.literal(law)], { rule: "code", certificate: [term] });
      if (term.symbol.theory === THEORY && term.symbol.operator === "seq.nth") host.add(term);
    },
    finalCheck: () => "consistent",
    currentValue: (term) => character(bank, Number(integerOf(host.valueOf(codeOf(bank, term))))),
  };
}

/** The laws are the definition of the sort, so a step is right if it is one of them. */
function checkStep(bank: TermBank, { rule, formula, certificate }: Step): boolean {
  if (rule === "rewrite") {
    return (
      formula.symbol.connective === "=" &&
      formula.args.some((side, i) => simplify(bank, side) === formula.args[1 - i])
    );
  }
  const [term] = certificate;
  if (rule !== "code" || certificate.length !== 1) return false;
  const subject =
    term.symbol.connective === "="
      ? term.args[0].sort
      : term.sort === bank.bool
        ? term.symbol
        : term.sort;
  return subject.theory === THEORY && lawOf(bank, term) === formula;
}

export function characters(): Theory {
  return {
    name: THEORY,
    signature,
    size: () => BigInt(CHARACTERS),
    valueAt: (_, index, { bank }) => character(bank, index),
    evaluate: (term, args, { bank }) => evaluate(bank, term, args),
    leavesOpen: ({ symbol }) => symbol.operator === "seq.nth",
    simplify: (term, { bank }) => simplify(bank, term),
    groundSolver,
    checkStep: (step, { bank }) => checkStep(bank, step),
  };
}
