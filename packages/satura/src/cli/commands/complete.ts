/** `satura complete FILE` */
import type { Command } from "commander";
import { complete, type RewriteRule } from "@satura/calculus-completion";
import { showTerm, type Term } from "@satura/kernel";
import { TptpPrinter } from "@satura/tptp";
import { count } from "../../proof/verify.js";
import { completionOptions, readAxioms, takingAxioms, type AxiomFlags } from "../axioms.js";
import { EXIT } from "../exit.js";
import { write } from "../output.js";

function ruleText(
  { left, right, oriented, conditions }: RewriteRule,
  show: (term: Term) => string,
): string {
  const head = `${show(left)} ${oriented ? "->" : "="} ${show(right)}`;
  const guards = conditions.map(
    (c) => show(c.left) + (c.right.symbol.kind === "value" ? "" : ` = ${show(c.right)}`),
  );
  return guards.length === 0 ? head : `${head} if ${guards.join(", ")}`;
}

async function run(file: string, flags: AxiomFlags): Promise<void> {
  const { prover, problem } = await readAxioms(file, flags);
  const { status, reason, ordering, precedence, rules, others } = complete(
    prover,
    completionOptions(flags),
  );
  const printer = (): ((term: Term) => string) => {
    const tptp = problem && new TptpPrinter(problem.symbols, true);
    return (term) => tptp?.term(term) ?? showTerm(term, Infinity);
  };
  const lines = [
    `${problem ? "%" : ";"} ${status}: ${count(rules.length, "rule")}, ${ordering} with ${precedence.map(({ name }) => name).join(" > ")}`,
    ...rules.map((rule) => ruleText(rule, printer())),
    ...others.map((clause) => printer()(clause)),
  ];
  write(1, `${lines.join("\n")}\n`);
  if (reason !== undefined)
    write(2, `unfinished: ${reason}; try another precedence or a higher limit\n`);
  if (status === "unfinished" || status === "inconsistent") process.exitCode = EXIT.badInput;
}

export function addComplete(program: Command): void {
  takingAxioms(program.command("complete"))
    .description("complete equations to a rewrite system")
    .action(run);
}
