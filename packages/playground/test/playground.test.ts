import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { build, preview } from "vite";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { GALLERY } from "../src/gallery.js";

const root = join(import.meta.dirname, "..");
const executablePath =
  process.env.CHROMIUM ??
  spawnSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).stdout?.trim();
const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

describe.skipIf(!executablePath)("the playground in Chromium", () => {
  let server, browser, home, page, strays;

  beforeAll(async () => {
    const config = {
      root,
      logLevel: "error",
      build: { outDir: join(root, "../../.cache/playground"), emptyOutDir: true },
    };
    await build(config);
    server = await preview({ ...config, preview: { host: "127.0.0.1", port: 0 } });
    [home] = server.resolvedUrls.local;
    browser = await chromium.launch({ executablePath, args: QUIET });
  });

  async function open(url, options = {}) {
    const opened = await browser.newPage(options);
    opened.setDefaultTimeout(60_000);
    opened.on("request", (request) => request.url().startsWith(home) || strays.push(request.url()));
    opened.on("pageerror", (error) => strays.push(error.message));
    await opened.goto(url);
    return opened;
  }

  beforeEach(async () => {
    strays = [];
    page = await open(home);
  });

  afterEach(async () => {
    for (const context of browser.contexts()) await context.close();
    expect(strays).toEqual([]);
  });

  afterAll(async () => {
    await browser?.close();
    await server?.close();
  });

  const choose = (start) =>
    page.selectOption("#gallery", GALLERY.find(({ title }) => title.startsWith(start)).title);
  const panel = () => page.getByRole("tabpanel");
  const write = (text) => page.getByLabel("Problem", { exact: true }).fill(text);

  async function solve() {
    await page.click("#run");
    return page.textContent("#verdict strong:not(:empty)");
  }

  it("answers every example but the hard one", async () => {
    const words = [];
    for (const { title } of GALLERY.slice(0, -1)) {
      await choose(title);
      words.push(await solve());
    }
    expect(words).toEqual(["sat", "sat", "sat", "Theorem", "CounterSatisfiable", "unsat", "sat"]);
  });

  it("shows a checked proof that can be explored by keyboard", async () => {
    await choose("A proof");
    await page.keyboard.press("Control+Enter");
    expect(await panel().textContent()).toContain("The checker accepts all");
    const step = panel().locator("g").nth(1);
    const label = await step.getAttribute("aria-label");
    await step.press("Enter");
    expect(label).toContain(await panel().locator("h3").textContent());
  });

  it("shows the saturated set and the turns of the loop", async () => {
    await solve();
    await page.getByRole("tab", { name: "Saturated set" }).click();
    expect(await panel().textContent()).toContain("car(cons(X0, X1))");
    await page.keyboard.press("ArrowRight");
    await panel().getByRole("button", { name: "Next" }).click();
    expect(await panel().textContent()).toMatch(/Turn 2 of.*Chosen.*It gave.*Became redundant/);
  });

  it("shows a model as tables", async () => {
    await choose("A counterexample");
    await solve();
    expect(await page.getByRole("table", { name: "mult" }).locator("tr").count()).toBe(7);
  });

  it("shows progress, stops, and solves again", async () => {
    await choose("A hard one");
    await page.click("#run");
    await page.getByText("million steps").waitFor();
    await page.click("#stop");
    expect(await page.textContent("#verdict strong")).toBe("stopped");
    await choose("Lists");
    expect(await solve()).toBe("sat");
  });

  it("marks an error where it is, while one types", async () => {
    await write("(declare-const p Bool)\n(assert (and p oops))");
    expect(await page.textContent("#problem .cm-lintRange-error")).toBe("oops");
  });

  it("names the package of a theory that is switched off", async () => {
    await choose("Bit-vectors");
    await page.getByText("Plugins").click();
    await page.getByLabel("bitvectors").uncheck();
    expect(await solve()).toBe("unknown");
    expect(await page.textContent("#verdict")).toContain("theory-bitvectors");
  });

  it("analyzes one's own axioms", async () => {
    await choose("Your own theory");
    await page.click("#analyze");
    await page.waitForFunction(
      () => !document.querySelector("#analysis").textContent.includes("Analyzing"),
    );
    expect(await page.textContent("#analysis")).toContain("guaranteed for every ground problem");
  });

  it("keeps work across a reload and in a link, as text", async () => {
    const name = "<img src=x id=injected>";
    await write(`(declare-const |${name}| Bool) (assert |${name}|) (check-sat)`);
    await page.reload();
    await page.click("#share");
    page = await open(page.url());
    expect(await solve()).toBe("sat");
    expect(await panel().textContent()).toContain(name);
    expect(await page.locator("#injected").count()).toBe(0);
  });

  it("says so when a link is damaged", async () => {
    page = await open(`${home}#N4IgbgpgTg`);
    expect(await page.textContent("#verdict")).toContain("damaged");
  });

  it("fits a phone, and follows the dark setting", async () => {
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const light = await background();
    page = await open(home, { viewport: { width: 360, height: 740 }, colorScheme: "dark" });
    await choose("A proof");
    await solve();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
      360,
    );
    expect(await background()).not.toBe(light);
  });
});
