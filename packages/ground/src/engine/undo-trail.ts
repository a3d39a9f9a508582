import type { UndoTrail } from "@satura/kernel";

/** What to undo when each decision level is left, newest first. The root is never left. */
export class UndoStack implements UndoTrail {
  private readonly actions: (() => void)[] = [];
  private readonly starts: number[] = [];

  onUndo(action: () => void): void {
    if (this.starts.length > 0) this.actions.push(action);
  }

  assign<Owner extends object, Key extends keyof Owner>(
    owner: Owner,
    key: Key,
    value: Owner[Key],
  ): void {
    const old = owner[key];
    this.onUndo(() => void (owner[key] = old));
    owner[key] = value;
  }

  set<Key, Value>(map: Map<Key, Value>, key: Key, value: Value): void {
    const old = map.get(key) as Value;
    this.onUndo(map.has(key) ? () => void map.set(key, old) : () => void map.delete(key));
    map.set(key, value);
  }

  add<Item>(set: Set<Item>, item: Item): void {
    if (!set.has(item)) this.onUndo(() => void set.delete(item));
    set.add(item);
  }

  push<Item>(list: Item[], item: Item): void {
    this.onUndo(() => void list.pop());
    list.push(item);
  }

  openLevel(): void {
    this.starts.push(this.actions.length);
  }

  leaveLevels(count: number): void {
    const { actions, starts } = this;
    const start = starts[starts.length - count];
    starts.length -= count;
    while (actions.length > start) actions.pop()?.();
  }
}
