/**
 * The instances of laws that the tuples now known call for.
 * Meng, Reynolds, Tinelli and Barrett, "Relational constraint solving in SMT", 2017.
 */
import type { Contents } from "@satura/collections";
import { append, type GroundHost, type Sort, type Term } from "@satura/kernel";
import type { Sets } from "../language/sets.js";

export const RELATIONAL: readonly unknown[] = ["transpose", "iden", "product", "join", "tclosure"];

export type Instance = readonly [rule: string, subject: Term, ...others: Term[]];

/** A tuple's components, by their classes. They must be in the closure. */
interface Row {
  readonly tuple: Term;
  readonly components: readonly Term[];
  readonly classes: readonly Term[];
}

const keyOf = (classes: readonly Term[]): string => classes.map(({ id }) => id).join();

export class Relations {
  constructor(
    private readonly host: GroundHost,
    private readonly c: Sets,
    private readonly contents: Contents,
    /** The relations of a sort that a closure may be shown to lie in. */
    private readonly relationsOf: (sort: Sort) => readonly Term[],
  ) {}

  /** None if the operation holds exactly the tuples that it should. */
  instances(operation: Term): Instance[] {
    const operator = this.c.operatorOf(operation);
    if (operator === "join") return this.ofJoin(operation);
    if (operator === "tclosure") return this.ofClosure(operation);
    const [first, second] = operation.args.map((operand) =>
      this.rowsOf(operand).map((row) => row.components),
    );
    const expected =
      operator === "transpose"
        ? first.map((row) => row.toReversed())
        : operator === "iden"
          ? first.map(([only]) => [only, only])
          : first.flatMap((row) => second.map((other) => [...row, ...other]));
    const byKey = new Map(expected.map((row) => [this.keyOfComponents(row), row]));
    const stray = this.rowsOf(operation).filter(({ classes }) => !byKey.delete(keyOf(classes)));
    const missing = [...byKey.values()].map((row) => this.c.tuples.make(row));
    return [...stray.map(({ tuple }) => tuple), ...missing].map((tuple) => [
      "definition",
      operation,
      tuple,
    ]);
  }

  private ofJoin(joined: Term): Instance[] {
    const held = new Map(this.rowsOf(joined).map((row) => [keyOf(row.classes), row]));
    const derived = new Set<string>();
    const byFirst = new Map<Term, Row[]>();
    const instances: Instance[] = [];
    for (const row of this.rowsOf(joined.args[1])) append(byFirst, row.classes[0], row);
    for (const left of this.rowsOf(joined.args[0])) {
      for (const right of byFirst.get(left.classes[left.classes.length - 1]) ?? []) {
        this.host.budget.spend(10);
        const key = keyOf([...left.classes.slice(0, -1), ...right.classes.slice(1)]);
        if (!held.has(key) && !derived.has(key))
          instances.push(["composition", joined, left.tuple, right.tuple]);
        derived.add(key);
      }
    }
    if (instances.length > 0) return instances;
    return [...held]
      .filter(([key]) => !derived.has(key))
      .map(([, { tuple }]) => ["decomposition", joined, tuple]);
  }

  private ofClosure(closure: Term): Instance[] {
    const { c, contents, host } = this;
    const [paths, steps] = [closure, closure.args[0]].map((it) => this.rowsOf(it));
    const held = new Set(paths.map(({ classes }) => keyOf(classes)));
    const isNew = (classes: readonly Term[]): boolean => held.size < held.add(keyOf(classes)).size;
    const byStart = new Map<Term, Row[]>();
    for (const step of steps) append(byStart, step.classes[0], step);
    const instances = steps
      .filter(({ classes }) => isNew(classes))
      .map(({ tuple }): Instance => ["step", closure, tuple]);
    for (const path of paths) {
      for (const { tuple, classes } of byStart.get(path.classes[1]) ?? []) {
        host.budget.spend(10);
        if (isNew([path.classes[0], classes[1]]))
          instances.push(["step", closure, path.tuple, tuple]);
      }
    }
    if (instances.length > 0) return instances;

    for (const { tuple, components, classes } of paths) {
      const reached = new Map(
        (byStart.get(classes[0]) ?? []).map((step) => [step.classes[1], step.components[1]]),
      );
      for (const node of reached.keys()) {
        for (const step of byStart.get(node) ?? [])
          reached.set(step.classes[1], step.components[1]);
      }
      host.budget.spend(5 * reached.size);
      if (reached.has(classes[1])) continue;
      const known = [...reached.values()].map((node) => c.tuples.make([components[0], node]));
      const rivals = this.relationsOf(closure.sort).filter(
        (it) => contents.weight(tuple, it) === 0n,
      );
      return [
        ["arrival", closure, tuple],
        ["exit", closure, c.enumeration(closure.sort, known), tuple],
        ...rivals.map((other): Instance => ["exit", closure, other, tuple]),
      ];
    }
    return [];
  }

  private rowsOf(relation: Term): Row[] {
    return this.contents.members(relation).map((tuple) => {
      const components = this.c.tuples.componentsOf(tuple);
      this.host.budget.spend(10);
      return { tuple, components, classes: components.map((it) => this.host.congruence.find(it)) };
    });
  }

  private keyOfComponents(components: readonly Term[]): string {
    this.host.budget.spend(5);
    return keyOf(components.map((it) => this.host.congruence.find(it)));
  }
}
