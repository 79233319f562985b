import { range } from "../../src/support/collections.js";
import { code, joined, optional, type Sketch } from "../sketch.js";
import { constant, expression } from "./expressions.js";
import { type Declaration, plain, PORT_TYPES, type Scope, SIZED_TYPES, type Storage, weighted } from "./scope.js";
import { instanceOf, structArrayOf, structType } from "./structs.js";

/** On both sides of the size at which an array becomes RAM. */
const SHAPES = [[2], [3], [4], [5], [8], [16], [17], [20], [32], [2, 3], [4, 5]];

export function dimensions(lengths: readonly number[]): string {
  return lengths.map((length) => `[${length}]`).join("");
}

export function line(text: Sketch): Sketch {
  return optional(code`${text};\n`);
}

export function braces(lengths: readonly number[], scope: Scope, value: () => Sketch): Sketch {
  if (lengths.length === 0) return value();
  const given = scope.random.chance(0.5) ? lengths[0] : 1 + scope.random.below(lengths[0]);
  const items = range(given).map(() => braces(lengths.slice(1), scope, value));
  return code`{${items[0]}${optional(items.slice(1).map((item) => [", ", item]))}}`;
}

export function initialValue(scope: Scope, storage: Storage): Sketch {
  return storage ? constant(scope) : expression(scope, scope.random.below(3));
}

function named(scope: Scope, storage: Storage): { name: string; isStatic: boolean; isDistinct: true } {
  return { name: scope.fresh(storage ? "g" : "v"), isStatic: storage !== "", isDistinct: true };
}

export function scalarVariable(scope: Scope, storage: Storage, type: string): Declaration {
  const own = named(scope, storage);
  const text = line(code`${storage}${type} ${own.name} = ${initialValue(scope, storage)}`);
  return { text, scalars: [{ ...own, type, writable: true }] };
}

export function arrayVariable(
  scope: Scope,
  storage: Storage,
  type: string,
  lengths: readonly number[],
  qualifier: "" | "const " | "_Alignas(8) " = "",
): Declaration {
  const [own, writable] = [named(scope, storage), qualifier !== "const "];
  const words = braces(lengths, scope, () => initialValue(scope, writable && lengths[0] < 4 ? storage : "static "));
  const text = line(code`${storage}${qualifier}${type} ${own.name}${dimensions(lengths)} = ${words}`);
  return { text, arrays: [{ ...own, type, lengths, writable }] };
}

export function structVariable(
  scope: Scope,
  storage: Storage,
  struct = scope.random.pick(scope.structs),
  lengths: readonly number[] = scope.random.pick([[], [], [2]]),
): Declaration {
  const { name } = named(scope, storage);
  const fields = (): Sketch => code`{.${scope.random.pick(struct.members)} = ${initialValue(scope, storage)}}`;
  const text = line(code`${storage}${struct.type} ${name}${dimensions(lengths)} = ${braces(lengths, scope, fields)}`);
  return { text, ...(lengths.length === 0 ? instanceOf(name, struct) : structArrayOf(name, struct, lengths[0])) };
}

/** A variable with an initialiser: a scalar, an array, a constant table, a struct or an array of structs. */
export function variable(scope: Scope, storage: Storage): Declaration {
  const { random } = scope;
  const array = (qualifier: "" | "const "): Declaration =>
    arrayVariable(scope, storage, random.pick(SIZED_TYPES), random.pick(SHAPES), qualifier);
  return weighted(random, [
    [storage ? 4 : 12, () => scalarVariable(scope, storage, random.pick(scope.types))],
    [storage ? 4 : 2, () => array("")],
    [storage ? 2 : 1, () => array("const ")],
    [scope.structs.length > 0 && 4, () => structVariable(scope, storage)],
  ])();
}

function enumType({ random, fresh }: Scope): Declaration {
  const [type, first, second] = [`enum ${fresh("e")}`, fresh("E"), fresh("E")];
  const text = optional(`${type} { ${first} = ${random.below(20) - 5}, ${second} };\n`);
  return { text, types: [type], constants: [first, second] };
}

function typeAlias({ random, fresh }: Scope): Declaration {
  const name = fresh("t");
  return { text: optional(`typedef ${random.pick([...PORT_TYPES, "__int128"])} ${name};\n`), types: [name] };
}

function macro(scope: Scope): Declaration {
  const name = scope.fresh("M");
  const scalars = ["(A)", "(B)"].map((parameter) => ({ name: parameter, writable: false }));
  const body = expression({ ...plain(scope), scalars });
  const call = (caller: Scope): Sketch =>
    code`${name}(${joined([expression(caller, 0), expression(caller, 1)], ", ")})`;
  return { text: optional(code`#define ${name}(A, B) ${body}\n`), callees: [{ pure: true, call }] };
}

/** A macro that has another value for the length of one statement. */
export function pushedMacro(scope: Scope): Declaration {
  const name = scope.fresh("K");
  const definition = (): string => `#define ${name} ${1 + scope.random.below(4)}\n`;
  const pragma = (verb: string): string => `#pragma ${verb}_macro("${name}")\n`;
  const use = `sum = sum * 5 + ${name};\n`;
  const redefine = (): Sketch => [pragma("push"), `#undef ${name}\n`, definition(), use, pragma("pop"), use];
  return { text: optional(definition()), constants: [name], actions: [redefine] };
}

export const DEFINITIONS = [structType, enumType, typeAlias, macro];
