// Z3's WebAssembly build as a command: node z3-solver.js FOLDER [FILE]. Without a file, it serves.
import { readFileSync, writeSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { serve } from "./serve.js";

const [folder, file] = process.argv.slice(2);
const { Z3 } = await createRequire(join(folder, "package.json"))("z3-solver").init();

async function solve(text) {
  const config = Z3.mk_config();
  const context = Z3.mk_context(config);
  Z3.del_config(config);
  const output = await Z3.eval_smtlib2_string(context, text);
  Z3.del_context(context);
  return output;
}

if (file === undefined) await serve(solve);
writeSync(1, await solve(readFileSync(file, "utf8")));
process.exit();
