import type { Theory } from "@satura/kernel";

export function equality(): Theory {
  return { name: "equality" };
}
