import type { Theory } from "@satura/kernel";

export function homomorphism(): Theory {
  return { name: "homomorphism" };
}
