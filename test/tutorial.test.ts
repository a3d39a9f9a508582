// The plugins of the tutorial pass the test kit, and fail it once they are spoilt.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { conformance } from "@satura/testkit";
import { runSmtlib } from "satura";
import { describe, expect, it } from "vitest";

const root = resolve(import.meta.dirname, "..");
const sources = [
  ...readFileSync(join(root, "docs/writing-a-theory.md"), "utf8").matchAll(/^```js\n([^]*?)^```/gm),
].flatMap(([, source]) => {
  const name = /plugins: \[(\w+)\]/.exec(source)?.[1];
  return name ? `${source.slice(0, source.indexOf("const problem"))}export default ${name};` : [];
});
const [, , solver, compass] = sources;
const options = { count: 9, steps: 60_000 };

let modules = 0;
async function load(source) {
  const path = join(root, ".cache/tutorial", `${modules++}.js`);
  mkdirSync(join(path, ".."), { recursive: true });
  writeFileSync(path, source);
  return (await import(path)).default;
}

function edited(source, ...edits) {
  return edits.reduce((text, [from, to]) => {
    expect(text).toMatch(from);
    return text.replace(from, to);
  }, source);
}

function failures(plugin) {
  const messages = [];
  const test = (_, run) => {
    try {
      run();
    } catch (error) {
      messages.push(error.message);
    }
  };
  conformance(test, plugin, options);
  return messages;
}

it("the tutorial has four plugins", () => expect(sources).toHaveLength(4));

it.each(sources.map((source, i) => [i + 1, source]))(
  "plugin %i passes the kit",
  async (_, source) => {
    expect(failures(await load(source))).toEqual([]);
  },
);

describe("each of the kit's tests catches", () => {
  const FALSE_LEMMA = [/equal\(term, swapped\(host.bank, term\)\)/, "equal(term, term.args[0])"];
  const NO_LEMMA = [/host.addClause.*/, ""];
  const NO_LAWS = [/laws\(meet/, "_laws(meet"];
  const NO_CHECK = [/checkStep:/, "_checkStep:"];
  const ANY_STEP = [/checkStep:/, "checkStep: () => true, _checkStep:"];

  it.each([
    ["a false lemma", solver, [FALSE_LEMMA]],
    ["a false lemma that checkStep accepts", solver, [FALSE_LEMMA, ANY_STEP]],
    ["a false lemma, without laws", solver, [FALSE_LEMMA, NO_LAWS]],
    ["a lemma that nothing bears out", solver, [FALSE_LEMMA, NO_LAWS, NO_CHECK]],
    ["a deleted lemma", solver, [NO_LEMMA]],
    ["a deleted lemma, without laws", solver, [NO_LEMMA, NO_LAWS]],
    ["a solver that differs from evaluate", compass, [[/is\(term, i \+ 1\)/, "is(term, i + 3)"]]],
  ])("%s", async (_, source, edits) => {
    const messages = failures(await load(edited(source, ...edits)));
    expect(messages).toHaveLength(3);
    for (const message of messages) expect(message).toMatch(/\(check-sat\)$/);
  });

  it("and its counterexample replays", async () => {
    const [sound, spoilt] = [await load(solver), await load(edited(solver, NO_LEMMA))];
    const script = failures(spoilt)[0].replace(/^.*\n/, "");
    expect(await runSmtlib(script, { plugins: [spoilt] })).toBe("sat\n");
    expect(await runSmtlib(script, { plugins: [sound] })).toBe("unsat\n");
  });
});
