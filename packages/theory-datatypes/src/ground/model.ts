/**
 * Gives every class its own value. A class with a constructor gets its value from its fields. Any
 * other takes a value that occurs nowhere in those given so far; the values built on top of it are
 * then new as well.
 */
import { postorder } from "@satura/kernel";
import type { Congruence, ModelBuilder, Sort, Term } from "@satura/kernel";
import { isDatatypeSort } from "../datatype.js";
import { familiesUpTo, familyOf, type Family } from "../sort-graph.js";

export class ClassValues {
  private readonly values = new Map<Term, Term>();
  private readonly classes = new Map<Family, Term[]>();
  private readonly started = new Set<Family>();
  private readonly inProgress = new Set<Term>();
  private readonly occurring = new Set<Term>();
  private readonly nextPosition = new Map<Sort, number>();

  constructor(
    private readonly congruence: Congruence,
    private readonly builder: ModelBuilder,
    /** The representatives of all classes. */
    classes: readonly Term[],
    private readonly constructed: ReadonlyMap<Term, Term>,
  ) {
    for (const each of classes) {
      const family = familyOf(each.sort);
      if (!this.classes.has(family)) this.classes.set(family, []);
      this.classes.get(family)?.push(each);
    }
  }

  valueOf(term: Term): Term {
    const representative = this.congruence.find(term);
    for (const family of familiesUpTo(term.sort, (done) => this.started.has(done)))
      if (!this.started.has(family)) this.assignFamily(family);
    return this.values.get(representative) ?? this.throughArrays(representative);
  }

  private assignFamily(family: Family): void {
    const group = family.members;
    this.started.add(family);
    const classes = this.classes.get(family) ?? [];
    const missing = new Map<Term, number>();
    const users = new Map<Term, Term[]>();
    const ready: Term[] = [];
    for (const each of classes) {
      const fields = this.constructed.get(each)?.args.filter((field) => group.has(field.sort));
      if (fields === undefined) continue;
      missing.set(each, fields.length);
      if (fields.length === 0) ready.push(each);
      for (const field of fields.map((term) => this.congruence.find(term))) {
        if (!users.has(field)) users.set(field, []);
        users.get(field)?.push(each);
      }
    }
    const settle = (): void => {
      for (let next = ready.pop(); next !== undefined; next = ready.pop()) {
        if (!this.values.has(next)) this.assign(next);
        for (const user of users.get(next) ?? []) {
          missing.set(user, (missing.get(user) as number) - 1);
          if (missing.get(user) === 0) ready.push(user);
        }
      }
    };
    settle();
    for (const each of classes) {
      if (this.constructed.has(each)) continue;
      ready.push(each);
      settle();
    }
  }

  private assign(representative: Term): Term {
    const term = this.constructed.get(representative);
    const value = term === undefined ? this.fresh(representative.sort) : this.construct(term);
    this.values.set(representative, value);
    const { occurring } = this;
    postorder(
      value,
      (part) => occurring.has(part),
      (part) => occurring.add(part),
    );
    return value;
  }

  private construct({ symbol, args }: Term): Term {
    const fields = args.map((field) =>
      isDatatypeSort(field.sort) ? this.valueOf(field) : this.builder.valueOf(field),
    );
    return this.builder.model.bank.apply(symbol, fields);
  }

  private fresh(sort: Sort): Term {
    for (let position = this.nextPosition.get(sort) ?? 0; ; position++) {
      const value = this.builder.model.valueAt(sort, position);
      if (this.occurring.has(value)) continue;
      this.nextPosition.set(sort, position + 1);
      return value;
    }
  }

  /** A class that waits for an array of its own group. The model is checked afterwards. */
  private throughArrays(representative: Term): Term {
    if (this.inProgress.has(representative)) {
      return this.builder.model.valueAt(representative.sort, 0);
    }
    this.inProgress.add(representative);
    return this.assign(representative);
  }
}
