import { binderOf, isQuantifier, postorder } from "@satura/kernel";
import type { Term, TermBank } from "@satura/kernel";

export type Image = Term | undefined;

/**
 * Maps terms from the leaves up, once each. `imageOf` is not asked about quantifiers: they keep the
 * variables that have an image, and lose their patterns.
 */
export function mapping(
  bank: TermBank,
  imageOf: (term: Term, args: readonly Image[]) => Image,
): (root: Term) => Image {
  const images = new Map<Term, Image>();
  const visit = (term: Term): Image => {
    if (term.symbol.connective === "pattern") return undefined;
    if (!isQuantifier(term))
      return imageOf(
        term,
        term.args.map((arg) => images.get(arg)),
      );
    const binder = binderOf(term);
    const variables = binder.variables.flatMap((variable) => images.get(variable) ?? []);
    const body = images.get(binder.body);
    if (body === undefined || body === bank.true) return body;
    return term.symbol.connective === "forall"
      ? bank.forall(variables, body)
      : bank.exists(variables, body);
  };
  return (root) => {
    postorder(
      root,
      (term) => images.has(term),
      (term) => images.set(term, visit(term)),
    );
    return images.get(root);
  };
}

export function areAll(images: readonly Image[]): images is Term[] {
  return !images.includes(undefined);
}
