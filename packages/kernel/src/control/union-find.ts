/** Disjoint sets with path compression. */
export class UnionFind<T> {
  private readonly parents = new Map<T, T>();

  find(item: T): T {
    let root = item;
    for (let up = this.parents.get(root); up !== undefined; up = this.parents.get(root)) root = up;
    for (let at = item; at !== root;) {
      const up = this.parents.get(at) as T;
      this.parents.set(at, root);
      at = up;
    }
    return root;
  }

  /** The root of `kept` becomes the root of both. */
  union(kept: T, absorbed: T): void {
    const [root, other] = [this.find(kept), this.find(absorbed)];
    if (root !== other) this.parents.set(other, root);
  }
}
