// Struct types, with every means of changing their layout, and what a variable of one brings into scope.
import { range, sumOf } from "../../src/support/collections.js";
import { code, optional } from "../sketch.js";
import { indexBelow } from "./expressions.js";
import {
  type Declaration,
  plain,
  PORT_TYPES,
  reading,
  type Scope,
  SIZED_TYPES,
  sizeOf,
  type Struct,
  weighted,
} from "./scope.js";

type Contents = Omit<Declaration, "text">;

interface Field extends Omit<Struct, "type"> {
  readonly text: string;
}

function scalarField(name: string, type: string, attribute = ""): Field {
  const denseSize = SIZED_TYPES.includes(type) && !attribute ? sizeOf(type) : undefined;
  const text = `${type} ${name}${attribute};`;
  return { text, members: [name], addressable: [{ name, type }], denseSize, hasBool: type === "_Bool" };
}

function arrayField(name: string, type: string, length: number): Field {
  return {
    text: `${type} ${name}[${length}];`,
    members: range(length).map((index) => `${name}[${index}]`),
    addressable: [{ name, type, length }],
    denseSize: length * sizeOf(type),
    hasBool: false,
  };
}

function bitField({ random }: Scope, name: string): Field {
  const type = random.pick([...SIZED_TYPES, "signed", "unsigned", "unsigned long long", "long long"]);
  const most = SIZED_TYPES.includes(type) ? sizeOf(type) * 8 : type.includes("long") ? 64 : 32;
  const gap = random.chance(0.15) ? `unsigned : ${random.pick([0, 3])}; ` : "";
  return {
    text: `${gap}${type} ${name} : ${1 + random.below(most)};`,
    members: [name],
    addressable: [],
    hasBool: false,
  };
}

function structField(name: string, { type, members, hasBool }: Struct): Field {
  return { text: `${type} ${name};`, members: members.map((inner) => `${name}.${inner}`), addressable: [], hasBool };
}

function anyField(scope: Scope, name: string): Field {
  const { random, structs } = scope;
  return weighted(random, [
    [8, () => scalarField(name, random.pick(PORT_TYPES))],
    [5, () => bitField(scope, name)],
    [2, () => arrayField(name, random.pick(SIZED_TYPES), 2 + random.below(2))],
    [1, () => scalarField(name, random.pick(SIZED_TYPES), ` __attribute__((aligned(${random.pick([4, 8])})))`)],
    [structs.length > 0 && 2, () => structField(name, random.pick(structs))],
  ])();
}

const LAYOUTS = {
  natural: (body: string) => `${body};\n`,
  aligned: (body: string) => `${body} __attribute__((aligned(16)));\n`,
  packed: (body: string) => `${body} __attribute__((packed));\n`,
  pack1: (body: string) => `#pragma pack(push, 1)\n${body};\n#pragma pack(pop)\n`,
  pack2: (body: string) => `#pragma pack(2)\n${body};\n#pragma pack()\n`,
};

function define(scope: Scope, fields: readonly Field[], layout: keyof typeof LAYOUTS, isDense = false): Declaration {
  const type = `struct ${scope.fresh("s")}`;
  const struct: Struct = {
    type,
    members: fields.flatMap(({ members }) => members),
    addressable: layout.startsWith("pack") ? [] : fields.flatMap(({ addressable }) => addressable),
    denseSize: isDense ? sumOf(fields, ({ denseSize = 0 }) => denseSize) : undefined,
    hasBool: fields.some(({ hasBool }) => hasBool),
  };
  const offsets = fields.flatMap(({ addressable }) => addressable.map(({ name }) => `offsetof(${type}, ${name})`));
  const figures = [`sizeof(${type})`, `_Alignof(${type})`, ...offsets];
  const text = optional(LAYOUTS[layout](`${type} { ${fields.map((field) => field.text).join(" ")} }`));
  return { text, structs: [struct], callees: [reading(({ random }) => random.pick(figures))] };
}

function namesOf({ random }: Scope): string[] {
  return ["w", "x", "y", "z"].slice(random.below(3));
}

export function structType(scope: Scope): Declaration {
  const fields = namesOf(scope).map((name) => anyField(scope, name));
  const others = ["aligned", "packed", "pack1", "pack2"] as const;
  return define(scope, fields, scope.random.chance(0.5) ? "natural" : scope.random.pick(others));
}

/** One without padding: it is packed, or its members are of one width. */
export function denseStructType(scope: Scope, isPacked = scope.random.chance(0.5)): Declaration {
  const { random } = scope;
  const size = sizeOf(random.pick(SIZED_TYPES));
  const types = SIZED_TYPES.filter((type) => isPacked || sizeOf(type) === size);
  const fields = namesOf(scope).map((name) =>
    random.chance(0.2) ? arrayField(name, random.pick(types), 2) : scalarField(name, random.pick(types)),
  );
  return define(scope, fields, isPacked ? random.pick(["packed", "pack1"] as const) : "natural", true);
}

/** `name` is any text that means a struct. */
export function instanceOf(name: string, struct: Struct, writable = true): Contents {
  const typeOf = (member: string): string | undefined => struct.addressable.find((own) => own.name === member)?.type;
  return {
    scalars: struct.members.map((member) => ({ name: `${name}.${member}`, type: typeOf(member), writable })),
    arrays: struct.addressable.flatMap(({ name: member, type, length }) =>
      length === undefined ? [] : [{ name: `${name}.${member}`, type, lengths: [length], writable }],
    ),
    instances: [{ struct, writable, place: () => name }],
  };
}

export function structArrayOf(name: string, struct: Struct, length: number): Contents {
  const { type, members } = struct;
  return {
    arrays: [{ name, type, lengths: [length], members, writable: true }],
    instances: [{ struct, writable: true, place: (scope) => code`${name}[${indexBelow(plain(scope), length)}]` }],
  };
}
