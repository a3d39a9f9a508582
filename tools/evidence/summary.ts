import type { Trial } from "./trial.js";

/** A problem's two runs. The second is left out if the first gave no answer. */
export interface Row {
  readonly name: string;
  readonly plain?: Trial;
  readonly checked?: Trial;
  readonly faults: readonly string[];
}

const WORST = 4;
/** Shorter runs are mostly noise. */
const NOTABLE_MILLISECONDS = 100;
const LATE_MILLISECONDS = 200;

function sum<T>(items: readonly T[], amount: (item: T) => number): number {
  return items.reduce((total, item) => total + amount(item), 0);
}

function worst<T>(
  items: readonly T[],
  size: (item: T) => number,
  show: (item: T) => string,
): string[] {
  const sorted = items.toSorted((a, b) => size(b) - size(a));
  return sorted.slice(0, WORST).map((item) => `    ${show(item)}`);
}

function coverage(rows: readonly Row[]): string[] {
  const answers = rows.flatMap(({ checked }) =>
    (checked?.checks ?? []).map((report) => ({ ...report, isGround: !checked?.isQuantified })),
  );
  const share = (label: string, group: typeof answers): string =>
    `  ${label}: ${group.filter(({ checked }) => checked).length} of ${group.length} fully checked`;
  const sat = answers.filter(({ status }) => status === "sat");
  const trusted = rows.flatMap(({ checked }) =>
    (checked?.remarks ?? []).flatMap(
      (remark) => /trusted: (.*)/.exec(remark)?.[1].split(", ") ?? [],
    ),
  );
  return [
    share(
      "unsat",
      answers.filter(({ status }) => status === "unsat"),
    ),
    ...[...new Set(trusted)].map(
      (rule) => `    ${trusted.filter((one) => one === rule).length} trust ${rule}`,
    ),
    share(
      "sat without quantifiers",
      sat.filter(({ isGround }) => isGround),
    ),
    share(
      "other sat",
      sat.filter(({ isGround }) => !isGround),
    ),
  ];
}

function cost(rows: readonly Row[]): string[] {
  const pairs = rows.flatMap(({ name, plain, checked }) =>
    plain && checked ? { name, plain, checked } : [],
  );
  type Pair = (typeof pairs)[number];
  const ratio = ({ plain, checked }: Pair): number => checked.solving / plain.solving;
  const long = pairs.filter(
    ({ plain, checked }) => Math.max(plain.solving, checked.solving) >= NOTABLE_MILLISECONDS,
  );
  const mean = Math.exp(sum(long, (pair) => Math.log(ratio(pair))) / long.length);
  const seconds = (amount: (pair: Pair) => number): string =>
    `${(sum(pairs, amount) / 1000).toFixed(1)} s`;
  const show = ({ name, plain, checked }: Pair): string =>
    `${name}: ${[plain.solving, checked.solving, checked.checking].map(Math.round).join(", ")} ms`;
  return [
    `  ${pairs.length} answered: ${seconds(({ plain }) => plain.solving)} without proofs, ${seconds(({ checked }) => checked.solving)} with`,
    `  ${long.length} take ${NOTABLE_MILLISECONDS} ms or more: proofs cost ${mean.toFixed(2)} times in the geometric mean`,
    ...worst(long, ({ plain, checked }) => checked.solving - plain.solving, show),
    `  checking: ${seconds(({ checked }) => checked.checking)}`,
    ...worst(pairs, ({ checked }) => checked.checking, show),
  ];
}

function lateness(rows: readonly Row[], kind: "unpolled" | "unpaused"): string[] {
  const gaps = rows.flatMap(({ name, plain, checked }) =>
    [plain, checked].flatMap((run) => (run ? { name, ...run[kind] } : [])),
  );
  const late = gaps.filter(({ milliseconds }) => milliseconds > LATE_MILLISECONDS);
  return [
    `  ${late.length} of ${gaps.length} runs went ${LATE_MILLISECONDS} ms ${kind}`,
    ...worst(
      gaps,
      (gap) => gap.milliseconds,
      (gap) => `${gap.name}: ${Math.round(gap.milliseconds)} ms, up to ${gap.endedIn}`,
    ),
  ];
}

export function summary(rows: readonly Row[]): string {
  const faults = `  ${rows.length} problems, ${sum(rows, ({ faults }) => faults.length)} faults`;
  return [
    faults,
    ...coverage(rows),
    ...cost(rows),
    ...lateness(rows, "unpolled"),
    ...lateness(rows, "unpaused"),
  ].join("\n");
}
