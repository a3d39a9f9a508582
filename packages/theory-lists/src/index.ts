import type { Theory } from "@satura/kernel";

export function lists(): Theory {
  return { name: "lists" };
}
