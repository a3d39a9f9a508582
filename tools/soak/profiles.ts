/** The languages that random problems are written in. */
import { declarations, PRESENTATIONS } from "../bench/generators/axiomatic.js";
import * as words from "./word-profiles.js";

export interface Profile {
  readonly preamble?: string;
  /** Sorts that get free constants, and whose terms are compared. */
  readonly sorts: readonly string[];
  /** Each is `SORT <- TEXT`, where `{S}` in the text stands for a term of sort S. */
  readonly forms: readonly string[];
  /** Sorts that quantifiers range over. */
  readonly quantified?: readonly string[];
  /** Its problems take this many times as long as most, so it gets that many times fewer. */
  readonly cost?: number;
}

function mix(...parts: Profile[]): Profile {
  const union = (pick: (part: Profile) => readonly string[] | undefined): string[] => [
    ...new Set(parts.flatMap((part) => pick(part) ?? [])),
  ];
  return {
    preamble: union((part) => part.preamble?.split("\n")).join("\n"),
    sorts: union((part) => part.sorts),
    forms: union((part) => part.forms),
    quantified: union((part) => part.quantified),
  };
}

function declared(...sorts: string[]): Profile {
  return { preamble: sorts.map((sort) => `(declare-sort ${sort} 0)`).join("\n"), sorts, forms: [] };
}

/** Free functions, each as its name, argument sorts and result sort. */
function functions(...signatures: string[][]): Profile {
  const parts = signatures.map(([name, ...sorts]) => ({ name, range: sorts.pop(), domain: sorts }));
  return {
    preamble: parts
      .map((f) => `(declare-fun ${f.name} (${f.domain.join(" ")}) ${f.range})`)
      .join("\n"),
    sorts: [],
    forms: parts.map((f) => `${f.range} <- (${f.name} ${f.domain.map((s) => `{${s}}`).join(" ")})`),
  };
}

function forms(sorts: string[], text: string): Profile {
  return { sorts, forms: text.split(";").map((form) => form.trim()) };
}

function axioms(variables: string, ...bodies: string[]): Profile {
  const preamble = bodies.map((body) => {
    const used = variables
      .match(/\(\w+ \w+\)/g)
      ?.filter((v) => new RegExp(`\\b${v.slice(1, v.indexOf(" "))}\\b`).test(body));
    return used?.length ? `(assert (forall (${used.join(" ")}) ${body}))` : `(assert ${body})`;
  });
  return { preamble: preamble.join("\n"), sorts: [], forms: [] };
}

function presented(name: string): Profile {
  const presentation = PRESENTATIONS[name];
  const symbols = Object.entries(presentation.symbols);
  const { forms } = functions(...symbols.map(([symbol, sorts]) => [symbol, ...sorts]));
  return {
    preamble: declarations(presentation),
    sorts: [...new Set(symbols.flatMap(([, s]) => s))],
    forms,
  };
}

function array(index: string, element: string): Profile {
  const sort = `(Array ${index} ${element})`;
  return forms(
    [sort, index, element],
    `${element} <- (select {${sort}} {${index}}); ${sort} <- (store {${sort}} {${index}} {${element}})`,
  );
}

function datatype(name: string, constructors: Record<string, Record<string, string>>): Profile {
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

function bitvector(width: number): Profile {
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

function floats(exponentBits: number, precision: number): Profile {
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

const floatConversions = forms(
  [],
  `(_ FloatingPoint 3 4) <- ((_ to_fp 3 4) {RoundingMode} {Real}); Real <- (fp.to_real {(_ FloatingPoint 3 4)});
   (_ FloatingPoint 3 4) <- ((_ to_fp 3 4) {RoundingMode} {(_ BitVec 3)});
   (_ FloatingPoint 3 4) <- ((_ to_fp_unsigned 3 4) {RoundingMode} {(_ BitVec 3)});
   (_ BitVec 3) <- ((_ fp.to_ubv 3) {RoundingMode} {(_ FloatingPoint 3 4)});
   (_ BitVec 3) <- ((_ fp.to_sbv 3) {RoundingMode} {(_ FloatingPoint 3 4)})`,
);
function sets(element: string): Profile {
  const [s, e] = [`(Set ${element})`, `{${element}}`];
  return forms(
    [s, element],
    `${s} <- (as set.empty ${s}); ${s} <- (set.singleton ${e}); ${s} <- (set.insert ${e} {${s}});
     ${s} <- (set.union {${s}} {${s}}); ${s} <- (set.inter {${s}} {${s}}); ${s} <- (set.minus {${s}} {${s}});
     Bool <- (set.member ${e} {${s}}); Bool <- (set.subset {${s}} {${s}})`,
  );
}

const sizes = (of: string, card: string): Profile =>
  forms(
    [],
    `Int <- (${card} {${of}}); Bool <- (< {Int} (${card} {${of}})); Bool <- (= (${card} {${of}}) 2)`,
  );
const relations = forms(
  [],
  `(Tuple U U) <- (tuple {U} {U}); R <- (rel.transpose {R}); R <- (rel.join {R} {R}); R <- (rel.tclosure {R})`.replace(
    /\bR\b/g,
    "(Set (Tuple U U))",
  ),
);
const arraySets = forms(
  ["(Set Int)"],
  `S <- ((as const S) true); S <- (store {S} {Int} true); S <- (store {S} {Int} false);
   S <- (union {S} {S}); S <- (intersection {S} {S}); S <- (setminus {S} {S}); S <- (complement {S});
   Bool <- (select {S} {Int}); Bool <- (subset {S} {S})`.replace(/\bS\b/g, "(Set Int)"),
);
const bags = (element: string): Profile =>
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
const traversals = (of: string, prefix: string): Profile =>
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
const u = declared("U");
const equality = mix(u, functions(["f", "U", "U"], ["g", "U", "U", "U"], ["r", "U", "Bool"]));
const offsets = forms(
  ["Int"],
  "Int <- 0; Int <- 2; Int <- (+ {Int} 1); Int <- (- {Int} 1); Int <- (+ {Int} 3)",
);
const linear = (s: string, point: string): Profile =>
  forms(
    [s],
    `${s} <- 0${point}; ${s} <- 1${point}; ${s} <- (- 3${point}); ${s} <- (+ {${s}} {${s}}); ${s} <- (- {${s}} {${s}}); ${s} <- (* 2${point} {${s}}); ${s} <- (* 3${point} {${s}})`,
  );
const ordered = (s: string): Profile =>
  forms([s], `Bool <- (< {${s}} {${s}}); Bool <- (<= {${s}} {${s}})`);
const integers = mix(linear("Int", ""), ordered("Int"));
const reals = mix(linear("Real", ".0"), ordered("Real"));
const polynomials = mix(
  reals,
  forms(
    [],
    `Real <- (* {Real} {Real}); Real <- (+ (^ {Real} 2) (^ {Real} 2)); Real <- (- (^ {Real} 3) {Real});
     Bool <- (= (^ {Real} 2) 2.0); Bool <- (= (* {Real} {Real}) (+ {Real} 1.0))`,
  ),
);
const arrays = mix(declared("I", "E"), array("I", "E"));
const list = (item: string): Profile =>
  datatype("L", { empty: {}, link: { first: item, rest: "L" } });
const colours = datatype("Colour", { red: {}, green: {}, blue: {} });
const cons = mix(u, functions(["cons", "U", "U", "U"], ["car", "U", "U"], ["cdr", "U", "U"]));
const projections = mix(
  cons,
  axioms("(x U) (y U)", "(= (car (cons x y)) x)", "(= (cdr (cons x y)) y)"),
);
const successor = mix(
  u,
  functions(["s", "U", "U"], ["p", "U", "U"]),
  axioms("(x U)", "(= (s (p x)) x)", "(= (p (s x)) x)"),
);
const stackOf = (item: string): Profile =>
  mix(
    declared("S"),
    functions(["put", item, "S", "S"], ["top", "S", item], ["drop", "S", "S"]),
    axioms(
      "(x Item) (s S)",
      "(= (top (put x s)) x)",
      "(= (drop (put x s)) s)",
      "(= (put (top s) (drop s)) s)",
    ),
  );
const statedArrays = mix(
  declared("A", "I", "E"),
  functions(["read", "A", "I", "E"], ["write", "A", "I", "E", "A"]),
  axioms(
    "(a A) (i I) (j I) (e E)",
    "(= (read (write a i e) i) e)",
    "(or (= i j) (= (read (write a i e) j) (read a j)))",
  ),
);
const over = (...quantified: string[]): Profile => ({ sorts: [], forms: [], quantified });

export const PROFILES: ReadonlyMap<string, Profile> = new Map(
  Object.entries({
    equality,
    "equality-bool": mix(equality, functions(["h", "Bool", "U"]), { sorts: ["Bool"], forms: [] }),
    symmetric: mix(
      u,
      functions(["f", "U", "U"], ["r", "U", "U", "Bool"]),
      {
        preamble: [
          ...["d0", "d1", "d2", "e0", "e1"].map((name) => `(declare-fun ${name} () U)`),
          "(define-fun named ((x U)) Bool (or (= x d0) (= x d1) (= x d2)))",
          ...["e0", "e1", "(f d0)", "(f d1)", "(f d2)"].map((term) => `(assert (named ${term}))`),
        ].join("\n"),
        sorts: [],
        forms: [],
      },
      forms(
        [],
        "U <- e0; U <- e1; Bool <- (named {U}); Bool <- (distinct d0 d1 d2); Bool <- (r d0 {U})",
      ),
    ),
    "value-trees": forms(
      ["Bool"],
      `Tree <- 0; Tree <- 1; Tree <- 2; Tree <- (ite {Bool} {Tree} {Tree}); Tree <- (ite {Bool} 1 3);
       Tree <- (let ((s (ite {Bool} {Tree} 1))) (ite (= s 0) {Tree} (ite (= s 1) (ite {Bool} s {Tree}) s)));
       Tree <- (let ((s (ite {Bool} 2 {Tree}))) (ite (= s {Tree}) {Tree} (ite (= s 2) {Tree} {Tree})));
       Bool <- (= {Tree} {Tree}); Bool <- (= {Tree} 1); Bool <- (<= {Tree} {Tree})`,
    ),
    arrays,
    "arrays-nested": mix(arrays, array("I", "(Array I E)"), functions(["k", "(Array I E)", "I"])),
    "arrays-finite": mix(u, array("Bool", "Bool"), array("U", "Bool"), array("Bool", "U")),
    "arrays-constant": mix(
      colours,
      offsets,
      array("Colour", "Int"),
      forms(
        [],
        "(Array Colour Int) <- ((as const (Array Colour Int)) 0); (Array Colour Int) <- ((as const (Array Colour Int)) 1)",
      ),
    ),
    "arrays-as-indices": mix(
      array("(Array Bool Bool)", "Bool"),
      array("Bool", "Bool"),
      forms([], "(Array Bool Bool) <- ((as const (Array Bool Bool)) {Bool})"),
    ),
    "arrays-integers": mix(integers, array("Int", "Int")),
    lists: mix(u, list("U")),
    "lists-projections": projections,
    "lists-shostak": mix(projections, axioms("(x U)", "(= (cons (car x) (cdr x)) x)")),
    "lists-atoms": mix(
      projections,
      functions(["atom", "U", "Bool"]),
      axioms(
        "(x U) (y U)",
        "(not (atom (cons x y)))",
        "(or (atom x) (= (cons (car x) (cdr x)) x))",
      ),
    ),
    "lists-nil": mix(
      projections,
      { preamble: "(declare-fun none () U)", sorts: [], forms: ["U <- none"] },
      axioms(
        "(x U) (y U)",
        "(not (= (cons x y) none))",
        "(or (= x none) (= (cons (car x) (cdr x)) x))",
        "(= (car none) none)",
        "(= (cdr none) none)",
      ),
    ),
    "arrays-axioms": statedArrays,
    "arrays-axioms-extensional": mix(
      statedArrays,
      axioms("(a A) (b A)", "(=> (forall ((i I)) (= (read a i) (read b i))) (= a b))"),
    ),
    "arrays-bounded-sort": mix(
      u,
      array("U", "U"),
      { preamble: "(declare-fun d1 () U)\n(declare-fun d2 () U)", sorts: [], forms: [] },
      axioms("(x U)", "(or (= x d1) (= x d2))"),
    ),
    "arrays-constant-declared": mix(
      arrays,
      forms([], "(Array I E) <- ((as const (Array I E)) {E})"),
    ),
    "records-axioms-extensional": mix(
      presented("records"),
      axioms("(r R) (q R)", "(=> (and (= (get1 r) (get1 q)) (= (get2 r) (get2 q))) (= r q))"),
    ),
    "stacks-finite": mix(
      colours,
      { preamble: "(define-sort Item () Colour)", sorts: [], forms: [] },
      stackOf("Colour"),
    ),
    sets: mix(
      declared("U", "S"),
      functions(["has", "S", "U", "Bool"], ["with", "S", "U", "S"]),
      axioms("(s S) (x U) (y U)", "(= (has (with s x) y) (or (= x y) (has s y)))"),
    ),
    transitive: mix(
      u,
      functions(["f", "U", "U"], ["r", "U", "U", "Bool"]),
      axioms("(x U) (y U) (z U)", "(=> (and (r x y) (r y z)) (r x z))", "(not (r x x))"),
    ),
    records: mix(
      equality,
      datatype("R", { make: { one: "U", two: "U" } }),
      functions(["k", "R", "U"]),
    ),
    "records-finite": mix(colours, datatype("R", { make: { one: "Bool", two: "Colour" } })),
    "records-axioms": presented("records"),
    datatypes: mix(
      colours,
      list("Colour"),
      datatype("T", { leaf: { items: "L" }, node: { left: "T", right: "T" } }),
    ),
    "datatypes-arrays": mix(
      u,
      datatype("T", { leaf: { mark: "Bool" }, node: { children: "(Array U T)" } }),
      array("U", "T"),
    ),
    offsets: mix(offsets, functions(["f", "Int", "Int"])),
    "offsets-modulo": mix(
      successor,
      axioms("(x U)", "(not (= (s x) x))", "(not (= (s (s x)) x))", "(= (s (s (s x))) x)"),
    ),
    "offsets-arrays-records": mix(
      u,
      offsets,
      array("Int", "U"),
      datatype("Q", { make: { cells: "(Array Int U)", next: "Int" } }),
    ),
    homomorphism: mix(
      u,
      functions(["h", "U", "U"], ["g", "U", "U", "U"]),
      axioms("(x U) (y U)", "(= (h (g x y)) (g (h x) (h y)))"),
    ),
    counting: mix(
      declared("U", "L"),
      offsets,
      functions(["cons", "U", "L", "L"], ["car", "L", "U"], ["cdr", "L", "L"], ["len", "L", "Int"]),
      axioms(
        "(x U) (y L)",
        "(= (car (cons x y)) x)",
        "(= (cdr (cons x y)) y)",
        "(= (len (cons x y)) (+ (len y) 1))",
      ),
    ),
    "dense-orders": ordered("Real"),
    shostak: mix(linear("Real", ".0"), functions(["f", "Real", "Real"])),
    reals: mix(reals, functions(["f", "Real", "Real"])),
    integers: mix(
      integers,
      functions(["f", "Int", "Int"]),
      forms(
        [],
        "Int <- (div {Int} 2); Int <- (mod {Int} 3); Int <- (abs {Int}); Int <- (div {Int} (- 3))",
      ),
    ),
    differences: forms(
      ["Int"],
      "Bool <- (<= (- {Int} {Int}) 2); Bool <- (< (- {Int} {Int}) (- 1)); Bool <- (<= {Int} {Int}); Int <- (+ {Int} 1)",
    ),
    "integers-coefficients": mix(
      ordered("Int"),
      forms(
        [],
        `Int <- 5; Int <- (- 17); Int <- (+ (* 6 {Int}) (* 10 {Int})); Int <- (- (* 7 {Int}) {Int});
         Int <- (* 12345678901234567 {Int}); Int <- (mod {Int} 12); Bool <- (<= 0 {Int} 9)`,
      ),
    ),
    "mixed-arithmetic": mix(
      integers,
      reals,
      forms(
        [],
        "Int <- (to_int {Real}); Real <- (to_real {Int}); Bool <- (is_int {Real}); Real <- (* {Real} {Real}); Int <- (mod {Int} {Int})",
      ),
    ),
    "nonlinear-reals": { ...polynomials, cost: 4 },
    "nonlinear-functions": {
      ...mix(polynomials, functions(["f", "Real", "Real"]), forms([], "Real <- (/ {Real} {Real})")),
      cost: 4,
    },
    "nonlinear-integers": {
      ...mix(
        integers,
        forms(
          [],
          "Int <- (* {Int} {Int}); Int <- (div {Int} {Int}); Int <- (mod {Int} {Int}); Bool <- (<= (- 4) {Int} 5); Int <- (mod (* {Int} {Int}) 4); Int <- (div (* {Int} {Int}) 2); Int <- (mod {Int} 6)",
        ),
      ),
      cost: 4,
    },
    bitvectors: bitvector(3),
    "bitvectors-wide": { ...bitvector(24), cost: 20 },
    "bitvectors-arrays": mix(
      bitvector(2),
      array("(_ BitVec 2)", "(_ BitVec 2)"),
      functions(["f", "(_ BitVec 2)", "(_ BitVec 2)"]),
    ),
    "bitvectors-integers": mix(
      bitvector(6),
      integers,
      forms([], "Int <- (bv2nat {(_ BitVec 6)}); (_ BitVec 6) <- ((_ int2bv 6) {Int})"),
    ),
    floats: { ...floats(3, 4), cost: 4 },
    "floats-conversions": {
      ...mix(
        floats(3, 4),
        reals,
        bitvector(3),
        floatConversions,
        functions(["f", "(_ FloatingPoint 3 4)", "(_ FloatingPoint 3 4)"]),
      ),
      cost: 4,
    },
    "strings-equations": { sorts: ["String"], forms: words.EQUATIONS },
    "strings-searches": { sorts: ["String", "Int"], forms: words.SEARCHES },
    "strings-memberships": { sorts: ["String"], forms: words.MEMBERSHIPS },
    "strings-conversions": mix(
      { sorts: ["String", "Int"], forms: words.CONVERSIONS },
      functions(["f", "String", "String"]),
    ),
    "strings-replacements": { sorts: ["String"], forms: words.REPLACEMENTS },
    sequences: { sorts: ["(Seq Int)", "Int"], forms: words.sequenceForms("Int") },
    "sequences-declared": mix(
      u,
      { sorts: ["(Seq U)", "Int"], forms: words.sequenceForms("U") },
      functions(["k", "(Seq U)", "U"]),
    ),
    "sequences-nested": {
      sorts: ["(Seq (Seq Bool))", "(Seq Bool)"],
      forms: [...words.sequenceForms("Bool"), ...words.sequenceForms("(Seq Bool)")],
    },
    "sets-nested": mix(u, sets("U"), sets("(Set U)"), functions(["f", "(Set U)", "U"])),
    "sets-sizes": mix(integers, sets("Int"), sizes("(Set Int)", "set.card")),
    "sets-finite": mix(integers, colours, sets("Colour"), sizes("(Set Colour)", "set.card")),
    "sets-arrays": mix(offsets, arraySets),
    "sets-relations": { ...mix(u, sets("(Tuple U U)"), relations), cost: 3 },
    "sets-traversals": {
      ...mix(offsets, sets("Int"), sizes("(Set Int)", "set.card"), traversals("(Set Int)", "set")),
      cost: 3,
    },
    bags: mix(u, integers, bags("U")),
    "bags-sizes": mix(u, integers, bags("U"), sizes("(Bag U)", "bag.card")),
    "bags-traversals": { ...mix(offsets, bags("Int"), traversals("(Bag Int)", "bag")), cost: 3 },
    stacks: presented("stacks"),
    encryption: presented("encryption"),
    "axioms-arithmetic": mix(
      presented("stacks"),
      integers,
      array("Int", "Item"),
      functions(["size", "Stack", "Int"]),
    ),
    everything: mix(
      equality,
      integers,
      array("Int", "U"),
      list("Int"),
      colours,
      functions(["k", "L", "Colour"], ["m", "U", "Int"]),
    ),
    monadic: mix(u, functions(["p", "U", "Bool"], ["q", "U", "Bool"]), over("U")),
    "function-free": mix(u, functions(["p", "U", "Bool"], ["q", "U", "U", "Bool"]), over("U")),
    "first-order": mix(equality, over("U")),
    "quantified-finite": mix(
      u,
      colours,
      array("U", "Colour"),
      functions(["k", "Colour", "U"]),
      over("U", "Colour", "Bool"),
    ),
    "quantified-structures": mix(u, list("U"), array("U", "L"), over("U", "L")),
    "quantified-integers": mix(integers, functions(["f", "Int", "Int"]), over("Int")),
    "quantified-reals": mix(reals, over("Real")),
    "quantified-bitvectors": mix(bitvector(3), over("(_ BitVec 3)")),
  }),
);
