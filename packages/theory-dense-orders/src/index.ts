import type { Theory } from "@satura/kernel";

export function denseOrders(): Theory {
  return { name: "dense-orders" };
}
