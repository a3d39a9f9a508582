import { describe, expect, it } from "vitest";
import { workplace } from "./support.js";

const { file, satura } = workplace();
const GROUPS = `cnf(identity, axiom, mult(e,X) = X). cnf(inverse, axiom, mult(inv(X),X) = e).
  cnf(associative, axiom, mult(mult(X,Y),Z) = mult(X,mult(Y,Z))).`;

describe("satura complete and satura saturate", () => {
  it("print the rules, and fail when a limit stops them", () => {
    const groups = file("groups.p", GROUPS);
    expect(satura(["complete", groups]).stdout).toMatch(
      /^% convergent: 10 rules(.*\n)+inv\(inv\(X1\)\) -> X1\n/,
    );
    expect(satura(["saturate", groups, "--steps", "100"])).toMatchObject({ status: 1, stdout: "" });
  });

  it("write a file that --plugin loads", () => {
    expect(satura(["saturate", file("groups.p", GROUPS), "--out", "groups.satura"]).status).toBe(0);
    const query = file("query.p", "fof(goal, conjecture, mult(a,inv(a)) = e).");
    expect(satura([query, "--plugin", "groups.satura", "--check"]).stdout).toMatch(
      /status Theorem/,
    );
  });
});
