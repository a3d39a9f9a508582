/**
 * The core theories, each in every form that users write it. Each form has a twin without
 * quantifiers, over SMT-LIB's own theories, that gives a ground problem the same status.
 */

export interface Operation {
  readonly name: string;
  readonly domain: readonly string[];
  readonly range: string;
  /** Arguments that come before the others. */
  readonly fixed?: readonly string[];
}

export interface Presentation {
  readonly sort: string;
  readonly text: string;
  readonly twin: string;
  readonly operations: readonly Operation[];
  /** What the twin must assert about a term of the problem, given its head and arguments. */
  instances?(term: string, sort: string, head: string, args: readonly string[]): string[];
}

/** A container is given two sorts to hold. */
type Form = (first: string, second: string) => Presentation;

const op = (name: string, signature: string, fixed?: readonly string[]): Operation => {
  const sorts = signature.split(" ");
  return { name, domain: sorts.slice(0, -1), range: sorts[sorts.length - 1], fixed };
};

function declare(sort: string, operations: readonly Operation[]): string {
  const functions = operations.map(
    ({ name, domain, range }) => `(declare-fun ${name} (${domain.join(" ")}) ${range})`,
  );
  return `(declare-sort ${sort} 0) ${functions.join(" ")}`;
}

/** Each name in `variables` is followed by its sort. */
function axioms(variables: string, ...bodies: string[]): string {
  const binders = variables.split(", ").map((variable) => `(${variable})`);
  return bodies
    .map((body) => {
      const used = binders.filter((binder) => new RegExp(`\\b${binder[1]}\\b`).test(body));
      return `\n(assert (forall (${used.join(" ")}) ${body}))`;
    })
    .join("");
}

const same = (sort: string, text: string, operations: readonly Operation[]): Presentation => ({
  sort,
  text,
  twin: text,
  operations,
});

const equality: Form = () => {
  const operations = [op("f", "U U"), op("g", "U U U")];
  return same("U", declare("U", operations), operations);
};

const nativeLists: Form = (e) =>
  same("L", `(declare-datatype L ((nil) (cons (car ${e}) (cdr L))))`, [
    op("cons", `${e} L L`),
    op("car", `L ${e}`),
    op("cdr", "L L"),
    op("nil", "L"),
  ]);

const statedLists: Form = (e) => {
  const operations = nativeLists(e, e).operations.slice(0, -1);
  const twin = declare("L", operations);
  return {
    sort: "L",
    text: twin + axioms(`x ${e}, y L`, "(= (car (cons x y)) x)", "(= (cdr (cons x y)) y)"),
    twin,
    operations,
    instances: (term, _, head, [x, y]) =>
      head === "cons" ? [`(= (car ${term}) ${x})`, `(= (cdr ${term}) ${y})`] : [],
  };
};

const nativeArrays: Form = (e, i) =>
  same(
    "M",
    `(define-sort M () (Array ${i} ${e})) (define-fun rd ((m M) (i ${i})) ${e} (select m i))
(define-fun wr ((m M) (i ${i}) (v ${e})) M (store m i v))`,
    [op("rd", `M ${i} ${e}`), op("wr", `M ${i} ${e} M`)],
  );

const statedArrays: Form = (e, i) => {
  const native = nativeArrays(e, i);
  const laws = axioms(
    `m M, n M, i ${i}, j ${i}, v ${e}`,
    "(= (rd (wr m i v) i) v)",
    "(or (= i j) (= (rd (wr m i v) j) (rd m j)))",
    `(=> (forall ((k ${i})) (= (rd m k) (rd n k))) (= m n))`,
  );
  return { ...native, text: declare("M", native.operations) + laws };
};

const nativeRecords: Form = (a, b) =>
  same(
    "R",
    `(declare-datatype R ((make (one ${a}) (two ${b}))))
(define-fun set1 ((r R) (v ${a})) R (make v (two r))) (define-fun set2 ((r R) (w ${b})) R (make (one r) w))`,
    [op("one", `R ${a}`), op("two", `R ${b}`), op("set1", `R ${a} R`), op("set2", `R ${b} R`)],
  );

const statedRecords: Form = (a, b) => {
  const native = nativeRecords(a, b);
  const laws = axioms(
    `r R, q R, v ${a}, w ${b}`,
    "(= (one (set1 r v)) v)",
    "(= (two (set1 r v)) (two r))",
    "(= (one (set2 r w)) (one r))",
    "(= (two (set2 r w)) w)",
    "(=> (and (= (one r) (one q)) (= (two r) (two q))) (= r q))",
  );
  return { ...native, text: declare("R", native.operations) + laws };
};

const STEPS = [op("succ", "O O"), op("pred", "O O")];
const steps = (sort: string, up: string, down: string): string =>
  `(define-sort O () ${sort}) (define-fun succ ((x O)) O ${up}) (define-fun pred ((x O)) O ${down})`;
const integerOffsets: Form = () => same("O", steps("Int", "(+ x 1)", "(- x 1)"), STEPS);
const nativeOffsets: Form = () => ({
  ...integerOffsets("", ""),
  text: steps("Offset", "(offset.succ x)", "(offset.pred x)"),
});

const statedOffsets: Form = () => {
  const laws = (x: string): string[] => [
    `(= (succ (pred ${x})) ${x})`,
    `(= (pred (succ ${x})) ${x})`,
    `(distinct (succ ${x}) ${x})`,
    `(distinct (succ (succ ${x})) ${x})`,
  ];
  const twin = declare("O", STEPS);
  return {
    sort: "O",
    text: twin + axioms("x O", ...laws("x")),
    twin,
    operations: STEPS,
    instances: (term, sort) => (sort === "O" ? laws(term) : []),
  };
};

function order(relation: string, text: (declared: string) => string): Form {
  const operations = [op("rel", "T T Bool")];
  const twin = `(define-sort T () Real) (define-fun rel ((x T) (y T)) Bool (${relation} x y))`;
  return () => ({ sort: "T", text: text(declare("T", operations)), twin, operations });
}

function denseAxioms(less: (x: string, y: string) => string, ...total: string[]): string {
  return axioms(
    "x T, y T, z T",
    ...total,
    "(=> (and (rel x y) (rel y z)) (rel x z))",
    `(=> ${less("x", "y")} (exists ((w T)) (and ${less("x", "w")} ${less("w", "y")})))`,
    `(exists ((w T)) ${less("x", "w")})`,
    `(exists ((w T)) ${less("w", "x")})`,
  );
}

const nativeOrder = order(
  "<",
  () => "(define-sort T () Dense) (define-fun rel ((x T) (y T)) Bool (dense.less x y))",
);
const strictOrder = order(
  "<",
  (declared) =>
    declared +
    denseAxioms((x, y) => `(rel ${x} ${y})`, "(not (rel x x))", "(or (rel x y) (= x y) (rel y x))"),
);
const weakOrder = order(
  "<=",
  (declared) =>
    declared +
    denseAxioms(
      (x, y) => `(not (rel ${y} ${x}))`,
      "(or (rel x y) (rel y x))",
      "(=> (and (rel x y) (rel y x)) (= x y))",
    ),
);

function numbers(sort: string, isOrdered: boolean): Form {
  const numeral = (n: number): string => (sort === "Real" ? `${n}.0` : `${n}`);
  const operations = [
    op("+", "N N N"),
    op("-", "N N N"),
    op("*", "N N", [numeral(2)]),
    op("+", "N N", [numeral(1)]),
    op(numeral(0), "N"),
    op(numeral(3), "N"),
    ...(isOrdered ? [op("<", "N N Bool"), op("<=", "N N Bool")] : []),
  ];
  return () => same("N", `(define-sort N () ${sort})`, operations);
}

export interface CoreTheory {
  readonly isContainer: boolean;
  readonly forms: readonly Form[];
}

export const CORE_THEORIES: ReadonlyMap<string, CoreTheory> = new Map([
  ["equality", { isContainer: false, forms: [equality] }],
  ["lists", { isContainer: true, forms: [nativeLists, statedLists] }],
  ["arrays", { isContainer: true, forms: [nativeArrays, statedArrays] }],
  ["records", { isContainer: true, forms: [nativeRecords, statedRecords] }],
  ["offsets", { isContainer: false, forms: [nativeOffsets, statedOffsets, integerOffsets] }],
  ["dense orders", { isContainer: false, forms: [nativeOrder, strictOrder, weakOrder] }],
  [
    "arithmetic",
    {
      isContainer: false,
      forms: [
        numbers("Real", false),
        numbers("Real", true),
        numbers("Int", false),
        numbers("Int", true),
      ],
    },
  ],
]);
