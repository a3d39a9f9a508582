/** Z3's operators that other operators can spell out. */
import type { Identifier, Term, TermBank } from "@satura/kernel";

/** Applies an operator that some theory has. */
type Apply = (name: string, args: readonly Term[], indices?: readonly string[]) => Term;

interface Tools {
  readonly apply: Apply;
  number(text: string): Term;
  readonly bank: TermBank;
}

type Abbreviation = (args: readonly Term[], tools: Tools) => Term;

const CHARACTER_BITS = "18";

const alias =
  (name: string): Abbreviation =>
  (args, { apply }) =>
    apply(name, args);

const ABBREVIATIONS: ReadonlyMap<string, Abbreviation> = new Map<string, Abbreviation>([
  ["@", alias("select")],
  ["seq.fold_left", alias("seq.foldl")],
  ["seq.fold_lefti", alias("seq.foldli")],
  [
    "char.to_bv",
    (args, { apply }) => apply("int_to_bv", [apply("char.to_int", args)], [CHARACTER_BITS]),
  ],
  [
    "char.from_bv",
    (args, { apply, number }) =>
      apply("seq.nth", [apply("str.from_code", [apply("ubv_to_int", args)]), number("0")]),
  ],
  ["str.from_ubv", (args, { apply }) => apply("str.from_int", [apply("ubv_to_int", args)])],
  [
    "str.from_sbv",
    (args, { apply, number, bank }) => {
      const value = apply("sbv_to_int", args);
      const digits = apply("str.from_int", [apply("abs", [value])]);
      const negative = apply("str.++", [apply("char", [], ["#x2d"]), digits]);
      return bank.ite(apply("<", [value, number("0")]), negative, digits);
    },
  ],
]);

export function abbreviated(
  { name, indices }: Identifier,
  args: readonly Term[],
  tools: Tools,
): Term | undefined {
  return indices.length === 0 ? ABBREVIATIONS.get(name)?.(args, tools) : undefined;
}
