import type { Theory } from "@satura/kernel";

export function ac(): Theory {
  return { name: "ac" };
}
