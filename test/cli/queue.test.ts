import { spawn, spawnSync, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { join } from "node:path";
import { Queue } from "bullmq";
import { Redis } from "ioredis";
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
      return { status: "sat", certificate: { kind: "theorem", name: "a test", hypotheses: [{ needs: "nothing", holds: () => true }] } };`;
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
        `--plugin=${plugin}`,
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

    // The batch cannot tell when a plugin that only the worker has will change.
    const alone = ["batch", files[0], "--out", "alone.jsonl", ...methods, ...queue];
    await start(process.execPath, [bin, ...alone]).run.closed;
    expect(results("alone.jsonl").map((r) => [r.status, r.fingerprint])).toEqual([
      ["sat", undefined],
    ]);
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
    const connection = new Redis({ host: "127.0.0.1", port, password: PASSWORD });
    const queue = new Queue("satura-2", { connection });
    const outcomeOf = async (jobId: string, task: object) => {
      await connection.set(`satura-2:${jobId}`, JSON.stringify({ task }));
      await queue.add("task", {}, { jobId });
      return vi.waitUntil(async () => {
        const entry = JSON.parse(`${await connection.get(`satura-2:${jobId}`)}`);
        return entry.task === undefined && entry;
      }, PATIENCE);
    };
    const parcel = { texts: [["x.p", "include('local.p')."]], includes: [] };
    expect(await outcomeOf("a", { file: local })).toEqual({ reason: "this is not a task" });
    const { result } = await outcomeOf("b", { file: "x.p", settings: { plugin }, parcel });
    expect(result.reason).toContain("cannot find local.p");
    expect(existsSync(marker)).toBe(false);
    await queue.close();
    connection.disconnect();
  });

  it("leaves nothing that lasts: no text after a batch, and only what expires after a kill", async () => {
    const port = await freePort();
    const queue = ["--queue", `redis://127.0.0.1:${port}`];
    const env = { ...process.env, SATURA_QUEUE_PASSWORD: PASSWORD };
    await startRedis("--port", `${port}`, "--rdbcompression", "no");
    const redis = new Redis({ host: "127.0.0.1", port, password: PASSWORD });
    const everything = async (look: (key: string) => Promise<unknown>) =>
      Promise.all((await redis.keys("*")).map(look));
    const contents = async () => (await everything((key) => redis.dumpBuffer(key))).join();
    file("private.smt2", "(declare-const confidential Int) (check-sat)");
    const batch = [bin, "batch", "private.smt2", "--model", ...queue];

    const abandoned = start(process.execPath, batch, folder, env);
    await abandoned.says("waiting for a worker");
    await abandoned.kill();
    expect(await contents()).toContain("confidential");
    expect(await everything((key) => redis.ttl(key))).not.toContain(-1);

    start(process.execPath, [bin, "worker", "--jobs=1", ...queue], folder, env);
    expect((await start(process.execPath, batch, folder, env).run.closed)[0]).toBe(0);
    expect(await contents()).not.toContain("confidential");
    redis.disconnect();
  });

  it.each([
    [["ACL", "SETUSER", "default", "-@scripting"], "NOPERM"],
    [["CONFIG", "SET", "maxmemory-policy", "allkeys-lru", "maxmemory", "1"], "evicts keys"],
  ])("stops a worker after %j", async ([command, ...args], cause) => {
    const port = await freePort();
    await startRedis("--port", `${port}`);
    const redis = new Redis({ host: "127.0.0.1", port, password: PASSWORD });
    const url = `redis://:${PASSWORD}@127.0.0.1:${port}`;
    const worker = start(process.execPath, [bin, "worker", "--queue", url]);
    await worker.says("serving");
    await vi.waitUntil(() => redis.exists("bull:satura-2:stalled-check"), PATIENCE);
    await redis.set("spare", "1");
    await redis.call(command, ...args);
    expect((await worker.run.closed)[0]).toBe(1);
    expect(worker.run.output).toContain(cause);
    redis.disconnect();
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
      const queue = ["--queue", `REDISS://:${PASSWORD}@127.0.0.1:${port}`];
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
