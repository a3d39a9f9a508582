import type { Theory } from "@satura/kernel";

export function arithmetic(): Theory {
  return { name: "arithmetic" };
}
