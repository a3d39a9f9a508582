/** Z3's fixed-point commands. Rules stay apart from the assertions. */
import { InputError, subterms } from "@satura/kernel";
import type { FunctionSymbol, Term } from "@satura/kernel";
import type { Arguments, Command, Scoped, ScriptContext } from "@satura/kernel/query";
import { replacer, zip } from "@satura/projection";
import { derivation } from "./derivation.js";

const RELATIONS: Scoped<FunctionSymbol> = { name: "relations" };
const VARIABLES: Scoped<Term> = { name: "variables of rules" };
const RULES: Scoped<Term> = { name: "rules" };

/** `formula` for all values of the declared variables. */
function closure({ prover }: ScriptContext, formula: Term): Term {
  const { bank } = prover;
  const parts = subterms([formula]);
  const constants = prover.scoped(VARIABLES).items.filter((constant) => parts.has(constant));
  const variables = constants.map(({ sort }) => bank.freshVariable(sort));
  return bank.forall(variables, replacer(bank, zip(constants, variables))(formula));
}

/** A relation's name stands for its application to any arguments. */
function formulaOrRelation(args: Arguments): (script: ScriptContext) => Term {
  const symbol = args.symbol();
  const formula = symbol === undefined ? args.formula() : undefined;
  return ({ prover: { bank } }) => {
    if (symbol?.range !== bank.bool) {
      if (formula === undefined) throw new InputError("a query needs a relation or a formula");
      return formula;
    }
    const variables = symbol.domain.map((sort) => bank.freshVariable(sort));
    return bank.exists(variables, bank.apply(symbol, variables));
  };
}

const query: Command = {
  changesProblem: false,
  givesVerdict: true,
  read(args) {
    const goalIn = formulaOrRelation(args);
    let prints = false;
    for (let key = args.keyword(); key !== undefined; key = args.keyword()) {
      const isOn = args.text() === "true";
      prints ||= isOn && /^:print[-_](?:answer|certificate)$/.test(key);
    }
    return function* (script) {
      const { prover, print } = script;
      const [{ bank }, goal] = [prover, goalIn(script)];
      const program = {
        relations: prover.scoped(RELATIONS).items,
        rules: prover.scoped(RULES).items,
      };
      const instance = bank.not(closure(script, bank.not(goal)));
      const { status, evidence } = yield* script.ask(derivation(program, instance));
      const shown =
        status === "sat" ? [bank.and(evidence.length > 0 ? evidence : [goal])] : evidence;
      return [status, ...(prints ? shown.map(print) : [])].join("\n");
    };
  },
};

export const commands: Readonly<Record<string, Command>> = {
  "declare-rel": {
    changesProblem: true,
    read(args) {
      const [name, domain] = [args.name(), args.list(() => args.sort())];
      // What follows names Z3's data structures.
      while (!args.atEnd) args.name();
      return ({ prover, declare }) =>
        void prover.scoped(RELATIONS).add(declare(name, domain, prover.bank.bool));
    },
  },
  "declare-var": {
    changesProblem: true,
    read(args) {
      const [name, sort] = [args.name(), args.sort()];
      return ({ prover, declare }) =>
        void prover.scoped(VARIABLES).add(prover.bank.apply(declare(name, [], sort)));
    },
  },
  rule: {
    changesProblem: true,
    read(args) {
      const formula = args.formula();
      if (!args.atEnd) args.name();
      return (script) => void script.prover.scoped(RULES).add(closure(script, formula));
    },
  },
  query,
};
