import type { Theory } from "@satura/kernel";

export function arrays(): Theory {
  return { name: "arrays" };
}
