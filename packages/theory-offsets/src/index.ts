import type { Theory } from "@satura/kernel";

export function offsets(): Theory {
  return { name: "offsets" };
}
