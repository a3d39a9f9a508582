import type { Method } from "@satura/kernel";

export function rewritingMethods(): Method[] {
  return [];
}
