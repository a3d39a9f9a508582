import { jacobsonRing, symmetricGroup } from "./algebra.js";
import { circularQueue, ios, queue, storecomm, storeinv, swap } from "./arrays.js";
import { axiomatic, PRESENTATIONS } from "./axiomatic.js";
import { miter, multiplier } from "./circuits.js";
import type { Family } from "./script.js";
import { jobShop, pumps } from "./systems.js";

export const FAMILIES: ReadonlyMap<string, Family> = new Map([
  ["storecomm", storecomm(true)],
  ["storecomm-invalid", storecomm(false)],
  ["swap", swap(true)],
  ["swap-invalid", swap(false)],
  ["storeinv", storeinv(true)],
  ["storeinv-invalid", storeinv(false)],
  ["ios", ios],
  ["queue", queue],
  ["circular-queue", circularQueue("axioms")],
  ["circular-queue-mod", circularQueue("arithmetic")],
  ["miter", miter],
  ["multiplier", multiplier],
  ["job-shop", jobShop],
  ["pumps", pumps],
  ["symmetric-group", symmetricGroup],
  ["jacobson-ring", jacobsonRing],
  ...Object.entries(PRESENTATIONS).flatMap(([name, presentation]): [string, Family][] => [
    [`${name}-sat`, axiomatic(presentation, true)],
    [`${name}-unsat`, axiomatic(presentation, false)],
  ]),
]);
