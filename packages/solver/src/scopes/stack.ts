import type { Step } from "@satura/kernel";
import type { Scoped, ScopedList } from "@satura/kernel/query";

/** A list whose items go with the scope that they were added in. */
class LevelledList<Item> implements ScopedList<Item> {
  readonly items: Item[] = [];
  private readonly levels: number[] = [];

  constructor(private readonly stack: { readonly depth: number }) {}

  add(item: Item): void {
    this.items.push(item);
    this.levels.push(this.stack.depth);
  }

  dropAbove(depth: number): void {
    const { items, levels } = this;
    while (levels.length > 0 && levels[levels.length - 1] > depth) levels.pop();
    items.length = levels.length;
  }
}

/** What holds in the open scopes of a solver. */
export class AssertionStack<Formula extends Step> {
  depth = 0;
  private readonly lists = new Map<object, LevelledList<unknown>>();
  readonly formulas = this.list<Formula>({ name: "formulas" });
  /** Why parts of the problem were left out. */
  readonly omissions = this.list<string>({ name: "omissions" });

  list<Item>(key: Scoped<Item>): ScopedList<Item> {
    let list = this.lists.get(key);
    if (list === undefined) this.lists.set(key, (list = new LevelledList(this)));
    return list as ScopedList<Item>;
  }

  push(count: number): void {
    this.depth += count;
  }

  pop(count: number): void {
    this.depth -= count;
    for (const list of this.lists.values()) list.dropAbove(this.depth);
  }

  reset(): void {
    this.depth = 0;
    for (const list of this.lists.values()) list.dropAbove(-1);
  }
}
