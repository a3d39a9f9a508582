/** Reads `declare-datatype` and both forms of `declare-datatypes`. A plugin gives them meaning. */
import { hasSortParameter, InputError, isInputError } from "@satura/kernel";
import type { ConstructorDeclaration, Identifier, Signature, Sort, Term } from "@satura/kernel";
import type { Lexer } from "../syntax/lexer.js";
import type { Environment } from "./environment.js";
import { identifier, type Datatype } from "./meaning.js";
import { readSortTemplate } from "./sorts.js";
import { missingPlugin } from "./standard-names.js";

/** The plugin walks every datatype that a new one reaches, and has no budget to poll. */
const STEPS_PER_GROUP = 5000;

interface Heading {
  readonly name: string;
  readonly arity: number;
}

export function bindFunctions(environment: Environment, datatype: Datatype): void {
  const seen = new Set<string>();
  for (const { name, fields } of datatype.constructors) {
    for (const own of [name, ...fields.map((field) => field.name)]) {
      if (seen.has(own)) throw new InputError(`${own} is declared twice in ${datatype.name}`);
      seen.add(own);
      environment.bind(own, { datatype, apply: datatype.apply });
    }
  }
}

/** The datatypes of one command, which may refer to each other. */
class Group {
  private readonly datatypes: Datatype[] = [];
  private readonly constructors: ConstructorDeclaration[][] = [];
  private signature: Signature | undefined;

  constructor(
    private readonly lexer: Lexer,
    private readonly environment: Environment,
    private readonly olderForm = false,
  ) {}

  announce({ name, arity }: Heading): void {
    const constructors: ConstructorDeclaration[] = [];
    const datatype: Datatype = { name, arity, constructors, apply: this.term };
    this.constructors.push(constructors);
    this.datatypes.push(datatype);
    this.environment.bindSort(name, {
      arity,
      datatype,
      implicitArguments: () => this.olderForm && this.signature === undefined,
      apply: (args) => this.sort(name, args),
    });
  }

  /** Reads `(constructor …)` or `(par (parameter …) (constructor …))`. */
  readDefinition(index: number): void {
    const { lexer } = this;
    const { start } = lexer;
    lexer.take("(", "a list of constructors");
    const parametric = lexer.acceptWord("par");
    const parameters = parametric ? lexer.list(() => lexer.name()) : [];
    const { name, arity } = this.datatypes[index];
    if (arity !== parameters.length) {
      lexer.fail(`${name} has ${arity} parameters, but ${parameters.length} are named`, start);
    }
    if (parametric) lexer.take("(", "a list of constructors");
    this.readConstructors(index, parameters);
    if (parametric) lexer.take(")");
  }

  readConstructors(index: number, parameters: readonly string[]): void {
    const { lexer, environment } = this;
    while (!lexer.accept(")")) {
      const applied = lexer.accept("(");
      const name = lexer.name("a constructor");
      const field = (): ConstructorDeclaration["fields"][number] => {
        lexer.take("(", "(selector Sort)");
        const selector = lexer.name();
        const sort = readSortTemplate(lexer, environment, parameters).apply;
        lexer.take(")");
        return { name: selector, sort };
      };
      this.constructors[index].push({ name, fields: applied ? lexer.rest(field) : [] });
    }
    if (this.constructors[index].length === 0) {
      lexer.fail(`${this.datatypes[index].name} needs a constructor`, lexer.consumed - 1);
    }
  }

  declare(): void {
    const { bank, registry } = this.environment;
    const plugin = registry.theories.find((theory) => theory.declareDatatypes !== undefined);
    const declared = plugin?.declareDatatypes?.(bank, this.datatypes);
    if (declared === undefined) throw missingPlugin("a datatype", "datatypes");
    this.signature = declared.signature;
    for (const { name, arity, constructors } of this.datatypes) {
      // Templates are lazy; trying them here puts a misspelt sort's error on this command.
      const parameters = new Array<Sort>(arity).fill(bank.bool);
      for (const field of constructors.flatMap(({ fields }) => fields)) {
        if (hasSortParameter(bank, field.sort(parameters)))
          throw new InputError(`${field.name} has a sort parameter that ${name} must bind by par`);
      }
    }
    declared.validate();
    for (const datatype of this.datatypes) bindFunctions(this.environment, datatype);
  }

  private sort(name: string, args: readonly Sort[]): Sort {
    const sort = this.signature?.sort?.(this.environment.bank, identifier(name), args);
    if (sort === undefined) throw new InputError(`the datatype ${name} is not defined yet`);
    return sort;
  }

  private readonly term = (id: Identifier, args: readonly Term[]): Term => {
    const term = this.signature && this.environment.vocabulary.apply(this.signature, id, args);
    if (term === undefined) throw new InputError(`${id.name} does not apply to these arguments`);
    return term;
  };
}

/** Reads ahead without consuming. */
function peek<T>(lexer: Lexer, look: (ahead: Lexer) => T): T {
  const ahead = lexer.fork();
  try {
    return look(ahead);
  } finally {
    lexer.blame = ahead.blame;
  }
}

function readSingle(lexer: Lexer, environment: Environment): Group {
  const group = new Group(lexer, environment);
  const name = lexer.name();
  const arity = peek(lexer, (ahead) =>
    ahead.accept("(") && ahead.acceptWord("par") ? ahead.list(() => ahead.name()).length : 0,
  );
  group.announce({ name, arity });
  group.readDefinition(0);
  return group;
}

function readStandardForm(lexer: Lexer, environment: Environment): Group {
  const group = new Group(lexer, environment);
  const headings = lexer.rest(() => {
    lexer.take("(", "(name arity)");
    const heading = { name: lexer.name(), arity: Number(lexer.take("numeral")) };
    lexer.take(")");
    return heading;
  });
  for (const heading of headings) group.announce(heading);
  lexer.take("(", "a list of datatypes");
  headings.forEach((_, index) => group.readDefinition(index));
  lexer.take(")");
  return group;
}

/** `(declare-datatypes (T …) ((Name constructor …) …))`, as Z3 had it before version 2.6. */
function readOlderForm(lexer: Lexer, environment: Environment): Group {
  const group = new Group(lexer, environment, true);
  const parameters = lexer.rest(() => lexer.name());
  const opening = (from: Lexer): string => from.take("(") + from.name();
  const names = peek(lexer, (ahead) =>
    ahead.list(() => {
      const name = opening(ahead);
      ahead.rest(() => ahead.skip());
      return name;
    }),
  );
  for (const name of names) group.announce({ name, arity: parameters.length });
  lexer.take("(");
  names.forEach((_, index) => {
    opening(lexer);
    group.readConstructors(index, parameters);
  });
  lexer.take(")");
  return group;
}

function readGroup(lexer: Lexer, environment: Environment): Group {
  lexer.take("(");
  return (lexer.at("(") ? readStandardForm : readOlderForm)(lexer, environment);
}

/** Withholds every new name in the rest of a command that failed. */
function withholdNames(lexer: Lexer, environment: Environment, cause: InputError): void {
  const known = new Set(environment.vocabulary.names());
  for (; lexer.depth > 0 && !lexer.at("end"); lexer.advance()) {
    if (!lexer.atName() || known.has(lexer.text)) continue;
    environment.withhold(lexer.text, "sort", cause);
    environment.withhold(lexer.text, "function", cause);
  }
}

export function declareDatatypes(lexer: Lexer, environment: Environment, single: boolean): void {
  environment.budget.spend(STEPS_PER_GROUP);
  const { mark } = environment;
  const again = lexer.fork();
  try {
    const group = (single ? readSingle : readGroup)(lexer, environment);
    lexer.blame = again.start;
    group.declare();
  } catch (error) {
    environment.restore(mark);
    if (isInputError(error)) withholdNames(again, environment, error);
    throw error;
  }
}
