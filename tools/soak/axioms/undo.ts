/** Brings each known fault back into a build of its own, and runs the soak until it finds it. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build, type Plugin } from "esbuild";
import type * as Satura from "satura";
import { ROOT } from "../../bench/paths.js";
import { FAULTS, type Fault } from "./faults.js";
import { soakAxioms, type AxiomSoakOptions } from "./soak.js";

/** The text of a fault's file without its fix. */
export function sourceWith({ name, file, fix, undone }: Fault): string {
  const pieces = readFileSync(join(ROOT, "packages", file), "utf8").split(fix);
  if (pieces.length !== 2) throw new Error(`${file} no longer has the fix for "${name}" just once`);
  return pieces.join(undone);
}

async function buildWith(fault: Fault): Promise<typeof Satura> {
  const outfile = join(ROOT, ".cache/soak", `fault-${FAULTS.indexOf(fault)}.mjs`);
  const target = join(ROOT, "packages", fault.file);
  const undo: Plugin = {
    name: "undo",
    setup: (bundler) =>
      bundler.onLoad({ filter: /\.ts$/ }, ({ path }) =>
        path === target ? { contents: sourceWith(fault), loader: "ts" } : undefined,
      ),
  };
  await build({
    entryPoints: [join(ROOT, "packages/satura/src/index.ts")],
    tsconfig: join(ROOT, "tsconfig.base.json"),
    outfile,
    bundle: true,
    format: "esm",
    plugins: [undo],
    logLevel: "error",
  });
  return (await import(pathToFileURL(outfile).href)) as typeof Satura;
}

/** How the soak shows a fault within `count` seeds, on a problem that `options.run` gets right. */
export async function findFault(
  fault: Fault,
  count: number,
  options: AxiomSoakOptions,
): Promise<string | undefined> {
  const faulty = { ...options, run: (await buildWith(fault)).runSmtlib };
  for (let seed = fault.seed; seed < fault.seed + count; seed++) {
    const finding = (await soakAxioms([seed], faulty)).findings.at(0);
    if (finding === undefined || (await soakAxioms([seed], options)).findings.length > 0) continue;
    return `seed ${seed}, ${finding.fault}`;
  }
  return undefined;
}
