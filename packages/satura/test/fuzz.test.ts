import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { finish } from "@satura/kernel";
import { Session, type Language } from "satura";

const SCRIPT = `(set-option :produce-models true) (declare-sort U 0) (define-sort M (T) (Array T U))
(declare-datatypes ((L 1)) ((par (T) ((nil) (cons (hd T) (tl (L T))))))) ; a comment
(declare-fun f (U Int) Real) (declare-const |a b| (M Int)) (declare-const l (L Int))
(define-fun g ((x Int)) Bool (let ((y (+ x 1))) (< (f (select |a b| y) x) 0.5))) (push 1)
(assert (! (match l ((nil false) ((cons h t) (g h)))) :named n)) (check-sat) (get-value (l))
(assert (forall ((v (_ BitVec 4))) (! (= ((_ extract 1 0) v) #b01) :pattern ((bvnot v)))))
(pop 1) (echo "x""y") (check-sat-assuming ((g 2))) (get-model)`;

const PROBLEM = `tff(s, type, s: $tType). tff(f, type, f: (s * $int) > $rat). % a comment
tff(a, axiom, ! [X: s, N: $int] : $less(f(X, $ite(p, N, -1)), 1/2), file('x', y)).
cnf(b, axiom, q(X, "o") | X != 'a b'). /* c */ fof(c, question, ? [X] : (q(X, X) <=> ~ r(2))).`;

/** Deletes, repeats and replaces tokens. */
function mutants(text: string): fc.Arbitrary<string> {
  const tokens = text.match(/[\w$.:#-]+|\s+|./g) ?? [];
  const place = fc.nat(tokens.length - 1);
  const replacement = fc.oneof(
    fc.constant(""),
    fc.constantFrom(...tokens),
    fc.string({ unit: "binary", maxLength: 2 }),
  );
  return fc.array(fc.tuple(place, replacement), { minLength: 1, maxLength: 4 }).map((edits) => {
    const changed = new Map(edits);
    return tokens.map((token, i) => changed.get(i) ?? token).join("");
  });
}

function outputOf(run: (session: Session) => void): string[] {
  const output: string[] = [];
  run(new Session({ steps: 3000, model: true, onOutput: (text) => output.push(text) }));
  return output;
}

describe("the readers", () => {
  it.each<[Language, string]>([
    ["smt2", SCRIPT],
    ["tptp", PROBLEM],
  ])("answer damaged %s without throwing", (language, text) => {
    const responds = (mutant: string): boolean =>
      outputOf((session) => finish(session.run(mutant, language))).length > 0;
    fc.assert(fc.property(mutants(text), responds), { seed: 1, numRuns: 400 });
  });

  it("give the same responses however a stream is cut into pieces", () => {
    const script = `${SCRIPT}\r\n(assert nope) (check-sat`;
    const whole = outputOf((session) => finish(session.run(script, "smt2")));
    const streamed = (size: number): string[] =>
      outputOf((session) => {
        for (let i = 0; i < script.length; i += size)
          finish(session.feed(script.slice(i, i + size)));
        finish(session.feed(undefined));
      });
    for (const size of [1, 2, 7, 100]) expect(streamed(size)).toEqual(whole);
  });
});
