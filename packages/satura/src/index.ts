export { allTheories } from "./plugins.js";
