const MAX_CANDIDATES = 5000;
const MAX_NAME_LENGTH = 60;

/** Edits between two names, a swap of neighbours counting as one (Damerau, 1964). */
function distance(from: string, to: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: to.length + 1 }, (_, j) => j);
  for (let i = 1; i <= from.length; i++) {
    const row = [i];
    for (let j = 1; j <= to.length; j++) {
      const replaced = previous[j - 1] + (from[i - 1] === to[j - 1] ? 0 : 1);
      const swapped = i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1];
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, replaced);
      if (swapped) row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    [older, previous] = [previous, row];
  }
  return previous[to.length];
}

/** `"; did you mean NAME?"` for the nearest candidate, or nothing if none is near. */
export function didYouMean(name: string, ...candidates: Iterable<string>[]): string {
  if (name.length > MAX_NAME_LENGTH) return "";
  let best = "";
  let bound = Math.min(Math.floor(name.length / 3), 3) + 1;
  for (const group of candidates) {
    let remaining = MAX_CANDIDATES;
    for (const candidate of group) {
      if (remaining-- === 0) break;
      if (candidate === name || Math.abs(candidate.length - name.length) >= bound) continue;
      const edits = distance(name.toLowerCase(), candidate.toLowerCase());
      if (edits < bound) [best, bound] = [candidate, edits];
    }
  }
  return best === "" ? "" : `; did you mean ${best}?`;
}
