/** Random incremental SMT-LIB scripts that mix free symbols with the theories of some sorts. */
import type { Random } from "@satura/kernel";

interface SortRules {
  readonly smtlib: string;
  readonly values: readonly string[];
  /** Templates in which `<name>` stands for a term of that sort. */
  readonly terms: readonly string[];
  readonly atoms: readonly string[];
}

const SORTS = {
  u: { smtlib: "U", values: [], terms: [], atoms: [] },
  bits: {
    smtlib: "(_ BitVec 2)",
    values: ["#b00", "#b01", "#b11"],
    terms: ["(bvadd <bits> <bits>)", "(bvnot <bits>)"],
    atoms: ["(bvult <bits> <bits>)"],
  },
  int: {
    smtlib: "Int",
    values: ["0", "1", "2", "5"],
    terms: ["(+ <int> <int>)", "(- <int> 1)", "(* 2 <int>)"],
    atoms: ["(<= <int> <int>)", "(< 0 <int> 3)"],
  },
  colour: { smtlib: "Colour", values: ["red", "blue"], terms: [], atoms: [] },
  table: {
    smtlib: "(Array Int (_ BitVec 2))",
    values: [],
    terms: ["(store <table> <int> <bits>)"],
    atoms: ["(= (select <table> <int>) <bits>)"],
  },
} satisfies Record<string, SortRules>;

export type SortName = keyof typeof SORTS;

const CONNECTIVES = [
  "(or <bool> <bool>)",
  "(or <bool> <bool> <bool>)",
  "(and <bool> <bool>)",
  "(not <bool>)",
  "(= <bool> <bool>)",
  "(ite <bool> <bool> <bool>)",
];

export function randomScript(random: Random, sorts: readonly SortName[], checks: number): string {
  const lines = ["(declare-sort U 0)", "(declare-datatype Colour ((red) (green) (blue)))"];
  const leaves = new Map<string, string[]>([["bool", ["p", "q"]]]);
  const templates = new Map<string, string[]>();
  const atoms: string[] = [];
  lines.push("(declare-const p Bool) (declare-const q Bool)");
  for (const name of sorts) {
    const { smtlib, values, terms, atoms: own }: SortRules = SORTS[name];
    const constants = [0, 1, 2].map((i) => `${name}${i}`);
    for (const constant of constants) lines.push(`(declare-const ${constant} ${smtlib})`);
    leaves.set(name, [...constants, ...values]);
    const source = random.pick([...sorts, "bool"] as const);
    const domain = source === "bool" ? "Bool" : SORTS[source].smtlib;
    lines.push(
      `(declare-fun f${name} (${domain}) ${smtlib}) (declare-fun p${name} (${smtlib}) Bool)`,
    );
    const slot = `<${name}>`;
    templates.set(name, [...terms, `(f${name} <${source}>)`, `(ite <bool> ${slot} ${slot})`]);
    const equation = `(= ${slot} ${slot})`;
    atoms.push(...own, equation, equation, `(not ${equation})`, `(p${name} ${slot})`);
    atoms.push(`(distinct ${slot} ${slot} ${slot})`);
  }

  const fill = (template: string, depth: number): string =>
    template.replace(/<(\w+)>/g, (_, sort: string) => generate(sort, depth - 1));
  const generate = (sort: string, depth: number): string => {
    if (sort === "bool" && depth >= 0 && random.chance(0.9)) {
      return fill(random.pick(depth > 1 && random.chance(0.5) ? CONNECTIVES : atoms), depth);
    }
    const rules = depth > 0 && random.chance(0.45) ? templates.get(sort) : undefined;
    return rules ? fill(random.pick(rules), depth) : random.pick(leaves.get(sort) ?? []);
  };

  let depth = 0;
  for (let check = 0; check < checks; check++) {
    const move = random.below(10);
    const pops = Math.min(depth, move % 3);
    const pushes = Number(move > 0 && check > 0);
    lines.push(`(pop ${pops}) (push ${pushes})`);
    depth += pushes - pops;
    for (let i = random.below(4); i >= 0; i--) lines.push(`(assert ${generate("bool", 3)})`);
    lines.push(random.chance(0.2) ? "(check-sat-assuming (p (not q)))" : "(check-sat)");
  }
  return lines.join("\n");
}
