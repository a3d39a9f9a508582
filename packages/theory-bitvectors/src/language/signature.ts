import { InputError, showSort } from "@satura/kernel";
import type { Identifier, Signature, Term } from "@satura/kernel";
import { DEFINITIONS, repeat, rotateLeft, type Definition } from "./definitions.js";
import { fromInteger, isInteger, toNatural, toSignedInteger } from "./integers.js";
import { isVectorSort, vectorsOf, widthOf, type Vectors } from "./vectors.js";

const MAX_WIDTH = 2 ** 20;

function checkedWidth(width: number | bigint): number {
  if (width < 1) throw new InputError("a bit-vector needs a width of at least 1");
  if (width > MAX_WIDTH) {
    throw new InputError(`the width ${width} is above the limit of ${MAX_WIDTH}`, "unsupported");
  }
  return Number(width);
}

function numerals({ name, indices }: Identifier, count: number): bigint[] {
  if (indices.length !== count || !indices.every((index) => /^\d+$/.test(index))) {
    const wanted = ["no index", "one numeral as its index", "two numerals as its indices"][count];
    throw new InputError(`${name} takes ${wanted}`);
  }
  return indices.map(BigInt);
}

function checkArity(name: string, args: readonly Term[], arity: 0 | 1 | 2 | 3 | "many"): void {
  if (arity === "many" ? args.length > 0 : args.length === arity) return;
  const wanted = arity === "many" ? "arguments" : `${arity} argument${arity === 1 ? "" : "s"}`;
  throw new InputError(`${name} takes ${wanted}, but has ${args.length}`);
}

function checkVectors(name: string, args: readonly Term[]): void {
  const stray = args.find((arg) => !isVectorSort(arg.sort));
  if (stray === undefined) return;
  throw new InputError(`${name} takes bit-vectors, but has a term of sort ${showSort(stray.sort)}`);
}

function checkOneWidth(name: string, args: readonly Term[]): void {
  checkVectors(name, args);
  const stray = args.find((arg) => arg.sort !== args[0].sort);
  if (stray === undefined) return;
  const widths = `${widthOf(args[0])} and ${widthOf(stray)}`;
  throw new InputError(`the arguments of ${name} must have one width, but have ${widths}`);
}

type Reader = (v: Vectors, id: Identifier, args: readonly Term[]) => Term;

/** An operator on one vector, with `count` indices. */
function onVector(count: number, build: (v: Vectors, x: Term, indices: bigint[]) => Term): Reader {
  return (v, id, args) => {
    checkArity(id.name, args, 1);
    checkVectors(id.name, args);
    return build(v, args[0], numerals(id, count));
  };
}

function extract(v: Vectors, x: Term, high: bigint, low: bigint): Term {
  if (low > high || high >= widthOf(x)) {
    throw new InputError(`cannot extract bits ${high} down to ${low} from ${widthOf(x)} bits`);
  }
  return v.slice(x, Number(low), Number(high - low) + 1);
}

const extraBits = (x: Term, n: bigint): number => checkedWidth(BigInt(widthOf(x)) + n) - widthOf(x);

const readInteger: Reader = (v, id, args) => {
  checkArity(id.name, args, 1);
  if (!isInteger(args[0])) {
    throw new InputError(`${id.name} takes an Int, but has a ${showSort(args[0].sort)}`);
  }
  return fromInteger(v, args[0], checkedWidth(numerals(id, 1)[0]));
};

const readBit = onVector(1, (v, x, [position]) => v.isSet(extract(v, x, position, position), 0));

const READERS: Readonly<Record<string, Reader>> = {
  concat(v, id, args) {
    numerals(id, 0);
    checkArity(id.name, args, "many");
    checkVectors(id.name, args);
    checkedWidth(args.reduce((sum, arg) => sum + widthOf(arg), 0));
    return v.concat(args);
  },
  bvite(v, id, args) {
    checkArity(id.name, args, 3);
    checkOneWidth(id.name, args.slice(1));
    if (args[0].sort !== v.sort(1)) throw new InputError("the condition of bvite must be one bit");
    return v.bank.ite(v.isSet(args[0], 0), args[1], args[2]);
  },
  extract: onVector(2, (v, x, [high, low]) => extract(v, x, high, low)),
  zero_extend: onVector(1, (v, x, [n]) => v.zeroExtend(x, extraBits(x, n))),
  sign_extend: onVector(1, (v, x, [n]) => v.signExtend(x, extraBits(x, n))),
  rotate_left: onVector(1, (v, x, [n]) => rotateLeft(v, x, n)),
  rotate_right: onVector(1, (v, x, [n]) => rotateLeft(v, x, -n)),
  repeat: onVector(1, (v, x, [n]) =>
    repeat(v, x, checkedWidth(n * BigInt(widthOf(x))) / widthOf(x)),
  ),
  bit2bool: readBit,
  bv2nat: onVector(0, toNatural),
  bv2int: onVector(0, toNatural),
  ubv_to_int: onVector(0, toNatural),
  sbv_to_int: onVector(0, toSignedInteger),
  int2bv: readInteger,
  nat2bv: readInteger,
  int_to_bv: readInteger,
};

function readDefined(v: Vectors, id: Identifier, args: readonly Term[], as: Definition): Term {
  numerals(id, 0);
  checkArity(id.name, args, as.arity);
  checkOneWidth(id.name, args);
  return as.build(v, args);
}

export function vectorSignature(): Signature {
  return {
    names: ["BitVec", ...Object.keys(DEFINITIONS), ...Object.keys(READERS)],

    sort(bank, id, args) {
      if (id.name !== "BitVec") return undefined;
      if (args.length > 0) throw new InputError("write (_ BitVec WIDTH), without sort arguments");
      return vectorsOf(bank).sort(checkedWidth(numerals(id, 1)[0]));
    },

    term(bank, id, args) {
      const { name } = id;
      const v = vectorsOf(bank);
      if (Object.hasOwn(DEFINITIONS, name)) return readDefined(v, id, args, DEFINITIONS[name]);
      if (Object.hasOwn(READERS, name)) return READERS[name](v, id, args);
      if (id.indices.length === 0 || !/^bv\d+$/.test(name)) return undefined;
      checkArity(name, args, 0);
      return v.value(BigInt(name.slice(2)), checkedWidth(numerals(id, 1)[0]));
    },

    literal(bank, kind, text) {
      if (kind !== "binary" && kind !== "hexadecimal") return undefined;
      const width = checkedWidth((text.length - 2) * (kind === "binary" ? 1 : 4));
      return vectorsOf(bank).value(BigInt(`0${text.slice(1)}`), width);
    },
  };
}
