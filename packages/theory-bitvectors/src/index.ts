import type { Theory } from "@satura/kernel";

export function bitvectors(): Theory {
  return { name: "bitvectors" };
}
