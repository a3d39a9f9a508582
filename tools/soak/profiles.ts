/** The mixes of theories that the soak draws problems from, by name. */
import { axioms, declared, forms, functions, mix, over, type Profile } from "./profile.js";
import {
  array,
  arraySets,
  bags,
  bitvector,
  datatype,
  floatConversions,
  floats,
  presented,
  relations,
  sets,
  sizes,
  traversals,
} from "./theory-profiles.js";
import * as words from "./word-profiles.js";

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
