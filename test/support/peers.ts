import { spawnSync } from "node:child_process";

/** Whether a program is on the PATH. Tests that need one use `it.skipIf(!isInstalled(…))`. */
export function isInstalled(program: string): boolean {
  return spawnSync(program, ["--version"], { stdio: "ignore" }).error === undefined;
}

/** Z3's verdict on each script, from one process and under a resource limit rather than a clock. */
export function z3Verdicts(scripts: readonly string[]): string[] {
  const input = scripts
    .map((script) => `(reset)(set-option :rlimit 5000000)\n${script}\n(echo "@end")\n`)
    .join("");
  const { stdout } = spawnSync("z3", ["-in"], { input, encoding: "utf8", maxBuffer: 2 ** 28 });
  return stdout.split("@end\n", scripts.length).map((output) => output.trim());
}
