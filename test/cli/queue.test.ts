import { spawn, spawnSync, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { join } from "node:path";
import { Queue } from "bullmq";
import { afterEach, beforeAll, describe, expect, it, vi } from "vitest";
import { isInstalled } from "../support/peers.js";
import { bin, root, workplace } from "./support.js";

const { folder, file, satura, method } = workplace();
const PASSWORD = "s3cret";
const PATIENCE = { timeout: 60_000, interval: 50 };
const children: ChildProcess[] = [];

function start(command: string, args: string[], cwd = folder, env = process.env) {
  const child = spawn(command, args, { cwd, env });
  const run = { child, output: "", closed: once(child, "close") };
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (text) => (run.output += text));
  children.push(child);
  return {
    run,
    says: (text: string) => vi.waitFor(() => expect(run.output).toContain(text), PATIENCE),
    kill: () => (child.kill("SIGKILL"), run.closed),
  };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** A Redis on loopback that keeps nothing, which is the hardest kind to restart. */
async function startRedis(...listening: string[]) {
  const redis = start("redis-server", [
    "--bind",
    "127.0.0.1",
    "--save",
    "",
    "--requirepass",
    PASSWORD,
    ...listening,
  ]);
  await redis.says("Ready to accept");
  return redis;
}

function results(name: string): { file: string; status: string }[] {
  const path = join(folder, name);
  const lines = existsSync(path) ? readFileSync(path, "utf8").split("\n").slice(0, -1) : [];
  return lines.map((line) => JSON.parse(line));
}

afterEach(() => children.splice(0).forEach((child) => child.kill("SIGKILL")));

describe.skipIf(!isInstalled("redis-server"))("a batch over a queue", () => {
  beforeAll(() => {
    if (existsSync(join(root, "packages/cluster/dist/index.js"))) return;
    spawnSync("npm run build -w packages/cluster", { cwd: root, shell: true });
  });

  it("has one result for each problem after a worker, Redis and the submitter are killed", async () => {
    const port = await freePort();
    const queue = ["--queue", `redis://:${PASSWORD}@127.0.0.1:${port}`];
    // Problem n has n assertions. A worker with STALL=n says so and never finishes that problem.
    const body = `if (problem.formulas.length === Number(process.env.STALL)) {
        writeSync(2, "stalling\\n");
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
      }
      return { status: "sat", decidedBy: "nothing" };`;
    const [, plugin, ...methods] = method("stalling", body);
    const files = Array.from({ length: 9 }, (_, i) => `many/${i + 1}.smt2`);
    files.forEach((name, i) => file(name, `${"(assert true)".repeat(i + 1)} (check-sat)`));
    const submit = () =>
      start(process.execPath, [
        bin,
        "batch",
        "many",
        "--out",
        "many.jsonl",
        "--timeout=0",
        ...methods,
        ...queue,
      ]);
    const work = (stall: number) =>
      start(process.execPath, [bin, "worker", "--jobs=1", "--plugin", plugin, ...queue], root, {
        ...process.env,
        STALL: `${stall}`,
      });
    const done = (count: number) =>
      vi.waitFor(() => expect(results("many.jsonl")).toHaveLength(count), PATIENCE);

    const redis = await startRedis("--port", `${port}`);
    const [first, doomed] = [submit(), work(3)];
    await doomed.says("stalling");
    await done(2);
    await first.kill();
    await doomed.kill();

    const [second, other] = [submit(), work(7)];
    await other.says("stalling");
    // The worker may get this far on the first submitter's jobs, before the second has connected.
    await vi.waitFor(() => expect(results("many.jsonl").length).toBeGreaterThan(2), PATIENCE);
    await redis.kill();
    await other.kill();
    await second.says("lost Redis");
    await startRedis("--port", `${port}`);
    const last = work(0);

    expect((await second.run.closed)[0]).toBe(0);
    expect(
      results("many.jsonl")
        .map((r) => `${r.file} ${r.status}`)
        .sort(),
    ).toEqual(files.map((name) => `${name} sat`));
    for (const { run } of [first, second, doomed, other, last])
      expect(run.output).not.toContain(PASSWORD);
  });

  it("gives a dead worker's problem to another, with its includes and without a shared disk", async () => {
    const port = await freePort();
    const url = `redis://:${PASSWORD}@127.0.0.1:${port}`;
    await startRedis("--port", `${port}`);
    file("Axioms/a.ax", "include('Axioms/b.ax').");
    file("Axioms/b.ax", "fof(a, axiom, p).");
    file("t.p", "include('Axioms/a.ax'). fof(c, conjecture, p).");
    const hanging = file(
      "hanging.mjs",
      `import { writeSync } from "node:fs";
      export default { name: "hanging", methods: [{ name: "hanging", engines: ["auto"], start() {
        writeSync(2, "stalling\\n"); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0); } }] };`,
    );
    const submitter = start(process.execPath, [
      bin,
      "batch",
      "t.p",
      "--out",
      "t.jsonl",
      "--timeout=0",
      "--queue",
      url,
    ]);
    const doomed = start(
      process.execPath,
      [bin, "worker", "--plugin", hanging, "--queue", url],
      root,
    );
    await doomed.says("stalling");
    await doomed.kill();
    start(process.execPath, [bin, "worker", "--queue", url], root);
    await submitter.run.closed;
    expect(results("t.jsonl")).toMatchObject([{ file: "t.p", status: "unsat" }]);
  });

  it("runs no code and reads no file that a queued task names", async () => {
    const port = await freePort();
    await startRedis("--port", `${port}`);
    start(process.execPath, [bin, "worker", "--queue", `redis://:${PASSWORD}@127.0.0.1:${port}`]);
    const marker = join(folder, "marker");
    const plugin = [
      file(
        "marking.mjs",
        `import fs from "node:fs"; fs.writeFileSync(${JSON.stringify(marker)}, "");`,
      ),
    ];
    const local = file("local.p", "fof(a, axiom, $false).");
    const queue = new Queue("satura-1", {
      connection: { host: "127.0.0.1", port, password: PASSWORD },
    });
    const parcel = { texts: [["x.p", "include('local.p')."]], includes: [] };
    const jobs = [
      await queue.add("task", { file: local, settings: {} }),
      await queue.add("task", { file: "x.p", settings: { plugin }, parcel }),
    ];
    await vi.waitFor(
      async () =>
        expect(await Promise.all(jobs.map((job) => job.getState()))).toEqual([
          "failed",
          "completed",
        ]),
      PATIENCE,
    );
    expect((await queue.getJob(jobs[1].id as string))?.returnvalue.reason).toContain(
      "cannot find local.p",
    );
    expect(existsSync(marker)).toBe(false);
    await queue.close();
  });

  it.skipIf(spawnSync("openssl", ["version"]).status !== 0)(
    "works over TLS, and only with a trusted certificate",
    async () => {
      const [port, certificate, key] = [
        await freePort(),
        join(folder, "cert.pem"),
        join(folder, "key.pem"),
      ];
      const request =
        "req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1";
      spawnSync("openssl", [...request.split(" "), "-keyout", key, "-out", certificate]);
      await startRedis(
        "--port",
        "0",
        "--tls-port",
        `${port}`,
        "--tls-cert-file",
        certificate,
        "--tls-key-file",
        key,
        "--tls-auth-clients",
        "no",
      );
      const queue = ["--queue", `rediss://:${PASSWORD}@127.0.0.1:${port}`];
      expect(satura(["batch", "start.smt2", ...queue]).stderr).toMatch(
        /cannot use Redis.*certificate/,
      );
      const env = { ...process.env, NODE_EXTRA_CA_CERTS: certificate };
      start(process.execPath, [bin, "worker", ...queue], folder, env);
      await start(process.execPath, [bin, "batch", "start.smt2", ...queue], folder, env).says(
        "1 problem: 1 sat",
      );
    },
  );

  it("says what is wrong with a wrong password or a stopped Redis, without the password", async () => {
    const port = await freePort();
    const redis = await startRedis("--port", `${port}`);
    const attempt = () =>
      satura(["batch", "start.smt2", "--queue", `redis://:mistaken@127.0.0.1:${port}`]);
    const refused = attempt();
    await redis.kill();
    for (const [{ status, stderr }, cause] of [
      [refused, "WRONGPASS"],
      [attempt(), "ECONNREFUSED"],
    ] as const) {
      expect([status, stderr]).toEqual([1, expect.stringContaining(cause)]);
      expect(stderr).not.toContain("mistaken");
    }
  });
});
