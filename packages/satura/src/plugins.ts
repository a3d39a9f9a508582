import { chaining } from "@satura/calculus-chaining";
import { completion } from "@satura/calculus-completion";
import { delayedCnf } from "@satura/calculus-delayed-cnf";
import { instGen } from "@satura/calculus-inst-gen";
import { instantiation } from "@satura/calculus-instantiation";
import { monadic } from "@satura/calculus-monadic";
import { resolution } from "@satura/calculus-resolution";
import { softTyping } from "@satura/calculus-soft-typing";
import { tableaux } from "@satura/calculus-tableaux";
import { superposition } from "@satura/calculus-superposition";
import { sortParameters, type Theory } from "@satura/kernel";
import { ac } from "@satura/theory-ac";
import { arithmetic } from "@satura/theory-arithmetic";
import { arrays } from "@satura/theory-arrays";
import type { bags } from "@satura/theory-bags";
import { bitvectors } from "@satura/theory-bitvectors";
import { constructors } from "@satura/theory-constructors";
import { counting } from "@satura/theory-counting";
import { datatypes } from "@satura/theory-datatypes";
import { denseOrders } from "@satura/theory-dense-orders";
import { equality } from "@satura/theory-equality";
import { finiteDomains } from "@satura/theory-finite-domains";
import type { floats } from "@satura/theory-floats";
import { homomorphism } from "@satura/theory-homomorphism";
import { lists } from "@satura/theory-lists";
import { offsets } from "@satura/theory-offsets";
import { partialFunctions } from "@satura/theory-partial-functions";
import type { pseudoBoolean } from "@satura/theory-pseudo-boolean";
import { records } from "@satura/theory-records";
import type { sequences } from "@satura/theory-sequences";
import type { sets } from "@satura/theory-sets";
import type { strings } from "@satura/theory-strings";
import { deferredTheories } from "./deferred.js";

/** Naming the plugins with builders keeps their types in `solver.terms`. */
export type Published =
  | Theory
  | ReturnType<
      typeof arithmetic | typeof arrays | typeof bitvectors | typeof datatypes | typeof floats
    >
  | ReturnType<
      typeof bags | typeof pseudoBoolean | typeof sequences | typeof sets | typeof strings
    >;

/** The plugins that add ways to search, and no sorts or symbols. */
export function allCalculi(): Theory[] {
  return [
    sortParameters(),
    instantiation(),
    superposition(),
    chaining(),
    resolution(),
    completion(),
    softTyping(),
    instGen(),
    delayedCnf(),
    monadic(),
    tableaux(),
  ];
}

/** Every plugin that Satura publishes, with a placeholder for each that loads on demand. */
export function theoriesOnDemand(): Theory[] {
  return [
    equality(),
    lists(),
    arrays(),
    records(),
    datatypes(),
    offsets(),
    homomorphism(),
    counting(),
    denseOrders(),
    constructors(),
    partialFunctions(),
    arithmetic(),
    bitvectors(),
    finiteDomains(),
    ac(),
    ...allCalculi(),
    ...deferredTheories(),
  ];
}

/** Every plugin that Satura publishes. */
export function allTheories(): Published[] {
  return theoriesOnDemand().map((theory) => theory.deferred?.load() ?? theory);
}
