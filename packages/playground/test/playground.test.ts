import { spawnSync } from "node:child_process";
import { join } from "node:path";
import lz from "lz-string";
import { chromium } from "playwright-core";
import { build, preview } from "vite";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { GALLERY } from "../src/work/gallery.js";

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

const PHONE = { viewport: { width: 360, height: 640 } };
const VERSION_1 = JSON.stringify({
  version: 1,
  problem: "(assert (not p)) (check-sat)",
  axioms: "(declare-const p Bool) (assert p)",
  engine: "cdcl",
  disabled: ["arrays"],
});

describe.skipIf(!executablePath)("the playground in Chromium", () => {
  let server, browser, home, page, strays, requests;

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

  async function newContext(options = {}) {
    const context = await browser.newContext(options);
    context.setDefaultTimeout(60_000);
    context.on("request", (request) =>
      (request.url().startsWith(home) ? requests : strays).push(request.url()),
    );
    context.on("weberror", (error) => strays.push(error.error().message));
    return context;
  }

  async function open(url = home, context = undefined) {
    page = await (context ?? (await newContext())).newPage();
    await page.goto(url);
    return page;
  }

  beforeEach(() => {
    [strays, requests] = [[], []];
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
    page.selectOption("#documents", GALLERY.find(({ title }) => title.startsWith(start)).title);
  const panel = () => page.getByRole("tabpanel");
  const tab = (name) => page.getByRole("tab", { name }).click();
  const editor = (on = page) => on.getByLabel("Problem", { exact: true });
  const write = (text) => editor().fill(text);
  const ownWork = () => page.locator('optgroup[label="Your work"] option').allTextContents();

  async function solve() {
    await page.click("#run");
    return page.textContent("#verdict strong");
  }

  it("answers every example but the hard one, and fetches a theory when it is needed", async () => {
    await open();
    const sources = async () =>
      (
        await Promise.all([...new Set(requests)].map(async (url) => (await fetch(url)).text()))
      ).join();
    const words = [];
    for (const { title } of GALLERY.slice(0, -1)) {
      const isFloats = title.startsWith("Floating");
      if (isFloats) expect((await sources()).includes("fp.roundToIntegral")).toBe(false);
      await choose(title);
      words.push(await solve());
      expect(await page.textContent("#verdict")).toMatch(
        /The checker (?:accepts all|has verified)/,
      );
      if (isFloats) expect((await sources()).includes("fp.roundToIntegral")).toBe(true);
    }
    expect(words).toEqual([
      "sat",
      "sat",
      "sat",
      "Theorem",
      "CounterSatisfiable",
      "unsat",
      ...Array(6).fill("sat"),
    ]);
  });

  it("has a proof that is one tab stop, and keeps one's place in each tab", async () => {
    await open();
    await choose("A proof");
    await page.keyboard.press("Control+Enter");
    const stop = panel().locator('g[tabindex="0"]');
    const step = () => panel().locator("h3 code").textContent();
    await stop.press("ArrowUp");
    const premise = await step();
    expect(await stop.getAttribute("aria-label")).toContain(premise);
    await page.keyboard.press("ArrowDown");
    expect(await step()).toBe("⊥");
    await page.keyboard.press("ArrowUp");
    await page.keyboard.press("Tab");
    expect(await page.locator(":focus").getAttribute("aria-label")).toBe("Zoom out");
    const scroll = () => page.locator(".graph").evaluate(({ scrollTop }) => scrollTop);
    await expect.poll(scroll).toBeGreaterThan(0);

    await tab("Step by step");
    await panel().getByRole("button", { name: "Next" }).click();
    expect(await panel().textContent()).toMatch(
      /This run found the answer.*⊥.*Turn 2 of.*Chosen.*It gave/,
    );
    await tab("Proof");
    expect([await step(), (await scroll()) > 0]).toEqual([premise, true]);
    await tab("Step by step");
    expect(await panel().textContent()).toContain("Turn 2 of");
  });

  it("records a late turn when it is asked for", async () => {
    await open();
    await choose("A counterexample");
    await solve();
    expect(await page.getByRole("table", { name: "mult" }).locator("tr").count()).toBe(7);
    await tab("Step by step");
    for (const label of await page.getByLabel("Run").locator("option").allTextContents()) {
      await page.getByLabel("Run").selectOption({ label });
      await page.getByLabel("Turn").press("End");
      await panel().getByRole("heading", { name: "Chosen" }).waitFor();
    }
  });

  it("stops, keeps an earlier check under its own name, and solves again", async () => {
    await open();
    await write(`(check-sat) (declare-sort U 0) (declare-fun o (U U) U) (declare-fun n (U) U) (declare-const a U)
      (assert (forall ((x U) (y U)) (= (o x y) (o y x))))
      (assert (forall ((x U) (y U) (z U)) (= (o (o x y) z) (o x (o y z)))))
      (assert (forall ((x U) (y U)) (= (n (o (n (o x y)) (n (o x (n y))))) x)))
      (assert (distinct (n (n a)) a)) (check-sat)`);
    await page.click("#run");
    await page.getByText(/(?:\.[1-9]|[1-9]\.0) million steps/).waitFor();
    await page.click("#stop");
    expect(await page.textContent("#verdict strong")).toBe("stopped");
    expect(await page.getByRole("tab").allTextContents()).toEqual(["Output"]);
    await page.getByLabel("Check", { exact: true }).selectOption("Check 1: sat");
    expect(await page.textContent("#verdict strong")).toBe("sat");
    await choose("Bit-vectors");
    expect(await solve()).toBe("sat");
  });

  it("marks an error while one types, and a verdict or an analysis once it is out of date", async () => {
    await open();
    await choose("Your own theory");
    await page.click("#analyze");
    await page.getByText("guaranteed for every ground problem").waitFor();
    await solve();
    await write("(declare-const p Bool)\n(assert (and p oops))");
    expect(await page.getByText("Out of date").count()).toBe(2);
    expect(await page.textContent("#problem .cm-lintRange-error")).toBe("oops");
    await editor().press("Control+z");
    expect(await page.getByText("Out of date").count()).toBe(0);
  });

  it("names the package of a theory that is switched off", async () => {
    await open();
    await choose("Bit-vectors");
    await page.getByText("Plugins").click();
    await page.getByLabel("bitvectors", { exact: true }).uncheck();
    expect(await solve()).toBe("unknown");
    expect(await page.textContent("#verdict")).toContain("theory-bitvectors");
  });

  it("says so when the solver or a theory cannot be loaded, and recovers", async () => {
    const context = await newContext();
    await context.route("**/assets/main-*.js", (route) => route.abort());
    await open(home, context);
    await choose("Bit-vectors");
    expect([await solve(), await solve()]).toEqual(["failed", "failed"]);
    expect(await page.textContent("#verdict")).toContain("solver could not be loaded");
    await context.unrouteAll();
    expect(await solve()).toBe("sat");
    await context.route("**/assets/*.js", (route) => route.abort());
    await choose("Floating");
    expect(await solve()).toBe("failed");
    expect(await page.textContent("#verdict")).toContain("theory could not be loaded");
    await context.unrouteAll();
    expect(await solve()).toBe("sat");
  });

  it("keeps work through an undo after a reload, an example, a link and a second tab", async () => {
    const first = await open(home, await newContext(PHONE));
    await write("; mine");
    await page.reload();
    await editor().press("Control+z");
    await choose("A cyclic");
    await page.goto(`${home}#${lz.compressToEncodedURIComponent(VERSION_1)}`);
    await page.getByText("(assert (not p))").waitFor();
    await page.getByRole("button", { name: "Back to your work" }).click();
    expect(await editor().textContent()).toBe("; mine");

    await open(home, first.context());
    await write("; second");
    await expect
      .poll(() => first.evaluate(() => JSON.stringify(localStorage)))
      .toContain("; second");
    await editor(first).fill("; first");
    await expect.poll(ownWork).toHaveLength(2);
    for (const one of [first, page]) await one.reload();
    expect([await editor(first).textContent(), await editor().textContent()]).toEqual([
      "; first",
      "; second",
    ]);
  });

  it("opens the saved work and the links of version 1", async () => {
    const localStorage = [{ name: "satura-playground", value: VERSION_1 }];
    const storageState = { cookies: [], origins: [{ origin: new URL(home).origin, localStorage }] };
    const link = `${home}#${lz.compressToEncodedURIComponent(VERSION_1)}`;
    for (const [url, options] of [[home, { storageState }], [link]]) {
      await open(url, await newContext(options));
      expect([await solve(), await page.inputValue("#engine")]).toEqual(["unsat", "cdcl"]);
      expect(await page.isChecked('[name="arrays"]')).toBe(false);
    }
  });

  it("carries work in a link, as text, and says when a link is damaged", async () => {
    await open();
    const name = "<img src=x id=injected>";
    await write(`(declare-const |${name}| Bool) (assert |${name}|) (check-sat)`);
    await page.click("#share");
    await open(page.url());
    expect(await solve()).toBe("sat");
    expect(await panel().textContent()).toContain(name);
    expect(await page.locator("#injected").count()).toBe(0);
    await page.goto(`${home}#N4IgbgpgTg`);
    await page.getByText("This link is damaged").waitFor();
  });

  it("brings the verdict into view on a phone, and breaks no value", async () => {
    await open(home, await newContext(PHONE));
    await choose("Floating");
    await solve();
    const { y, height } = await page.locator("#verdict").boundingBox();
    expect(y >= 0 && y + height <= PHONE.viewport.height).toBe(true);
    const rows = await panel()
      .locator("tr")
      .evaluateAll((all) => all.map(({ offsetHeight }) => offsetHeight));
    expect(Math.max(...rows)).toBeLessThan(35);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
      360,
    );

    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const light = await background();
    await page.emulateMedia({ colorScheme: "dark" });
    expect(await background()).not.toBe(light);
  });
});
