export type { QueueAddress } from "./address.js";
export { serve, type Server, type Service } from "./serve.js";
export { submit, type Submission } from "./submit.js";
