/**
 * Symbolic evaluation with the definitions, and ordered rewriting with the lemmas. It only guides
 * the search: it reports each instance of a law that it uses, and the ground engine proves from
 * those whatever is to be believed.
 */
import { isGround, Matcher, substitute, subterms, withArgs } from "@satura/kernel";
import type { Host, Term, TermBank } from "@satura/kernel";
import { asConstructor, datatypeRole } from "@satura/theory-datatypes";
import type { Binding, Law } from "../definitions/laws.js";
import type { DefinitionByCases } from "../definitions/recognise.js";
import { MAX_TERM_SIZE, type Library, type Rule } from "./library.js";

const MAX_DEPTH = 400;
const MAX_REWRITES = 3000;
/** How deep the conditions of rules may need conditional rules in their turn. */
const MAX_BACKCHAINING = 2;

export type InstanceLog = (law: Law, binding: Binding) => void;

/** A call that waits for the constructor of `subject`. */
export interface Blockage {
  readonly subject: Term;
  /** Whether an argument that the function inspects has its constructor already. */
  readonly isRipe: boolean;
}

export function isConstructed(term: Term): boolean {
  return asConstructor(term.symbol) !== undefined;
}

function rootOf(term: Term): Term {
  while (datatypeRole(term.symbol)?.kind === "selector") term = term.args[0];
  return term;
}

const inspectionTable = (): Map<Term, readonly Term[]> => new Map();

/** The parameters, and parts of them, whose constructors a term tests. */
function inspectedIn(bank: TermBank, root: Term): readonly Term[] {
  const table = bank.cache(inspectionTable);
  let inspected = table.get(root);
  if (inspected === undefined) {
    const subjects = [...subterms([root])].flatMap(({ symbol, args }) => {
      if (datatypeRole(symbol)?.kind === "tester") return args;
      const isTest = symbol.connective === "=" && args.some((a) => isGround(a) && isConstructed(a));
      return isTest ? args : [];
    });
    table.set(root, (inspected = subjects.filter((subject) => rootOf(subject).variable >= 0)));
  }
  return inspected;
}

export class Rewriter {
  /** Set once a limit has cut rewriting short. The results are right but need not be normal. */
  isExhausted = false;
  private readonly bank: TermBank;
  private readonly matcher: Matcher;
  private readonly facts = new Map<Term, Term>();
  private readonly results = new Map<Term, Term>();
  private readonly blockages = new Map<Term, Blockage>();
  private depth = 0;
  private backchaining = 0;
  private rewrites = 0;

  constructor(
    private readonly host: Host,
    private readonly library: Library,
    private readonly log: InstanceLog,
  ) {
    this.bank = host.bank;
    this.matcher = new Matcher(host);
  }

  /** Replaces `left` by `right` from now on; by nothing else if `right` is missing. */
  assume(left: Term, right: Term | undefined): void {
    if (right === undefined) this.facts.delete(left);
    else this.facts.set(left, right);
    this.results.clear();
  }

  /** Why a call in normal form was not unfolded. */
  blockageOf(call: Term): Blockage | undefined {
    return this.blockages.get(call);
  }

  normalise(term: Term): Term {
    if (term.symbol.kind === "value" || term.variable >= 0) return term;
    let result = this.results.get(term);
    if (result !== undefined) return result;
    this.isExhausted ||=
      this.depth > MAX_DEPTH || this.rewrites > MAX_REWRITES || term.size > 4 * MAX_TERM_SIZE;
    if (this.isExhausted) return term;
    this.host.budget.spend(6 + 2 * term.args.length);
    this.depth++;
    const inner = this.withNormalArguments(term);
    const next = this.facts.get(inner) ?? this.rewrite(inner) ?? inner;
    if (next !== inner) this.rewrites++;
    result = next === inner ? inner : this.normalise(next);
    this.depth--;
    this.results.set(term, result).set(result, result);
    return result;
  }

  /** Operands that an earlier one makes irrelevant are not looked at. */
  private withNormalArguments(term: Term): Term {
    const { bank } = this;
    const { connective } = term.symbol;
    if (connective === "forall" || connective === "exists") return term;
    if (connective === "ite") {
      const condition = this.normalise(term.args[0]);
      if (condition.symbol.kind === "value")
        return this.normalise(term.args[condition === bank.true ? 1 : 2]);
    } else if (connective === "and" || connective === "or") {
      const decisive = bank.truth(connective === "or");
      const open = new Set<Term>();
      for (const operand of term.args) {
        const normal = this.normalise(operand);
        if (normal === decisive) return decisive;
        if (normal.symbol.kind !== "value") open.add(normal);
      }
      return bank[connective]([...open]);
    }
    return withArgs(
      bank,
      term,
      term.args.map((arg) => this.normalise(arg)),
    );
  }

  private rewrite(term: Term): Term | undefined {
    const { registry } = this.host;
    const { symbol, args } = term;
    if (symbol.kind === "logical") return this.fold(term);
    if (symbol.kind === "interpreted") {
      if (datatypeRole(symbol) !== undefined && !isConstructed(args[0])) return undefined;
      return registry.theory(symbol.theory)?.simplify?.(term, registry);
    }
    const definition = this.library.definitions.get(symbol);
    const unfolded = definition && this.unfold(term, definition);
    if (unfolded !== undefined) return unfolded;
    for (const rule of this.library.rulesFor(symbol)) {
      const result = this.apply(rule, term);
      if (result !== undefined) return result;
    }
    return undefined;
  }

  private fold(term: Term): Term | undefined {
    const { bank } = this;
    const { registry } = this.host;
    const [first, second, third] = term.args;
    const { connective } = term.symbol;
    if (connective === "not") return bank.negate(first);
    if (connective === "ite") {
      if (second === third) return second;
      if (second === bank.true) return bank.or([first, third]);
      return third === bank.false ? bank.and([first, second]) : undefined;
    }
    if (connective !== "=") return undefined;
    if (first === second) return bank.true;
    const [value, other] = first.symbol.kind === "value" ? [first, second] : [second, first];
    if (other.symbol.kind === "value") return bank.false;
    if (value === bank.true || value === bank.false)
      return value === bank.true ? other : bank.negate(other);
    return registry.theory(first.sort.theory)?.simplify?.(term, registry);
  }

  /** Follows the outer tests of the body. A recursive call is unfolded only if that is progress. */
  private unfold(call: Term, definition: DefinitionByCases): Term | undefined {
    const { bank } = this;
    const { parameters, symbol, cases } = definition;
    const binding = new Map(parameters.map((parameter, i) => [parameter, call.args[i]]));
    const at = (term: Term): Term => substitute(bank, term, binding);
    let { body } = definition;
    let [isInspected, isDecided] = [false, false];
    this.blockages.delete(call);
    while (body.symbol.connective === "ite") {
      this.host.budget.spend(10 + 2 * body.args[0].size);
      const inspected = inspectedIn(bank, body.args[0]);
      // A condition that calls the function again could lead on for ever.
      const mayLoop =
        !isInspected && [...subterms([body.args[0]])].some((t) => t.symbol === symbol);
      const condition = mayLoop ? undefined : this.normalise(at(body.args[0]));
      if (condition?.symbol.kind !== "value") {
        const subject = inspected.map((t) => this.normalise(at(t))).find((t) => !isConstructed(t));
        isInspected ||= inspected.length > 0;
        if (subject === undefined) break;
        const tested = inspectedIn(bank, definition.body).filter(({ variable }) => variable >= 0);
        this.blockages.set(call, { subject, isRipe: tested.map(at).some(isConstructed) });
        return undefined;
      }
      isDecided = true;
      isInspected ||= inspected.length > 0;
      body = body.args[condition === bank.true ? 1 : 2];
    }
    const isSettled = isDecided && body.symbol.connective !== "ite";
    if (this.library.recursive.has(symbol) && !isInspected && !isSettled) return undefined;
    for (const { guard, law, binding: own } of isGround(call) ? cases : []) {
      if (cases.length > 1 && this.normalise(at(guard)) === bank.false) continue;
      this.log(law, new Map([...own].map(([variable, term]) => [variable, at(term)])));
    }
    this.host.budget.spend(2 * body.size);
    return at(body);
  }

  private apply({ left, right, exceptions, law }: Rule, term: Term): Term | undefined {
    const { bank, matcher } = this;
    this.host.budget.spend(2);
    if (exceptions.length > 0 && this.backchaining >= MAX_BACKCHAINING) return undefined;
    if (!matcher.match(left, term)) return undefined;
    const binding = new Map(law.variables.map((variable) => [variable, matcher.apply(variable)]));
    matcher.undo();
    const result = substitute(bank, right, binding);
    if (!this.library.ordering.greater(term, result)) return undefined;
    this.backchaining++;
    const applies = exceptions.every(
      (exception) => this.normalise(substitute(bank, exception, binding)) === bank.false,
    );
    this.backchaining--;
    if (applies && isGround(term)) this.log(law, binding);
    return applies ? result : undefined;
  }
}
