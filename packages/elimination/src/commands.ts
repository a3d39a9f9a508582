/** Z3's `simplify`, `apply` and `get-interpolant`, and cvc5's `get-qe`. */
import { InputError } from "@satura/kernel";
import type { Term } from "@satura/kernel";
import type { Arguments, Command, Query } from "@satura/kernel/query";
import { conjunctsOf } from "@satura/projection";
import { interpolantsOf } from "./interpolants.js";
import { withoutQuantifiers } from "./quantifiers.js";
import { simplify } from "./queries.js";

/** Z3's tactics that leave one equivalent goal, and the ways to chain them. */
const TACTICS =
  /^(?:then|and-then|using-params|with|!|repeat|skip|qe.*|(?:ctx-(?:solver-)?)?simplify|propagate-values|:.*|true|false|\d+)$/;

/** Z3's switches choose among normal forms, of which there is one here. */
function skipSwitches(args: Arguments): void {
  while (args.keyword() !== undefined) args.text();
}

function printing(read: (args: Arguments) => Query<Term>): Command {
  return {
    changesProblem: false,
    read(args) {
      const query = read(args);
      skipSwitches(args);
      return function* (script) {
        return script.print(yield* script.ask(query));
      };
    },
  };
}

function interpolation(args: Arguments): Query<Term[]> {
  const parts: Term[] = [];
  while (!args.atEnd) parts.push(args.formula());
  return function* (inquiry) {
    const found = yield* interpolantsOf(inquiry, parts);
    if (found === undefined)
      throw new InputError("there is no interpolant: the formulas can all hold");
    return found;
  };
}

const getInterpolant: Command = {
  changesProblem: false,
  read(args) {
    const query = interpolation(args);
    return function* (script) {
      return (yield* script.ask(query)).map(script.print).join("\n");
    };
  },
};

const apply: Command = {
  changesProblem: false,
  read(args) {
    const words = args
      .text()
      .split(/[\s()]+/)
      .filter(Boolean);
    skipSwitches(args);
    return function* ({ prover, ask, print }) {
      if (!words.every((word) => TACTICS.test(word))) return "unsupported";
      const { bank, assertions } = prover;
      const goal = bank.and(assertions.map(({ formula }) => formula));
      const eliminates = words.some((word) => /^qe(?!-light)/.test(word));
      const result = yield* ask(
        eliminates ? (inquiry) => withoutQuantifiers(inquiry, goal) : simplify(goal),
      );
      const lines = conjunctsOf([result], bank).map((formula) => `  ${print(formula)}`);
      return ["(goals", "(goal", ...lines, "  :precision precise :depth 1)", ")"].join("\n");
    };
  },
};

export const commands: Readonly<Record<string, Command>> = {
  simplify: printing((args) => simplify(args.term())),
  "get-qe": printing((args) => {
    const formula = args.formula();
    return (inquiry) => withoutQuantifiers(inquiry, formula);
  }),
  "get-interpolant": getInterpolant,
  apply,
};
