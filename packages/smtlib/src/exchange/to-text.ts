/** A solver's assertions as a script that any solver reads. */
import { Problem } from "@satura/kernel";
import { Names } from "@satura/kernel/reader";
import type { DatatypeDeclaration, Prover, Registry, Sort } from "@satura/kernel";
import { Printer } from "../print/printer.js";
import { PROTECTED_NAME } from "../read/core-theory.js";
import { Environment } from "../read/environment.js";
import { quoteSymbol } from "../syntax/quoting.js";
import { registryOf } from "./shared-names.js";

/** One command for all datatypes, which may then refer to each other in any way. */
function datatypesCommand(
  datatypes: ReadonlyMap<DatatypeDeclaration, Sort>,
  { bank }: Registry,
  printer: Printer,
): string {
  const headings: string[] = [];
  const bodies: string[] = [];
  for (const [{ name, arity, constructors }, instance] of datatypes) {
    const parameters = Array.from({ length: arity }, (_, i) => bank.declareSort(`?T${i}`));
    const variants = constructors.map(({ name: kind, fields }) => {
      const selectors = fields.map(
        (field) => ` (${quoteSymbol(field.name)} ${printer.sort(field.sort(parameters))})`,
      );
      return `(${quoteSymbol(kind)}${selectors.join("")})`;
    });
    const body = `(${variants.join(" ")})`;
    headings.push(`(${quoteSymbol(printer.renamed.get(instance) ?? name)} ${arity})`);
    bodies.push(arity === 0 ? body : `(par (${parameters.map(printer.sort).join(" ")}) ${body})`);
  }
  return `(declare-datatypes (${headings.join(" ")}) (${bodies.join(" ")}))`;
}

function sortCommands(sorts: Iterable<Sort>, registry: Registry, printer: Printer): string[] {
  const names = new Names((name) => name === "Bool");
  const commands = new Set<string>();
  const datatypes = new Map<DatatypeDeclaration, Sort>();
  for (const sort of registry.withParts(sorts)) {
    const declaration = registry.theory(sort.theory)?.declarationOf?.(sort);
    if (sort === registry.bank.bool || (sort.theory !== "" && !declaration)) continue;
    const name = sort.args.length === 0 ? names.of(sort, sort.name) : sort.name;
    printer.renamed.set(sort, name);
    if (declaration) datatypes.set(declaration, sort);
    else commands.add(`(declare-sort ${quoteSymbol(name)} ${sort.args.length})`);
  }
  if (datatypes.size > 0) commands.add(datatypesCommand(datatypes, registry, printer));
  return [...commands];
}

/** The axioms of plugins are written out too. Symbols that share a name get a number. */
export function toSmtlib(prover: Pick<Prover, "registry" | "assertions">): string {
  const [registry, { assertions }] = [registryOf(prover), prover];
  const axioms = registry.axiomsFor(new Problem(assertions));
  const { symbols } = new Problem([...axioms, ...assertions]).shape;
  const free = [...symbols].filter(({ kind }) => kind === "free").sort((a, b) => a.id - b.id);
  const interpreted = new Set([...symbols].flatMap((s) => (s.kind === "free" ? [] : s.name)));
  const names = new Names((name) => PROTECTED_NAME.test(name) || interpreted.has(name));
  const environment = new Environment(registry);
  const printer = new Printer(environment);
  for (const symbol of free) {
    const name = names.of(symbol, symbol.name.replace(/[|\\]/g, "_"));
    environment.bindSymbol(name, symbol);
    printer.renamed.set(symbol, name);
  }
  const sorts = [...symbols].flatMap(({ domain, range }) => [...domain, range]);
  const labelled = (text: string, name: string | undefined): string =>
    name === undefined ? text : `(! ${text} :named ${quoteSymbol(names.fresh(name))})`;
  return [
    ...sortCommands(sorts, registry, printer),
    ...free.map((symbol) => {
      const domain = symbol.domain.map(printer.sort).join(" ");
      return `(declare-fun ${printer.symbol(symbol)} (${domain}) ${printer.sort(symbol.range)})`;
    }),
    ...axioms.map(({ formula }) => `(assert ${printer.term(formula)})`),
    ...assertions.map(({ formula, name }) => `(assert ${labelled(printer.term(formula), name)})`),
    "(check-sat)",
  ].join("\n");
}
