/** The operators of SMT-LIB's Core theory, in terms of the kernel's connectives. */
import { InputError, type Term } from "@satura/kernel";
import type { Vocabulary } from "@satura/kernel/reader";

type Builder = (args: readonly Term[], vocabulary: Vocabulary, name: string) => Term;

interface CoreOperator {
  readonly least: number;
  readonly most: number;
  readonly takesFormulas: boolean;
  readonly build: Builder;
}

function connective(least: number, most: number, build: Builder): CoreOperator {
  return { least, most, takesFormulas: true, build };
}

function polymorphic(least: number, most: number, build: Builder): CoreOperator {
  return { least, most, takesFormulas: false, build };
}

const implication: Builder = (args, { bank }) =>
  bank.or(args.map((arg, i) => (i < args.length - 1 ? bank.not(arg) : arg)));

const exclusiveOr: Builder = (args, { bank }) =>
  args.reduce((left, right) => bank.not(bank.equal(left, right)));

const equation: Builder = (args, vocabulary, name) => {
  const { bank } = vocabulary;
  const sides = vocabulary.alike(name, args);
  if (sides.length === 2) return bank.equal(sides[0], sides[1]);
  return bank.and(sides.slice(1).map((side, i) => bank.equal(sides[i], side)));
};

const distinction: Builder = (args, vocabulary, name) =>
  vocabulary.bank.distinct(vocabulary.alike(name, args));

const conditional: Builder = (args, vocabulary, name) => {
  const { bank } = vocabulary;
  const [then, otherwise] = vocabulary.alike(name, args.slice(1));
  return bank.ite(vocabulary.expect(args[0], bank.bool, "the condition of ite"), then, otherwise);
};

export const CORE_OPERATORS: ReadonlyMap<string, CoreOperator> = new Map([
  ["true", connective(0, 0, (_, { bank }) => bank.true)],
  ["false", connective(0, 0, (_, { bank }) => bank.false)],
  ["not", connective(1, 1, (args, { bank }) => bank.not(args[0]))],
  ["and", connective(0, Infinity, (args, { bank }) => bank.and(args))],
  ["or", connective(0, Infinity, (args, { bank }) => bank.or(args))],
  ["=>", connective(2, Infinity, implication)],
  ["implies", connective(2, Infinity, implication)],
  ["xor", connective(1, Infinity, exclusiveOr)],
  ["iff", connective(2, Infinity, equation)],
  ["=", polymorphic(2, Infinity, equation)],
  ["distinct", polymorphic(1, Infinity, distinction)],
  ["ite", polymorphic(3, 3, conditional)],
  ["if", polymorphic(3, 3, conditional)],
]);

/** The names that a declaration cannot take over, because printers rely on them. */
export const PROTECTED_NAME = /^(?:true|false|not|and|or|=>|=|distinct|ite)$/;

export function applyCore(
  name: string,
  args: readonly Term[],
  vocabulary: Vocabulary,
): Term | undefined {
  const operator = CORE_OPERATORS.get(name);
  if (operator === undefined) return undefined;
  const { least, most, takesFormulas, build } = operator;
  if (args.length < least || args.length > most) {
    const wanted = `${least === most ? "" : "at least "}${least} argument${least === 1 ? "" : "s"}`;
    throw new InputError(`${name} takes ${wanted}, but is given ${args.length}`);
  }
  const { bool } = vocabulary.bank;
  for (let i = 0; takesFormulas && i < args.length; i++) {
    if (args[i].sort !== bool) vocabulary.expect(args[i], bool, `argument ${i + 1} of ${name}`);
  }
  return build(args, vocabulary, name);
}
