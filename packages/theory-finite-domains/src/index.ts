import type { Theory } from "@satura/kernel";

export function finiteDomains(): Theory {
  return { name: "finite-domains" };
}
