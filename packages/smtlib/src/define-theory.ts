/** A theory from an SMT-LIB text of declarations and axioms. */
import {
  assertion,
  Budget,
  clausify,
  expectList,
  expectName,
  expectRecord,
  subterms,
} from "@satura/kernel";
import { analyseAxioms } from "@satura/kernel/calculus";
import { InputError, isInputError, isLimitReached, Registry, sortParameters } from "@satura/kernel";
import type { Signature, Term, TermBank, Theory, TheoryWith } from "@satura/kernel";
import type { Analysis } from "@satura/kernel/calculus";
import { DECLARATIONS } from "./read/declarations.js";
import { Environment } from "./read/environment.js";
import { TermReader } from "./read/terms.js";
import { eachCommand } from "./syntax/each-command.js";
import { builderFor } from "./theory-builder.js";

export interface TheoryDefinition<Constructors = Record<string, unknown>> extends Omit<
  Theory,
  "signature" | "axioms"
> {
  /** The sorts and functions that `solver.terms` offers. `Constructors` gives their types. */
  readonly terms?: readonly (keyof Constructors & string)[];
  /** Declarations, definitions and `assert`ed axioms. They may use the other loaded theories. */
  readonly smtlib: string;
}

const PARAMETER = "declare-sort-parameter";
const MAX_ANALYSIS_STEPS = 500_000;

interface Instance {
  readonly environment: Environment;
  readonly axioms: readonly Term[];
}

function declaredNames(definition: TheoryDefinition): string[] {
  const names: string[] = [];
  eachCommand(`theory ${definition.name}`, definition.smtlib, (command, lexer) => {
    if (DECLARATIONS.has(command) && command !== PARAMETER && lexer.atName())
      names.push(lexer.text);
    lexer.rest(() => lexer.skip());
  });
  return names;
}

function instantiate(definition: TheoryDefinition, { bank, theories }: Registry): Instance {
  // Theories given by axioms see only those before them, so that none waits for itself.
  const position = theories.findIndex(({ name }) => name === definition.name);
  const visible = theories.filter((theory, i) => position < 0 || i < position || !theory.axioms);
  const environment = new Environment(new Registry(bank, visible));
  const axioms: Term[] = [];
  eachCommand(`theory ${definition.name}`, definition.smtlib, (command, lexer) => {
    const reader = new TermReader(lexer, environment);
    const declare = DECLARATIONS.get(command);
    if (declare !== undefined) for (const axiom of declare(reader) ?? []) axioms.push(axiom);
    else if (command === "assert") axioms.push(reader.readFormula("an axiom"));
    else if (command.startsWith("set-")) while (!lexer.at(")")) lexer.skip();
    else throw new InputError(`a theory holds declarations and assertions, not ${command}`);
    lexer.take(")");
  });
  return { environment, axioms };
}

function analyse(bank: TermBank, axioms: readonly Term[]): Analysis | undefined {
  const host = { bank, budget: new Budget({ steps: MAX_ANALYSIS_STEPS }) };
  try {
    const clauses = clausify(
      host,
      axioms.map((axiom) => assertion(axiom)),
    );
    // The names that this clausification makes would not be those of the run.
    const isOwn = ({ symbol }: Term): boolean => !symbol.fresh;
    return [...subterms(clauses.map(({ step }) => step.formula))].every(isOwn)
      ? analyseAxioms(host, clauses)
      : undefined;
  } catch (error) {
    if (isLimitReached(error) || isInputError(error)) return undefined;
    throw error;
  }
}

/** Problems solved with the plugin use its sorts and functions without declaring them. */
export function defineTheory<Constructors extends object>(
  definition: TheoryDefinition<Constructors> & { readonly terms: readonly string[] },
): TheoryWith<Constructors>;
export function defineTheory(definition: TheoryDefinition): Theory;
export function defineTheory(definition: TheoryDefinition): Theory {
  const { smtlib, terms, ...hooks } = expectRecord("the definition of a theory", definition);
  if (typeof hooks.name !== "string" || typeof smtlib !== "string") {
    throw new InputError("defineTheory needs a name and an smtlib text");
  }
  if (terms !== undefined) expectList("names", terms).forEach(expectName);
  const requires = [
    ...(smtlib.includes(PARAMETER) ? [sortParameters()] : []),
    ...expectList("plugins", hooks.requires ?? []),
  ];
  const slot = (): { registry?: Registry; instance?: Instance } => ({});
  const instanceIn = (bank: TermBank): Instance => {
    const state = bank.memo(slot);
    state.registry ??= new Registry(bank, requires);
    return (state.instance ??= instantiate(definition, state.registry));
  };
  const open = (registry: Registry): void => {
    registry.bank.memo(slot).registry ??= registry;
  };
  const signature: Signature = {
    names: declaredNames(definition),
    open,
    sort(bank, { name, indices }, args) {
      const { environment } = instanceIn(bank);
      const meaning = environment.sortMeaning(name);
      if (meaning === undefined || indices.length > 0) return undefined;
      // The theory's parameters are its own affair.
      if (meaning.arity === 0 && environment.schemes.isParameter(meaning.apply([])))
        return undefined;
      if (meaning.arity === args.length) return meaning.apply(args);
      throw new InputError(`the sort ${name} takes ${meaning.arity} parameters`);
    },
    term(bank, id, args) {
      const { environment } = instanceIn(bank);
      const name = id.name === "is" && id.indices.length > 0 ? id.indices[0] : id.name;
      const isOwn =
        environment.meanings(name).length > 0 ||
        environment.meanings(name.replace(/^is-/, "")).some(({ datatype }) => datatype);
      return isOwn ? environment.apply(id, args) : undefined;
    },
  };
  const cached = (bank: TermBank): { analysis: Analysis | undefined } => ({
    analysis: analyse(bank, instanceIn(bank).axioms),
  });
  return {
    recognise({ bank }) {
      const { analysis } = bank.memo(cached);
      return analysis?.outcome === "terminates" ? [{ terminatesUnder: analysis.precedence }] : [];
    },
    ...(terms && {
      builder: builderFor(terms, ({ registry }) => {
        open(registry);
        return instanceIn(registry.bank).environment;
      }),
    }),
    ...hooks,
    requires,
    signature,
    axioms(registry) {
      open(registry);
      return instanceIn(registry.bank).axioms;
    },
  };
}
