import { range } from "../../src/support/collections.js";
import { code, joined, optional, type Sketch } from "../sketch.js";
import { instancesOf } from "./aggregates.js";
import { byteStatement } from "./bytes.js";
import { dimensions } from "./declarations.js";
import { element, expression, indexBelow } from "./expressions.js";
import {
  type Declaration,
  type Maker,
  plain,
  PORT_TYPES,
  type Scope,
  SIZED_TYPES,
  sizeOf,
  type Struct,
  weighted,
} from "./scope.js";
import { lengthComment } from "./source.js";
import { instanceOf, structArrayOf } from "./structs.js";

/** A parameter of the top function. */
export interface Port extends Declaration {
  readonly name: string;
  /** Stands at the start of the body. */
  readonly preamble?: Sketch;
}

export interface Parameter extends Port {
  readonly argument: Maker;
}

type Shapes = readonly (readonly number[])[];

export function valueParameter({ random, fresh }: Scope, type = random.pick(PORT_TYPES)): Parameter {
  const name = fresh("a");
  return {
    name,
    text: `${type} ${name}`,
    scalars: [{ name, type, writable: true, isDistinct: true }],
    argument: (caller) => expression(caller, 1),
  };
}

/** Points at a variable, an element or a compound literal. */
export function pointerParameter(scope: Scope): Parameter {
  const { random } = scope;
  const known = scope.arrays.map((array) => array.type).filter((type) => PORT_TYPES.includes(type));
  const [name, type] = [scope.fresh("p"), random.pick([...SIZED_TYPES, ...known])];
  const argument = (caller: Scope): Sketch => {
    const fits = (object: { type?: string; writable: boolean }): boolean => object.writable && object.type === type;
    const places = [
      ...caller.scalars.filter(fits).map((scalar) => scalar.name),
      ...caller.arrays.filter(fits).map((array) => element(caller, array)),
    ];
    return code`&${places.length > 0 ? random.pick(places) : code`(${type}){${expression(caller, 0)}}`}`;
  };
  return { name, text: `${type} *${name}`, scalars: [{ name: `(*${name})`, type, writable: true }], argument };
}

/** Takes any stretch of an array that is long enough. */
export function arrayParameter(scope: Scope, shapes: Shapes): Parameter {
  const { random } = scope;
  const known = scope.arrays.map((array) => array.type).filter((type) => SIZED_TYPES.includes(type));
  const [name, type, lengths] = [
    scope.fresh("m"),
    random.pick(known.length > 0 ? known : SIZED_TYPES),
    random.pick(shapes),
  ];
  const writable = !scope.pure && random.chance(0.7);
  const argument = (caller: Scope): Sketch => {
    const arrays = caller.arrays.filter(
      (array) =>
        array.type === type &&
        array.lengths.length === 1 &&
        array.lengths[0] >= lengths[0] &&
        (array.writable || !writable),
    );
    if (arrays.length === 0) return code`(${type}${dimensions(lengths)}){${expression(caller, 0)}, 5}`;
    const array = random.pick(arrays);
    return code`${array.name} + (${indexBelow(caller, array.lengths[0] - lengths[0] + 1)})`;
  };
  const text = `${writable ? "" : "const "}${type} ${name}${dimensions(lengths)}`;
  return { name, text, arrays: [{ name, type, lengths, writable }], argument };
}

function structParameter(scope: Scope, struct: Struct, byPointer: boolean): Parameter {
  const { random } = scope;
  const [name, writable] = [scope.fresh("r"), !byPointer || !scope.pure];
  const argument: Maker = (caller) => {
    const known = instancesOf(caller, struct, byPointer && writable);
    const literal = code`(${struct.type}){${expression(caller, 0)}, ${expression(caller, 0)}}`;
    return [byPointer ? "&" : "", known.length > 0 && random.chance(0.8) ? random.pick(known).place(caller) : literal];
  };
  const text = `${writable ? "" : "const "}${struct.type} ${byPointer ? "*" : ""}${name}`;
  return { name, text, ...instanceOf(byPointer ? `(*${name})` : name, struct, writable), argument };
}

export function parametersOf(scope: Scope, count: number, shapes: Shapes): Parameter[] {
  const { random, structs } = scope;
  const struct = (): Parameter => {
    const chosen = random.pick(structs);
    // An array cannot cross the ports by value.
    return structParameter(scope, chosen, chosen.members.join().includes("[") || random.chance(0.5));
  };
  const other = (): Parameter =>
    weighted(random, [
      [5, () => valueParameter(scope)],
      [!scope.pure && 3, () => pointerParameter(scope)],
      [2, () => arrayParameter(scope, shapes)],
      [structs.length > 0 && 2, struct],
    ])();
  return [valueParameter(scope), ...range(count - 1).map(other)];
}

export function listOf(parameters: readonly Port[]): Sketch {
  return joined(
    parameters.map(({ text }) => text),
    ", ",
  );
}

export function argumentsOf(parameters: readonly Parameter[], caller: Scope): Sketch {
  // Calls within arguments would multiply the size of the inlined program.
  return joined(
    parameters.map(({ argument }) => argument({ ...caller, callees: [] })),
    ", ",
  );
}

function statedLength({ random }: Scope, name: string, length: number): Sketch {
  const pragma = `#pragma HLS interface ap_memory port=${name} depth=${random.pick([length, `${length - 1} + 1`])}\n`;
  return random.chance(0.5) ? pragma : lengthComment(name, length);
}

/** A pointer whose length is given by a pragma or an option. */
export function sizedPort(scope: Scope): Port {
  const { random } = scope;
  const [name, type, length] = [scope.fresh("m"), random.pick(SIZED_TYPES), random.pick([2, 4, 5, 20])];
  const writable = random.chance(0.7);
  return {
    name,
    text: `${writable ? "" : "const "}${type} *${name}`,
    preamble: statedLength(scope, name, length),
    arrays: [{ name, type, lengths: [length], writable }],
    actions: [byteStatement],
  };
}

/** A pointer whose length must be inferred, so only indices that a mask or a counted loop bounds are used. */
export function inferredPort(scope: Scope): Port {
  const { random } = scope;
  const [name, type, length] = [scope.fresh("m"), random.pick(SIZED_TYPES), random.pick([2, 4, 5, 20])];
  const other = random.pick(SIZED_TYPES.filter((narrower) => sizeOf(narrower) <= sizeOf(type)));
  const place = (pointer: string, count: number): Maker => {
    return (at) => code`${pointer}[${indexBelow(plain(at), count)}]`;
  };
  const sweep: Maker = (at) => {
    const counter = at.fresh("i");
    const header = `for (int ${counter} = 0; ${counter} < ${Math.min(length, 6)}; ${counter}++)`;
    return code`${header} sum += ${name}[${counter}] ^= ${expression(plain(at), 1)};\n`;
  };
  const views = [place(name, length), place(`((${other} *)${name})`, (length * sizeOf(type)) / sizeOf(other))];
  return {
    name,
    text: `${type} *${name}`,
    places: views.slice(0, 1 + random.below(2)).map((view) => ({ writable: true, place: view })),
    actions: [sweep],
  };
}

/** A pointer to one struct or to several, which are copied whole or seen as bytes. */
export function structPort(scope: Scope): Port {
  const { random } = scope;
  const struct = scope.structs.findLast(({ denseSize }) => denseSize !== undefined) ?? random.pick(scope.structs);
  const [name, length] = [scope.fresh("r"), struct.denseSize === undefined ? 1 : random.pick([1, 1, 3])];
  const contents = length > 1 ? structArrayOf(name, struct, length) : instanceOf(`(*${name})`, struct);
  const [{ place }] = contents.instances ?? [];
  const copy: Maker = (at) => {
    const [held, member] = [at.fresh("c"), random.pick(struct.members)];
    const change = optional(code`${held}.${member} += ${expression(at, 1)};\n`);
    return code`{\n${struct.type} ${held} = ${place(at)};\n${change}${place(at)} = ${held};\n}\n`;
  };
  const asBytes: Maker = (at) => byteStatement({ ...at, scalars: [], arrays: [], instances: contents.instances ?? [] });
  return {
    name,
    text: `${struct.type} *${name}`,
    preamble: length > 1 ? statedLength(scope, name, length) : "",
    ...contents,
    actions: [copy, asBytes, byteStatement],
  };
}
