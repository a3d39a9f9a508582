import type { Theory } from "@satura/kernel";

export function datatypes(): Theory {
  return { name: "datatypes" };
}
