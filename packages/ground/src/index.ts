import type { Method } from "@satura/kernel";

export function groundMethods(): Method[] {
  return [];
}
