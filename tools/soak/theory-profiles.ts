/** The operators of each theory, as parts of profiles. */
import { declarations, PRESENTATIONS } from "../bench/generators/axiomatic.js";
import { forms, functions, mix, type Profile } from "./profile.js";

export function presented(name: string): Profile {
  const presentation = PRESENTATIONS[name];
  const symbols = Object.entries(presentation.symbols);
  const { forms } = functions(...symbols.map(([symbol, sorts]) => [symbol, ...sorts]));
  return {
    preamble: declarations(presentation),
    sorts: [...new Set(symbols.flatMap(([, s]) => s))],
    forms,
  };
}

export function array(index: string, element: string): Profile {
  const sort = `(Array ${index} ${element})`;
  return forms(
    [sort, index, element],
    `${element} <- (select {${sort}} {${index}}); ${sort} <- (store {${sort}} {${index}} {${element}})`,
  );
}

export function datatype(
  name: string,
  constructors: Record<string, Record<string, string>>,
): Profile {
  const entries = Object.entries(constructors).map(([c, fields]) => ({
    c,
    fields: Object.entries(fields),
  }));
  const text = entries.map(
    ({ c, fields }) => `(${[c, ...fields.map(([f, s]) => `(${f} ${s})`)].join(" ")})`,
  );
  return {
    preamble: `(declare-datatypes ((${name} 0)) ((${text.join(" ")})))`,
    sorts: [name],
    forms: entries.flatMap(({ c, fields }) => [
      `${name} <- ${fields.length === 0 ? c : `(${c} ${fields.map(([, s]) => `{${s}}`).join(" ")})`}`,
      `Bool <- ((_ is ${c}) {${name}})`,
      ...fields.map(([field, sort]) => `${sort} <- (${field} {${name}})`),
    ]),
  };
}

export function bitvector(width: number): Profile {
  const s = `(_ BitVec ${width})`;
  const binary = "add sub mul udiv urem sdiv srem smod and or xor nand shl lshr ashr".split(" ");
  return {
    sorts: [s],
    forms: [
      ...[0, 1, 2 ** width - 1, 2 ** (width - 1)].map((n) => `${s} <- (_ bv${n} ${width})`),
      ...binary.map((op) => `${s} <- (bv${op} {${s}} {${s}})`),
      ...["bvnot", "bvneg", "(_ rotate_left 1)"].map((op) => `${s} <- (${op} {${s}})`),
      ...["ult", "ule", "slt", "sge"].map((op) => `Bool <- (bv${op} {${s}} {${s}})`),
      `${s} <- ((_ extract ${width} 1) (concat {${s}} {${s}}))`,
      `${s} <- ((_ extract ${width} 1) ((_ sign_extend 1) {${s}}))`,
    ],
  };
}

export function floats(exponentBits: number, precision: number): Profile {
  const format = `${exponentBits} ${precision}`;
  const [s, m] = [`(_ FloatingPoint ${format})`, "{RoundingMode}"];
  const x = `{${s}}`;
  const classes = "Normal Subnormal Zero Infinite NaN Negative Positive".split(" ");
  return {
    sorts: [s, "RoundingMode"],
    forms: [
      ...["RNE", "RNA", "RTP", "RTN", "RTZ"].map((mode) => `RoundingMode <- ${mode}`),
      ...["+zero", "-zero", "+oo", "NaN"].map((name) => `${s} <- (_ ${name} ${format})`),
      ...["1.0", "0.1", "(- 2.5)"].map((real) => `${s} <- ((_ to_fp ${format}) RNE ${real})`),
      ...["add", "sub", "mul", "div"].map((op) => `${s} <- (fp.${op} ${m} ${x} ${x})`),
      ...["sqrt", "roundToIntegral"].map((op) => `${s} <- (fp.${op} ${m} ${x})`),
      ...["rem", "min", "max"].map((op) => `${s} <- (fp.${op} ${x} ${x})`),
      ...["abs", "neg"].map((op) => `${s} <- (fp.${op} ${x})`),
      `${s} <- (fp.fma ${m} ${x} ${x} ${x})`,
      `${s} <- ((_ to_fp ${format}) ${m} ((_ to_fp 4 3) ${m} ${x}))`,
      ...["lt", "leq", "eq", "geq", "gt"].map((op) => `Bool <- (fp.${op} ${x} ${x})`),
      ...classes.map((kind) => `Bool <- (fp.is${kind} ${x})`),
    ],
  };
}

export const floatConversions = forms(
  [],
  `(_ FloatingPoint 3 4) <- ((_ to_fp 3 4) {RoundingMode} {Real}); Real <- (fp.to_real {(_ FloatingPoint 3 4)});
   (_ FloatingPoint 3 4) <- ((_ to_fp 3 4) {RoundingMode} {(_ BitVec 3)});
   (_ FloatingPoint 3 4) <- ((_ to_fp_unsigned 3 4) {RoundingMode} {(_ BitVec 3)});
   (_ BitVec 3) <- ((_ fp.to_ubv 3) {RoundingMode} {(_ FloatingPoint 3 4)});
   (_ BitVec 3) <- ((_ fp.to_sbv 3) {RoundingMode} {(_ FloatingPoint 3 4)})`,
);

export function sets(element: string): Profile {
  const [s, e] = [`(Set ${element})`, `{${element}}`];
  return forms(
    [s, element],
    `${s} <- (as set.empty ${s}); ${s} <- (set.singleton ${e}); ${s} <- (set.insert ${e} {${s}});
     ${s} <- (set.union {${s}} {${s}}); ${s} <- (set.inter {${s}} {${s}}); ${s} <- (set.minus {${s}} {${s}});
     Bool <- (set.member ${e} {${s}}); Bool <- (set.subset {${s}} {${s}})`,
  );
}

export const sizes = (of: string, card: string): Profile =>
  forms(
    [],
    `Int <- (${card} {${of}}); Bool <- (< {Int} (${card} {${of}})); Bool <- (= (${card} {${of}}) 2)`,
  );

export const relations = forms(
  [],
  `(Tuple U U) <- (tuple {U} {U}); R <- (rel.transpose {R}); R <- (rel.join {R} {R}); R <- (rel.tclosure {R})`.replace(
    /\bR\b/g,
    "(Set (Tuple U U))",
  ),
);

export const arraySets = forms(
  ["(Set Int)"],
  `S <- ((as const S) true); S <- (store {S} {Int} true); S <- (store {S} {Int} false);
   S <- (union {S} {S}); S <- (intersection {S} {S}); S <- (setminus {S} {S}); S <- (complement {S});
   Bool <- (select {S} {Int}); Bool <- (subset {S} {S})`.replace(/\bS\b/g, "(Set Int)"),
);

export const bags = (element: string): Profile =>
  forms(
    [`(Bag ${element})`],
    `B <- (as bag.empty B); B <- (bag {E} {Int}); B <- (bag.union_disjoint {B} {B}); B <- (bag.union_max {B} {B});
     B <- (bag.inter_min {B} {B}); B <- (bag.difference_subtract {B} {B}); B <- (bag.difference_remove {B} {B});
     B <- (bag.duplicate_removal {B}); Int <- (bag.count {E} {B}); Bool <- (bag.member {E} {B});
     Bool <- (bag.subbag {B} {B})`
      .replace(/\bB\b/g, "(Bag E)")
      .replace(/\bE\b/g, element),
  );

/** `of` is a sort of collections of integers, and `prefix` starts the names of their operators. */
export const traversals = (of: string, prefix: string): Profile =>
  mix(
    functions(["f", "Int", "Int"], ["p", "Int", "Bool"]),
    forms(
      [],
      `C <- (P.map f {C}); C <- (P.map (lambda ((n Int)) (+ n {Int})) {C});
       C <- (P.map (lambda ((n Int)) (ite (< n {Int}) 0 n)) {C});
       C <- (P.filter p {C}); C <- (P.filter (lambda ((n Int)) (< n {Int})) {C});
       Int <- (P.fold (lambda ((n Int) (m Int)) (+ n m)) {Int} {C})`
        .replace(/\bC\b/g, of)
        .replace(/\bP\b/g, prefix),
    ),
  );
