// Pointers that change their object. Whatever is shrunk away, each points at enough elements of an object that outlives it.
import { range } from "../../src/support/collections.js";
import { code, joined, optional, type Sketch } from "../sketch.js";
import { arrayVariable, line, scalarVariable } from "./declarations.js";
import { condition, expression, indexBelow } from "./expressions.js";
import {
  combined,
  type Declaration,
  extended,
  type Maker,
  plain,
  reading,
  type Scope,
  SIZED_TYPES,
  type Storage,
  weighted,
} from "./scope.js";

/** The pointers of a family have one type and the same possible targets, so that any can be copied to any other. */
interface Family {
  readonly scope: Scope;
  readonly storage: Storage;
  readonly type: string;
  /** The name of a plain pointer. */
  readonly first: string;
  /** A constant address. */
  readonly initial: () => string;
}

/** Where a pointer of a family is kept. */
interface Slot extends Declaration {
  /** Never gives null. */
  readonly read: Maker;
  readonly write: (scope: Scope, address: Sketch) => Sketch;
}

function slotAt(text: Sketch, place: Maker): Slot {
  return { text, read: place, write: (scope, address) => code`${place(scope)} = ${address}` };
}

function inVariable({ storage, type, initial }: Family, name: string): Slot {
  return slotAt(line(`${storage}${type} *${name} = ${initial()}`), () => name);
}

function inArray({ scope, storage, type, initial }: Family, name: string): Slot {
  const length = 2 + scope.random.below(3);
  const text = line(`${storage}${type} *${name}[${length}] = {${range(length).map(initial).join(", ")}}`);
  return slotAt(text, (at) => code`${name}[${indexBelow(plain(at), length)}]`);
}

function inStruct({ scope, storage, type, initial }: Family, name: string): Slot {
  const items = range(2).map((count) => `{${count}, ${initial()}}`);
  const text = line(`${storage}struct { uint8_t count; ${type} *to; } ${name}[2] = {${items.join(", ")}}`);
  const holder: Maker = (at) => code`${name}[${indexBelow(plain(at), 2)}]`;
  const copy: Maker = (at) => code`${holder(at)} = ${holder(at)};\n`;
  return { ...slotAt(text, (at) => code`${holder(at)}.to`), actions: scope.random.chance(0.5) ? [copy] : [] };
}

function behindPointer(family: Family, name: string): Slot {
  const { scope, storage, type, first } = family;
  const second = scope.fresh("p");
  const text = [inVariable(family, second).text, line(`${storage}${type} **${name} = &${second}`)];
  const move: Maker = (at) => code`${name} = ${condition(at, 0)} ? &${first} : &${second};\n`;
  return { ...slotAt(text, () => `(*${name})`), actions: [move] };
}

function converted(holder: string): (family: Family, name: string) => Slot {
  return ({ type, storage, initial }, name) => ({
    text: line(`${storage}${holder} ${name} = (${holder})${initial()}`),
    read: () => `((${type} *)${name})`,
    write: (_, address) => code`${name} = (${holder})${address}`,
  });
}

function nullable({ scope, storage, type, first, initial }: Family, name: string): Slot {
  return {
    text: line(`${storage}${type} *${name} = ${scope.random.chance(0.5) ? "NULL" : initial()}`),
    read: () => `(${name} ? ${name} : ${first})`,
    write: (at, address) => code`${name} = ${condition(at, 0)} ? ${address} : NULL`,
    callees: [reading(({ random }) => random.pick([`!${name}`, `${name} != NULL`, `${name} && *${name}`]))],
  };
}

function copiedAsBytes(family: Family, name: string): Slot {
  const write: Slot["write"] = (_, address) => code`memcpy(&${name}, &(${family.type} *){${address}}, sizeof ${name})`;
  return { ...inVariable(family, name), write };
}

const SLOTS = [
  inVariable,
  inArray,
  inStruct,
  behindPointer,
  converted("void *"),
  converted("uintptr_t"),
  nullable,
  copiedAsBytes,
];

/** The addresses of `extent` writable elements in a row. */
function addressesIn({ scalars, arrays }: Scope, type: string, extent: number, onlyStatic: boolean): Maker[] {
  const fits = (object: (typeof scalars)[number]): boolean =>
    object.writable && object.type === type && (!onlyStatic || object.isStatic === true);
  const rows = arrays.filter((array) => fits(array) && array.lengths[array.lengths.length - 1] >= extent);
  return [
    ...(extent > 1 ? [] : scalars.filter(fits).map((scalar) => () => `&${scalar.name}`)),
    ...rows.map(({ name, lengths }) => (at: Scope): Sketch => {
      const limits = [...lengths.slice(0, -1), lengths[lengths.length - 1] - extent + 1];
      return code`&${name}${limits.map((limit) => code`[${indexBelow(plain(at), limit)}]`)}`;
    }),
  ];
}

export function pointerFamily(scope: Scope, storage: Storage): Declaration {
  const { random, fresh } = scope;
  const known = [...scope.scalars, ...scope.arrays].flatMap(({ type = "" }) =>
    SIZED_TYPES.includes(type) ? type : [],
  );
  const [type, extent] = [random.pick(known.length > 0 ? known : SIZED_TYPES), random.pick([1, 1, 2, 3])];
  const own = combined([
    arrayVariable(scope, storage, type, [extent + random.pick([1, 2, 17])]),
    extent > 1 ? arrayVariable(scope, storage, type, [extent]) : scalarVariable(scope, storage, type),
  ]);
  const starts = [
    ...(own.arrays ?? []).flatMap(({ name, lengths }) => [name, `&${name}[${lengths[0] - extent}]`]),
    ...(own.scalars ?? []).map(({ name }) => `&${name}`),
  ];
  const family: Family = { scope, storage, type, first: fresh("p"), initial: () => random.pick(starts) };
  const slots = [
    inVariable(family, family.first),
    ...range(1 + random.below(2)).map(() => random.pick(SLOTS)(family, fresh("p"))),
  ];
  const targets = addressesIn(extended(scope, own), type, extent, storage !== "");
  const held: Maker = (at) => random.pick(slots).read(at);
  const address: Maker = (at) =>
    weighted<() => Sketch>(random, [
      [6, () => random.pick(targets)(at)],
      [2, () => held(at)],
      [2, () => code`(${condition(plain(at), 0)} ? ${random.pick(targets)(at)} : ${held(at)})`],
      [1, () => code`(${type} *)(${random.pick(["void *", "uintptr_t", "char *"])})${random.pick(targets)(at)}`],
    ])();
  const pointee: Maker = (at) => {
    const index = indexBelow(plain(at), extent);
    if (random.chance(0.1)) return code`(*(${type} *)((uintptr_t)${held(at)} + (${index}) * sizeof(${type})))`;
    return extent > 1 ? code`${held(at)}[${index}]` : code`(*${held(at)})`;
  };
  const place = { writable: true, place: pointee };
  return combined([
    own,
    ...slots,
    {
      text: "",
      places: [place, place],
      arrays: [{ name: family.first, type, lengths: [extent], writable: true }],
      callees: [reading((at) => code`${held(at)} ${random.pick(["==", "!="])} ${address(at)}`)],
      actions: slots.map(
        ({ write }) =>
          (at: Scope) =>
            code`${write(at, address(at))};\n`,
      ),
    },
  ]);
}

/** Two pointers that move in one array, so that they may be ordered and subtracted. */
export function cursors(scope: Scope, storage: Storage): Declaration {
  const { random, fresh } = scope;
  const [type, length, names] = [random.pick(SIZED_TYPES), random.pick([3, 4, 8, 20]), [fresh("p"), fresh("p")]];
  const own = arrayVariable(scope, storage, type, [length]);
  const start = own.arrays?.[0].name ?? "";
  const some = (): string => random.pick(names);
  const pair = (): string[] => random.shuffled([...names, start]).slice(1);
  const move: Maker = (at) => {
    const name = some();
    return random.pick([
      () => code`${name} = ${start} + (${indexBelow(at, length)});\n`,
      () => `if (++${name} == ${start} + ${length}) ${name} = ${start};\n`,
      () => `if (${name} > ${start}) sum += *${name}--;\n`,
      () =>
        code`if (${name} < &${start}[${length - 1}]) *${name}++ = ${expression({ ...plain(at), scalars: [] }, 0)};\n`,
      () => `${name} += (${some()} - ${name}) / 2;\n`,
    ])();
  };
  const declarators = names.map((name) => `*${name} = ${start} + ${random.below(length)}`);
  return combined([
    own,
    {
      text: optional(code`${storage}${type} ${joined(declarators, ", ")};\n`),
      scalars: names.map((name) => ({ name: `(*${name})`, type, writable: true })),
      callees: [
        reading(
          () => pair().join(random.pick([" < ", " <= ", " > ", " >= ", " == "])),
          () => pair().join(" - "),
          () => `(char *)${pair().join(" - (char *)")}`,
          () => `(uintptr_t)${pair().join(" - (uintptr_t)")}`,
        ),
      ],
      actions: [move, move],
    },
  ]);
}
