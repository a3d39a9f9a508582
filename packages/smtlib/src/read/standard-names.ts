/** Tells a name of a theory that is not loaded from a name that the user forgot to declare. */
import { InputError, type Registry } from "@satura/kernel";

const BY_PLUGIN: readonly (readonly [string, RegExp])[] = [
  ["arithmetic", /^(?:Int|Real|[-+*/]|[<>]=?|div|mod|abs|to_real|to_int|is_int|divisible|\d.*)$/],
  ["arrays", /^(?:Array|->|select|store|const)$/],
  ["lambdas", /^(?:lambda|map|as-array)$/],
  ["relations", /^(?:(?:partial|linear|tree|piecewise-linear)-order|transitive-closure)$/],
  ["bitvectors", /^(?:BitVec|bv\w+|concat|extract|repeat|(?:zero|sign)_extend|rotate_\w+|#.*)$/],
  [
    "floats",
    /^(?:Float(?:ingPoint|\d+)|RoundingMode|fp|fp\..+|to_fp\w*|R(?:N[EA]|T[PNZ])|round[NT]\w+|[+-](?:oo|zero)|NaN)$/,
  ],
  ["strings", /^(?:String|RegLan|RegEx|Unicode|char|(?:str|re|char)\..+|int\.to\.str|".*)$/s],
  ["nonlinear", /^root-obj$/],
  ["sequences", /^(?:Seq|seq\..+)$/],
  ["sets", /^(?:Set|Relation|Tuple|tuple|(?:set|rel|tuple)\..+)$/],
  ["bags", /^(?:Bag|bag\..+)$/],
];

const WITHOUT_PLUGIN: readonly (readonly [string, RegExp])[] = [
  ["finite fields", /^(?:FiniteField|ff\..+)$/],
  ["transcendental functions", /^(?:\^|exp|sqrt|(?:arc|a)?(?:sin|cos|tan)h?|real\.pi)$/],
  ["pseudo-Boolean constraints", /^(?:at-most|at-least|pb(?:le|ge|eq))$/],
  [
    "conversions between integers and bit-vectors",
    /^(?:[us]?bv(?:2|_to_)\w+|(?:int|nat)(?:2|_to_)bv)$/,
  ],
];

export function missingPlugin(what: string, plugin: string): InputError {
  const message = `${what} needs the ${plugin} plugin, from the package @satura/theory-${plugin}`;
  return new InputError(message, "unsupported");
}

/** Why a name or a literal that no plugin took is beyond this solver, if it is a standard one. */
export function whyUnsupported(name: string, registry: Registry): InputError | undefined {
  const shown = name.slice(0, 40);
  for (const [subject, pattern] of WITHOUT_PLUGIN) {
    if (pattern.test(name)) {
      return new InputError(`${subject} are not supported (${shown})`, "unsupported");
    }
  }
  const plugin = BY_PLUGIN.find(([, pattern]) => pattern.test(name))?.[0];
  if (plugin === undefined || registry.theory(plugin) !== undefined) return undefined;
  return missingPlugin(shown, plugin);
}
