import type { Theory } from "@satura/kernel";

export function records(): Theory {
  return { name: "records" };
}
