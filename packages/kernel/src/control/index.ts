export {
  Budget,
  isExhaustion,
  isLimitReached,
  LimitReached,
  type LimitKind,
  type Limits,
} from "./budget.js";
export { EffortShare } from "./effort-share.js";
export { Ledger } from "./ledger.js";
export { Random } from "./random.js";
export { Scheduler, type Effort, type Task } from "./scheduler.js";
export { finish, unwindInTurns, within, type Search } from "./search.js";
export { Statistics } from "./statistics.js";
export { stronglyConnected } from "./components.js";
export { UnionFind } from "./union-find.js";
