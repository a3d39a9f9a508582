import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { gzipSync } from "node:zlib";
import { beforeAll, describe, expect, it } from "vitest";
import { bin, workplace } from "./support.js";

const { folder, file, satura, method } = workplace();

const UNSAT = "; é\n(declare-const |ü| Bool)\n(assert (and |ü| (not |ü|)))\n(check-sat)\n";
const THEOREM = "% é\nfof(c, conjecture, p | ~p).\n";

beforeAll(() => void file("unsat.smt2", UNSAT));

describe("files as people save them", () => {
  it.each<[string, string | Buffer]>([
    ["marked.SMT2", `\ufeff${UNSAT.replaceAll("\n", "\r\n")}`],
    ["no-extension", UNSAT.replaceAll("\n", "\r").trimEnd()],
    ["little.smt2", Buffer.from(`\ufeff${UNSAT}`, "utf16le")],
    ["big.smt2", Buffer.from(`\ufeff${UNSAT}`, "utf16le").swap16()],
    ["latin.smt2", Buffer.from(UNSAT.replaceAll("ü", "u"), "latin1")],
    ["packed.smt2.gz", gzipSync(UNSAT)],
  ])("%s is read", (name, content) => {
    expect(satura([file(name, content)])).toMatchObject({ status: 0, stdout: "unsat\n" });
    expect(satura(["-"], content)).toMatchObject({ status: 0, stdout: "unsat\n" });
  });

  it.each<[string, () => string]>([
    ["is empty", () => file("empty.smt2", "")],
    ["is a folder", () => folder],
    ["does not exist", () => "absent.p"],
    ["is a binary file", () => file("image.p", Buffer.from([137, 80, 78, 71, 0, 0, 0, 13]))],
    ["is a gzip file that is cut short", () => file("cut.gz", gzipSync(UNSAT).subarray(0, 30))],
  ])("one that %s is refused", (cause, path) => {
    expect(satura([path()])).toMatchObject({ status: 1, stderr: expect.stringContaining(cause) });
  });

  it("finds an include in a parent folder", () => {
    file("tptp/Axioms/a.ax", "fof(a, axiom, p).");
    const problem = file("tptp/Problems/X/X1.p", "include('Axioms/a.ax'). fof(c, conjecture, p).");
    expect(satura([problem]).stdout).toBe("% SZS status Theorem for X1\n");
  });

  it("keeps names apart when standard input is cut within a character", () => {
    const [first, second] = ["é", "è"].map((letter) => `|x${letter.repeat(40_000)}|`);
    const script = `(declare-const ${first} Int) (declare-const ${second} Int)
      (assert (distinct ${first} ${second})) (check-sat) (echo "é")`;
    expect(satura(["-"], script).stdout).toBe('sat\n"é"\n');
  });

  it("tells the language of standard input by its content", () => {
    expect(satura(["-"], gzipSync(THEOREM)).stdout).toBe("% SZS status Theorem for stdin\n");
  });
});

describe("the exit status", () => {
  it("is 1 for bad input, which is shown with a caret", () => {
    const { status, stderr } = satura([file("bad.smt2", "(assert (and ture))\n(check-sat)")]);
    expect(status).toBe(1);
    expect(stderr).toContain(
      "bad.smt2:1:14: error: unknown symbol ture; did you mean true?\n(assert (and ture))\n             ^",
    );
  });

  it.each([
    [[]],
    [["--timeout", "soon", "-"]],
    [["--theories", "aray", "-"]],
    [["--plugin", "./absent.js", "-"]],
  ])("is 2 for the arguments %j", (args) => {
    expect(satura(args).status).toBe(2);
  });

  it("is 2 for a fault in an added plugin, which is named and has no stack trace", () => {
    const { status, stderr } = satura([
      ...method("faulty", "throw new TypeError('oops');"),
      "unsat.smt2",
    ]);
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/^error: plugin faulty: .*oops\n$/),
    ]);
  });

  it("tells a valid stored proof from a rejected one", () => {
    const proof = file("unsat.proof", satura(["--proof", "unsat.smt2"]).stdout);
    expect(satura(["check", "unsat.smt2", proof])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^valid/),
    });
    const other = file("sat.smt2", UNSAT.replace("(and", "(or"));
    expect(satura(["check", other, proof])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^rejected/),
    });
  });
});

describe("limits", () => {
  it("end a search that never polls its budget", () => {
    const { stdout } = satura([...method("stuck", "for (;;);"), "-t:50", "--json", "unsat.smt2"]);
    expect(JSON.parse(stdout)).toMatchObject({
      status: "unknown",
      reason: "the time limit was reached",
    });
  });

  it("hold for the whole run as well as for each check", () => {
    const flags = method("slow", "for (;;) budget.spend(1000);");
    const input = "(check-sat) (get-info :reason-unknown) (assert true) (check-sat) (check-sat)";
    expect(satura([...flags, "-T:1", "-t:3600000", "-in"], input)).toMatchObject({
      stdout: "unknown\n(:reason-unknown timeout)\nunknown\n",
      stderr: "",
    });
  });

  it("stop a search before the heap is full, and leave the solver usable", () => {
    const body = `if (problem.formulas.length === 0) return { status: "sat", certificate: { kind: "theorem", name: "a test", hypotheses: [{ needs: "nothing", holds: () => true }] } };
      for (const kept = []; ; budget.spend(20000)) kept.push(new Array(2000).fill(0.5));`;
    const input = "(push) (assert false) (check-sat) (get-info :reason-unknown) (pop) (check-sat)";
    const args = ["--max-old-space-size=400", bin, ...method("greedy", body), "-"];
    const { stdout } = spawnSync(process.execPath, args, { input, encoding: "utf8" });
    expect(stdout).toBe("unknown\n(:reason-unknown memout)\nsat\n");
  });

  it.each([["1"], ["2"]])("include Ctrl-C, with %s jobs", async (jobs) => {
    const flags = method("busy", 'writeSync(2, "started\\n"); for (;;);');
    const child = spawn(process.execPath, [bin, ...flags, "--jobs", jobs, file("t.p", THEOREM)]);
    await once(child.stderr, "data");
    child.kill("SIGINT");
    const [[output], [status]] = await Promise.all([
      once(child.stdout, "data"),
      once(child, "exit"),
    ]);
    expect([String(output), status]).toEqual(["% SZS status User for t\n", 130]);
  });
});

describe("over a pipe", () => {
  it.each([[["-smt2", "-in"]], [["--incremental", "--jobs=2"]]])(
    "%j answers each command before the next",
    async (args) => {
      const child = spawn(process.execPath, [bin, ...args]);
      const responses = createInterface(child.stdout)[Symbol.asyncIterator]();
      for (const [command, response] of [
        ["(set-option :print-success true)", "success"],
        ["(declare-const x Int)", "success"],
        ["(assert (< 1 x 3))", "success"],
        ["(check-sat)", "sat"],
        ["(get-value (x))", "((x 2))"],
        ["(check-sat-assuming ((= x 1)))", "unsat"],
        ["(exit)", "success"],
      ]) {
        child.stdin.write(command);
        expect((await responses.next()).value).toBe(response);
      }
      expect(child.exitCode ?? (await once(child, "exit"))[0]).toBe(0);
    },
  );

  it("ends quietly when nobody reads the output", async () => {
    const child = spawn(process.execPath, [
      bin,
      file("chatty.smt2", '(echo "hello")'.repeat(50_000) + UNSAT),
    ]);
    let errors = "";
    child.stderr.on("data", (text) => (errors += text));
    child.stdout.destroy();
    expect([(await once(child, "close"))[0], errors]).toEqual([0, ""]);
  });

  const python = process.env.PYTHON ?? "python3";
  it.skipIf(spawnSync(python, ["-c", "import pysmt"]).status !== 0)(
    "serves pySMT's generic wrapper",
    () => {
      const client = join(import.meta.dirname, "pysmt_client.py");
      const { stdout } = spawnSync(python, [client, process.execPath, bin, "-in"], {
        encoding: "utf8",
      });
      expect(stdout).toBe("False\nTrue -3 1/2\n");
    },
  );
});

describe("parallel jobs", () => {
  it("give the answer of the lane that has one, while the others are stopped", () => {
    const body = `if (request.lane.index === 0) return { status: "unknown", reasons: ["gave up"] };
      while (request.lane.index === 1) budget.spend(1000);
      return { status: "sat", certificate: { kind: "theorem", name: "a test", hypotheses: [{ needs: "nothing", holds: () => true }] } };`;
    const input = '(echo "a") (check-sat) (echo "b") (check-sat)';
    expect(satura([...method("lanes", body), "--jobs", "3", "-"], input).stdout).toBe(
      '"a"\nsat\n"b"\nsat\n',
    );
  });

  it("give unknown once when every lane gives up", () => {
    const flags = method("idle", 'return { status: "unknown", reasons: ["gave up"] };');
    expect(satura([...flags, "--jobs", "2", "unsat.smt2"])).toMatchObject({
      status: 0,
      stdout: "unknown\n",
    });
  });
});
