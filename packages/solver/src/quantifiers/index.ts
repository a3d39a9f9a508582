import type { Method } from "@satura/kernel";

export function quantifiersMethods(): Method[] {
  return [];
}
