export * from "./clausify/index.js";
export * from "./control/index.js";
export * from "./model/index.js";
export * from "./plugin/index.js";
export * from "./proof/index.js";
export * from "./reduction/index.js";
export * from "./saturation/index.js";
export * from "./terms/index.js";
