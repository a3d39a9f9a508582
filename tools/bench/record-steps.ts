import { writeFileSync } from "node:fs";
import { PROBES, RECORD } from "./steps.js";

/** A problem that needs more would slow the test. */
const LIMIT = 5_000_000;

const counts: Record<string, number> = {};
for (const { name, steps } of PROBES) counts[name] = await steps(LIMIT);
writeFileSync(RECORD, `${JSON.stringify(counts, undefined, 2)}\n`);
console.log(`recorded ${PROBES.length} counts in ${RECORD}`);
