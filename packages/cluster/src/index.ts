export type { QueueAddress } from "./connection.js";
export { serve, type Service } from "./serve.js";
export { submit, type Submission } from "./submit.js";
