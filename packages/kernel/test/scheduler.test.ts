import { Budget, finish, type Search } from "@satura/kernel";
import { Scheduler, within } from "@satura/kernel/calculus";
import { describe, expect, it } from "vitest";

function setUp(slack?: number) {
  const budget = new Budget();
  const scheduler = new Scheduler<string>(budget, slack);
  const used: Record<string, number> = {};
  /** Each name once for each run of steps that it had. */
  const order: string[] = [];
  function* work(name: string, steps: number): Search<string> {
    for (used[name] = 0; used[name] < steps; used[name] += 1000) {
      if (order.at(-1) !== name) order.push(name);
      budget.spend(1000);
      if (budget.shouldYield) yield;
    }
    return name;
  }
  const add = (name: string, steps: number, effort = {}, to = scheduler) =>
    to.add({ share: 1, ...effort, search: () => work(name, steps) });
  return { budget, scheduler, used, order, add };
}

describe("the scheduler", () => {
  it("divides steps by share, also where the share changes", () => {
    const { scheduler, used, add } = setUp();
    add("main", 8e6, { share: 4 });
    add("side", Infinity);
    add("fading", Infinity, { share: (steps: number) => (steps < 5e5 ? 4 : 0.001) });
    expect(finish(scheduler.next())).toBe("main");
    expect(used.side / used.main).toBeCloseTo(0.25, 1);
    expect(used.fading).toBeLessThan(7e5);
  });

  it("holds a head start against a task that comes late", () => {
    const { scheduler, used, add } = setUp();
    add("first", 1e6, { headStart: Infinity });
    scheduler.at(1e5, () => add("late", 1000));
    expect(finish(scheduler.next())).toBe("first");
    expect(used.late).toBeUndefined();
    expect(finish(scheduler.next())).toBe("late");
    expect(finish(scheduler.next())).toBeUndefined();
  });

  it("starts a task early only when no other is left", () => {
    const { scheduler, order, add } = setUp();
    scheduler.at(1e9, () => add("last", 1000));
    scheduler.at(1e8, () => add("second", 1000));
    add("first", 1e6);
    while (!scheduler.isOver) finish(scheduler.next());
    expect(order).toEqual(["first", "second", "last"]);
  });

  it("keeps rounds of doubling turns in their order, given slack", () => {
    const { scheduler, order, add } = setUp(1.5);
    for (const [name, steps] of Object.entries({ a: 10_500, b: 70_000, c: 20_100 })) {
      add(name, Infinity, { share: steps, turn: (used: number) => steps + used });
    }
    for (let turn = 0; turn < 12; turn++) finish(scheduler.turn());
    expect(order.join("")).toBe("abc".repeat(4));
  });

  it("nests, and pauses when the outermost slice ends", () => {
    const { budget, scheduler, used, add } = setUp();
    const inner = new Scheduler<string>(budget);
    add("left", Infinity, {}, inner);
    add("right", Infinity, {}, inner);
    scheduler.add({ share: 1, search: () => inner.next() as Search<string> });
    add("outer", 4e6);
    for (const search = scheduler.next(); ;) {
      const before = budget.steps;
      budget.startSlice(7000);
      if (search.next().done) break;
      expect(budget.steps - before).toBeLessThan(9000);
    }
    expect(used.left / used.outer).toBeCloseTo(0.5, 1);
    expect(used.right / used.outer).toBeCloseTo(0.5, 1);
  });
});

describe("a search within a limit", () => {
  function* count(budget: Budget, steps: number): Search<string> {
    for (let i = 0; i < steps; i += 10) {
      budget.spend(10);
      if (budget.shouldYield) yield;
    }
    return "done";
  }

  it.each([50, 25_000, Infinity])("stops at the limit when a turn has %d steps", (turn) => {
    const budget = new Budget();
    const search = within(budget, 1000, count(budget, 100_000));
    let step = budget.advance(search, turn);
    while (step.done !== true) step = budget.advance(search, turn);
    expect([step.value, budget.steps]).toEqual([undefined, 1000]);
  });

  it("gives the result of one that needs less", () => {
    const budget = new Budget();
    expect(finish(within(budget, 1000, count(budget, 990)))).toBe("done");
  });
});
