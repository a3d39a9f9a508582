/** Maps whose keys are a model's values. Those that are objects are compared by content. */

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

function membersOf(value: object): unknown[] {
  if (value instanceof Map || value instanceof Set) return [...value];
  return Object.entries(value)
    .sort(([left], [right]) => (left < right ? -1 : 1))
    .flat();
}

/** A text that two values share exactly when they have the same content. */
function fingerprint(root: unknown): string {
  const parts: string[] = [];
  for (const pending = [root]; pending.length > 0;) {
    const value = pending.pop();
    if (isObject(value)) {
      const members = membersOf(value);
      parts.push(`(${members.length}`);
      for (const member of members) pending.push(member);
    } else parts.push(typeof value === "string" ? JSON.stringify(value) : String(value));
  }
  return parts.join();
}

class ContentMap<Key, Value> extends Map<Key, Value> {
  readonly #keys = new Map<string, Key>();

  constructor(entries: readonly (readonly [Key, Value])[]) {
    super();
    for (const [key, value] of entries) {
      this.#keys.set(fingerprint(key), key);
      this.set(key, value);
    }
  }

  override get(key: Key): Value | undefined {
    return super.get(this.#keys.get(fingerprint(key)) ?? key);
  }

  override has(key: Key): boolean {
    return super.has(this.#keys.get(fingerprint(key)) ?? key);
  }
}

class ContentSet<Member> extends Set<Member> {
  readonly #members = new Set<string>();

  constructor(members: readonly Member[]) {
    super();
    for (const member of members) {
      this.#members.add(fingerprint(member));
      this.add(member);
    }
  }

  override has(member: Member): boolean {
    return this.#members.has(fingerprint(member));
  }
}

/** The keys must differ in content. */
export function valueMap<Key, Value>(
  entries: readonly (readonly [Key, Value])[],
): ReadonlyMap<Key, Value> {
  return entries.some(([key]) => isObject(key)) ? new ContentMap(entries) : new Map(entries);
}

export function valueSet<Member>(members: readonly Member[]): ReadonlySet<Member> {
  return members.some(isObject) ? new ContentSet(members) : new Set(members);
}
