// Storage that is seen at another width: through casts, packed structs, and the functions of string.h.
import { code, type Sketch } from "../sketch.js";
import { arrayVariable, line } from "./declarations.js";
import { condition, expression, indexBelow } from "./expressions.js";
import {
  combined,
  type Declaration,
  type Maker,
  plain,
  reading,
  type Scope,
  SIZED_TYPES,
  sizeOf,
  type Storage,
} from "./scope.js";
import { denseStructType } from "./structs.js";

/** Bytes that all have a meaning, and may take any value. */
interface Region {
  readonly address: Sketch;
  readonly size: number;
  /** What its address is a multiple of. */
  readonly grain: number;
  readonly writable: boolean;
  readonly isDistinct?: boolean;
}

function regionsOf(scope: Scope): Region[] {
  const objects = [
    ...scope.scalars.map((scalar) => ({ ...scalar, address: `&${scalar.name}`, lengths: [] })),
    ...scope.arrays.map((array) => ({ ...array, address: array.name })),
  ];
  return [
    ...objects.flatMap(({ type = "", lengths, ...object }) => {
      const grain = sizeOf(type);
      return SIZED_TYPES.includes(type) ? { ...object, grain, size: lengths.reduce((a, b) => a * b, grain) } : [];
    }),
    ...scope.instances.flatMap(({ struct: { denseSize: size }, place, writable }) =>
      size === undefined ? [] : { address: code`&${place(scope)}`, size, grain: 1, writable },
    ),
  ];
}

/** A call of memcpy, memmove, memset or memcmp, or an access at a narrower width. */
export function byteStatement(scope: Scope): Sketch {
  const { random } = scope;
  const regions = regionsOf(scope);
  const writable = regions.filter((region) => region.writable);
  if (writable.length === 0) return "";
  const [to, from] = [random.pick(writable), random.pick(regions)];
  const unit = random.chance(0.4) ? Math.min(to.grain, from.grain) : 1;
  const most = 1 + random.below(Math.min(to.size, from.size, 12) / unit);
  const count = random.chance(0.4) ? most * unit : code`(${indexBelow(plain(scope), most + 1)}) * ${unit}`;
  const start = ({ address, size }: Region): Sketch => {
    const offset = indexBelow(plain(scope), Math.floor(size / unit) - most + 1);
    return random.chance(0.4) ? address : code`(${`uint${unit * 8}_t`} *)${address} + (${offset})`;
  };
  const narrowed = ({ address, size, grain }: Region): Sketch => {
    const type = random.pick(SIZED_TYPES.filter((other) => sizeOf(other) <= grain));
    return code`((${type} *)${address})[${indexBelow(plain(scope), size / sizeOf(type))}]`;
  };
  const copy = to !== from && to.isDistinct && from.isDistinct ? "memcpy" : "memmove";
  return random.pick([
    () => code`${copy}(${start(to)}, ${start(from)}, ${count});\n`,
    () => code`${copy}(${start(to)}, ${start(from)}, ${count});\n`,
    () => code`memset(${start(to)}, ${expression(scope, 0)}, ${count});\n`,
    () => code`sum += memcmp(${start(to)}, ${start(from)}, ${count}) ${random.pick(["<", ">", "=="])} 0;\n`,
    () => code`${narrowed(to)} ${random.pick(["=", "+=", "^="])} ${expression(scope, 1)};\n`,
    () => code`sum += ${narrowed(from)};\n`,
  ])();
}

/** An aligned array, with a pointer of another type to it, and a packed struct laid over it at any byte. */
export function reinterpreted(scope: Scope, storage: Storage): Declaration {
  const { random } = scope;
  const [type, other, view] = [random.pick(SIZED_TYPES), random.pick(SIZED_TYPES), scope.fresh("w")];
  const header = denseStructType(scope, true);
  const [struct] = header.structs ?? [];
  const needed = struct.denseSize ?? 0;
  const size = 8 * (Math.ceil(needed / 8) + random.below(3));
  const own = arrayVariable(scope, storage, type, [size / sizeOf(type)], "_Alignas(8) ");
  const name = own.arrays?.[0].name ?? "";
  const overlay: Maker = (at) =>
    code`(*(${struct.type} *)((char *)${name} + (${indexBelow(plain(at), size - needed + 1)})))`;
  return combined([
    header,
    own,
    {
      text: line(`${storage}${other} *${view} = (${other} *)${name}`),
      arrays: [{ name: view, type: other, lengths: [size / sizeOf(other)], writable: true }],
      places: [{ writable: true, place: (at) => code`${overlay(at)}.${random.pick(struct.members)}` }],
      actions: [byteStatement],
    },
  ]);
}

const WORDS = ['""', '"a"', '"ab"', '"abc"', '"ba"', '"cab"', '"\\377b"'];
const CAPACITY = 8;

/** Two strings. Nothing writes the last byte of either, so that both always end. */
export function strings(scope: Scope, storage: Storage): Declaration {
  const { random, fresh } = scope;
  const names = [fresh("z"), fresh("z")];
  const some = (): string => random.pick(names);
  const word: Maker = (at) =>
    random.chance(0.5) ? random.pick(WORDS) : code`${condition(at, 0)} ? ${random.pick(WORDS)} : ${random.pick(WORDS)}`;
  const text: Maker = (at) => (random.chance(0.5) ? some() : word(at));
  const letter: Maker = (at) => code`'a' + (${expression(at, 0)} & 3)`;
  const count: Maker = (at) => indexBelow(at, CAPACITY);
  const sign = (): string => random.pick(["< 0", "> 0", "== 0"]);
  const search: Maker = (at) => {
    const name = some();
    const call = random.pick([
      code`${random.pick(["strchr", "strrchr"])}(${name}, ${letter(at)})`,
      code`memchr(${name}, ${letter(at)}, ${count(at)})`,
      code`strstr(${name}, ${word(at)})`,
    ]);
    const found = fresh("q");
    return code`{\nconst char *${found} = ${call};\nsum += ${found} ? ${found} - ${name} : 9;\n}\n`;
  };
  const change: Maker = (at) => {
    const [to, from] = random.shuffled(names);
    return random.pick([
      () => code`strcpy(${to}, ${random.chance(0.5) ? from : word(at)});\n`,
      () => code`strncpy(${to}, ${from}, ${count(at)});\n`,
      () => code`if (strlen(${to}) < ${CAPACITY - 3}) strcat(${to}, ${word(at)});\n`,
      () => `strncat(${to}, ${from}, ${CAPACITY - 1} - strlen(${to}));\n`,
    ])();
  };
  return {
    text: names.map((name) => line(`${storage}char ${name}[${CAPACITY}] = ${random.pick(WORDS)}`)),
    places: [{ writable: true, place: (at) => code`${some()}[${indexBelow(plain(at), CAPACITY - 1)}]` }],
    callees: [
      reading(
        (at) => code`strlen(${text(at)})`,
        (at) => code`strnlen(${some()}, ${count(at)})`,
        (at) => code`strcmp(${some()}, ${text(at)}) ${sign()}`,
        (at) => code`strncmp(${some()}, ${text(at)}, ${count(at)}) ${sign()}`,
      ),
    ],
    actions: [search, change],
  };
}
