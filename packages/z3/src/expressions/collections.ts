import { Z3Error } from "../errors.js";
import type { Ast } from "./ast.js";

/** Reads an array as Z3's vectors and models are read. */
export abstract class Listing<Item> implements Iterable<Item> {
  protected abstract readonly items: readonly Item[];

  length(): number {
    return this.items.length;
  }

  [Symbol.iterator](): IterableIterator<Item> {
    return this.values();
  }

  entries(): IterableIterator<[number, Item]> {
    return this.items.entries();
  }

  keys(): IterableIterator<number> {
    return this.items.keys();
  }

  values(): IterableIterator<Item> {
    return this.items.values();
  }

  release(): void {
    // The garbage collector frees it.
  }

  protected at(from: number, to?: number): Item | Item[] {
    if (to !== undefined) return this.items.slice(from, to);
    const item = this.items.at(from);
    if (item !== undefined) return item;
    throw new Z3Error(`the index ${from} is out of bounds`);
  }
}

export class AstVector<Item extends Ast = Ast> extends Listing<Item> {
  constructor(protected readonly items: Item[] = []) {
    super();
  }

  get(index: number): Item;
  get(from: number, to: number): Item[];
  get(from: number, to?: number): Item | Item[] {
    return this.at(from, to);
  }

  set(index: number, item: Item): void {
    this.at(index);
    this.items[index] = item;
  }

  push(item: Item): void {
    this.items.push(item);
  }

  resize(size: number): void {
    this.items.length = size;
  }

  has(item: Item): boolean {
    return this.items.includes(item);
  }

  sexpr(): string {
    return `(ast-vector${this.items.map((item) => `\n  ${item.sexpr()}`).join("")})`;
  }
}

export class AstMap<Key extends Ast = Ast, Value extends Ast = Ast> {
  private readonly items = new Map<Key, Value>();

  get size(): number {
    return this.items.size;
  }

  [Symbol.iterator](): IterableIterator<[Key, Value]> {
    return this.entries();
  }

  entries(): IterableIterator<[Key, Value]> {
    return this.items.entries();
  }

  keys(): AstVector<Key> {
    return new AstVector([...this.items.keys()]);
  }

  values(): IterableIterator<Value> {
    return this.items.values();
  }

  get(key: Key): Value | undefined {
    return this.items.get(key);
  }

  has(key: Key): boolean {
    return this.items.has(key);
  }

  set(key: Key, value: Value): void {
    this.items.set(key, value);
  }

  delete(key: Key): void {
    this.items.delete(key);
  }

  clear(): void {
    this.items.clear();
  }

  sexpr(): string {
    const rows = [...this].map(([key, value]) => `\n  (${key.sexpr()}\n   ${value.sexpr()})`);
    return `(ast-map${rows.join("")})`;
  }
}

/** The members of `items`, of which any may be a vector or an array. */
export function flattened<T>(items: readonly (T | AstVector<T & Ast> | readonly T[])[]): T[] {
  return items.flatMap((item) => (item instanceof AstVector ? [...item] : item)) as T[];
}
