import type { Theory } from "@satura/kernel";

export interface ConformanceOptions {
  /** SMT-LIB declarations and assertions that every problem starts with, such as stated axioms. */
  readonly smtlib?: string;
  /** Sorts to draw terms from, in SMT-LIB. By default the kit finds them. */
  readonly sorts?: readonly string[];
  /** Function symbols to draw from. The default is all that fit the sorts. */
  readonly symbols?: readonly string[];
  /** Other plugins that the problems need. */
  readonly theories?: readonly Theory[];
  /** How many problems each check tries; 30 by default. */
  readonly count?: number;
  /** The step limit for each run; 300,000 by default. */
  readonly steps?: number;
  readonly seed?: number;
}
