import type { Method } from "@satura/kernel";

export function firstOrderMethods(): Method[] {
  return [];
}
