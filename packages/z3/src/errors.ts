export class Z3Error extends Error {}

export class Z3AssertionError extends Z3Error {}

export function lacks(feature: string): never {
  throw new Z3Error(`@satura/z3 does not support ${feature}`);
}

/** For each name in `names`, a function or constructor that says that it is not supported. */
export function lacking(names: string, owner = ""): Record<string, () => never> {
  const entries = names.split(/\s+/).map((name): [string, () => never] => [
    name,
    function () {
      return lacks(`${owner}${name}`);
    },
  ]);
  return Object.fromEntries(entries);
}
