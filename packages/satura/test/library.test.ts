import { build } from "esbuild";
import { describe, expect, it } from "vitest";
import { runScript } from "@satura/smtlib";
import { runProblem } from "@satura/tptp";
import * as satura from "satura";

describe("the library", () => {
  it("runs scripts and problems on a solver of one's own", () => {
    const solver = (): ReturnType<typeof satura.createSolver> =>
      satura.createSolver({ theories: [satura.arithmetic()] });
    const script = "(declare-const x Int) (assert (< 1 x 3)) (check-sat) (get-value (x))";
    expect(runScript(solver(), script)).toBe("sat\n((x 2))\n");
    expect(runProblem(solver(), "fof(c, conjecture, p | ~p).")).toBe(
      "% SZS status Theorem for input\n",
    );
  });

  it("answers unknown once its signal is aborted", async () => {
    const output = await satura.runSmtlib("(assert false) (check-sat)", {
      signal: AbortSignal.abort(),
    });
    expect(output).toBe("unknown\n");
  });

  it("bundles for a browser", async () => {
    const entryPoints = [`${import.meta.dirname}/../src/index.ts`];
    const { errors } = await build({
      entryPoints,
      bundle: true,
      platform: "browser",
      write: false,
    });
    expect(errors).toEqual([]);
  });
});
