/**
 * Finds the terms that answer a question `∃x. F`, by saturating the axioms with `¬F ∨ answer(x)`
 * until a clause has only answer literals. Green, "Application of theorem proving to problem
 * solving", 1969. Those literals are the least of all, so they never block an inference.
 */
import {
  assertion,
  binderOf,
  clausify,
  createOrdering,
  isInputError,
  isLimitReached,
  Saturation,
  subterms,
  symbolsByArity,
} from "@satura/kernel";
import { EQUAL, GREATER, LESS, multisetLiteralOrder, type Clause } from "@satura/kernel/calculus";
import type { Budget, PlainLiteral, Search, Term } from "@satura/kernel";
import { TptpPrinter } from "./print/printer.js";
import { isConjecture, type TptpProblem } from "./read/problem.js";

/** The theorem is known by now, so the search for its witnesses gets only a few seconds. */
const MAX_STEPS = 50_000_000;

/** The variables and the matrix of the problem's only conjecture, if that is a question. */
function questionOf({ statements }: TptpProblem): { variables: Term[]; body: Term } | undefined {
  const conjectures = statements.filter(isConjecture);
  if (conjectures.length !== 1 || conjectures[0].role !== "question") return undefined;
  let body = conjectures[0].formula;
  const variables: Term[] = [];
  for (; body.symbol.connective === "exists"; body = binderOf(body).body) {
    for (const variable of binderOf(body).variables) variables.push(variable);
  }
  return variables.length === 0 ? undefined : { variables, body };
}

function* alternatives(
  problem: TptpProblem,
  axioms: readonly Term[],
  budget: Budget,
): Search<readonly Term[]> {
  const question = questionOf(problem);
  if (question === undefined) return [];
  const { bank, choices } = problem.symbols;
  const { variables, body } = question;
  const answer = bank.freshSymbol(
    "answer",
    variables.map(({ sort }) => sort),
    bank.bool,
  );
  const goal = bank.forall(variables, bank.implies(body, bank.apply(answer, variables)));
  const host = { bank, budget };
  const clauses = clausify(host, [
    ...axioms.map((axiom) => assertion(axiom)),
    assertion(goal, "goal"),
  ]);
  const { ordering } = createOrdering(host, { symbols: symbolsByArity(clauses) });
  if (ordering === undefined) return [];

  const isAnswer = ({ left }: PlainLiteral): boolean => left.symbol === answer;
  const isUsersOwn = ({ symbol }: Term): boolean => !symbol.fresh && !choices.names.has(symbol);
  const usual = multisetLiteralOrder(ordering, bank.true);
  let lastStep = budget.steps + MAX_STEPS;
  let found = undefined as Clause | undefined;
  const saturation = new Saturation(host, {
    ordering,
    literalOrder(a, b) {
      if (isAnswer(a)) return isAnswer(b) ? EQUAL : LESS;
      return isAnswer(b) ? GREATER : usual(a, b);
    },
    selection: ({ literals }) =>
      [literals.findIndex(({ positive }) => !positive)].filter((i) => i >= 0),
    observer: {
      activated(clause) {
        if (!clause.literals.every(isAnswer)) return;
        const terms = subterms(clause.literals.flatMap(({ left }) => left.args));
        if ([...terms].every(isUsersOwn)) found ??= clause;
        // A Skolem name means nothing to the user. Another witness may be near, or there is none.
        else lastStep = Math.min(lastStep, budget.steps + MAX_STEPS / 25);
      },
    },
  });
  for (const clause of clauses) saturation.add(clause);
  while (found === undefined && budget.steps < lastStep && saturation.step() === "running") {
    if (budget.shouldYield) yield;
  }
  return found?.literals.map(({ left }) => left) ?? [];
}

/** The answer tuple in SZS form, if the problem asks a question and witnesses are found. */
export function* answerTuple(
  problem: TptpProblem,
  axioms: readonly Term[],
  budget: Budget,
): Search<string | undefined> {
  let answers: readonly Term[];
  try {
    answers = yield* alternatives(problem, axioms, budget);
  } catch (error) {
    if (isLimitReached(error) || isInputError(error)) return undefined;
    throw error;
  }
  const printer = new TptpPrinter(problem.symbols, true);
  const tuples = answers.map(({ args }) => `[${args.map((arg) => printer.term(arg)).join(",")}]`);
  if (tuples.length === 0) return undefined;
  return tuples.length === 1 ? `[${tuples[0]}|_]` : `[(${tuples.join("|")})|_]`;
}
