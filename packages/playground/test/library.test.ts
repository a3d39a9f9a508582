import { describe, expect, it } from "vitest";
import { BLANK } from "../src/work/format.js";
import { Library } from "../src/work/library.js";

function storageOf(entries = {}, room = Infinity) {
  const items = new Map(Object.entries(entries));
  return {
    get length() {
      return items.size;
    },
    key: (index) => [...items.keys()][index],
    getItem: (key) => items.get(key) ?? null,
    removeItem: (key) => items.delete(key),
    setItem(key, text) {
      if (!items.has(key) && items.size >= room) throw new Error("quota");
      items.set(key, text);
    },
  };
}

const work = (problem) => ({ ...BLANK, problem });
const problems = (library) => library.documents.map(({ problem }) => problem).sort();

describe("the library", () => {
  it("keeps both texts when two tabs edit one document", () => {
    const storage = storageOf();
    const [first, second] = [new Library(() => storage), new Library(() => storage)];
    const shared = first.save(work("start"), undefined);
    const [left, right] = [first.save(work("left"), shared), second.save(work("right"), shared)];
    first.save(work("left again"), left);
    second.save(work("right again"), right);
    expect(problems(first)).toEqual(["left again", "right again"]);
  });

  it("deletes no version that this tab has not seen", () => {
    const storage = storageOf({});
    const [first, second] = [new Library(() => storage), new Library(() => storage)];
    const shared = first.save(work("start"), undefined);
    second.save(work("an hour later"), shared);
    first.delete(shared);
    expect([first.isCurrent(shared), problems(first)]).toEqual([false, ["an hour later"]]);
  });

  it("holds on to what a full storage refuses, and saves it once there is room", () => {
    const storage = storageOf({}, 1);
    const library = new Library(() => storage);
    const [old, refused] = [
      library.save(work("old"), undefined),
      library.save(work("new"), undefined),
    ];
    expect([library.isSaved(refused), problems(library)]).toEqual([false, ["new", "old"]]);
    library.delete(old);
    expect(problems(new Library(() => storage))).toEqual(["new"]);
  });

  it("leaves alone what it cannot read", () => {
    const entries = {
      "satura-playground": '{"version":9}',
      "satura-playground:1": "{",
      other: "null",
    };
    const storage = storageOf(entries);
    const library = new Library(() => storage);
    library.save(work("mine"), undefined);
    expect([problems(library), storage.length]).toEqual([["mine"], 4]);
  });
});
