/**
 * V8 gives arrays different shapes by how they were made, and recompiles hot code each time it
 * meets another. The lists in terms and clauses are all made so that they have one shape.
 */

/** An empty list with the shape of a list of objects, which `[]` does not have. */
export const NONE: readonly never[] = [null].slice(1) as never[];

/** Copies a range that is not empty. */
export function copyOf<T>(items: readonly T[], start: number, end: number): T[] {
  if (end - start === 2) return [items[start], items[start + 1]];
  if (end - start === 3) return [items[start], items[start + 1], items[start + 2]];
  const copy = [items[start]];
  for (let i = start + 1; i < end; i++) copy.push(items[i]);
  // Growing has left spare room.
  return copy.length === 1 ? copy : copy.slice();
}

/** Adds an item to the list under `key`, which it starts if there is none. */
export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list === undefined) lists.set(key, [item]);
  else list.push(item);
}
