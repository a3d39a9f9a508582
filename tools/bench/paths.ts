import { join, resolve } from "node:path";

export const ROOT = process.env.SATURA_ROOT ?? process.cwd();
export const SCRATCH = join(ROOT, ".cache/bench");
/** Where `npm install --prefix` puts the peers that are libraries. */
export const LIBRARIES = join(ROOT, ".cache/peers");
export const CORPUS = process.env.SATURA_CORPUS ?? resolve(ROOT, "../shared/corpus");
