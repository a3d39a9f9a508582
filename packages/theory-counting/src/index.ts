import type { Theory } from "@satura/kernel";

export function counting(): Theory {
  return { name: "counting" };
}
