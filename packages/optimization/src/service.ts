import { service, type Service } from "@satura/kernel";
import type { solve } from "./priorities.js";

/** The search for optima. The plugin that offers it has loaded the theories that it needs. */
export const OPTIMIZER: Service<typeof solve> = service("optimization", "optimizer");
