// Serves the playground from its source.
import { join } from "node:path";
import { ensureInstalled, root } from "./install.js";

ensureInstalled();
const { createServer } = await import("vite");
const server = await createServer({ root: join(root, "packages/playground") });
await server.listen();
server.printUrls();
