// Whole structs and unions: copies, pointers to them, and links between them.
import { range } from "../../src/support/collections.js";
import { code, joined, optional, type Sketch } from "../sketch.js";
import { braces, initialValue, line, structVariable } from "./declarations.js";
import { condition, constant, expression, indexBelow } from "./expressions.js";
import {
  combined,
  type Declaration,
  extended,
  type Instance,
  type Maker,
  plain,
  reading,
  type Scope,
  SIZED_TYPES,
  sizeOf,
  type Storage,
  type Struct,
} from "./scope.js";
import { block } from "./statements.js";
import { instanceOf, structType } from "./structs.js";

export function instancesOf({ instances }: Scope, struct: Struct, toWrite = false): Instance[] {
  return instances.filter((instance) => instance.struct === struct && (instance.writable || !toWrite));
}

function containerOf(pointer: Sketch, type: string, member: string): Sketch {
  return code`((${type} *)((char *)(${pointer}) - offsetof(${type}, ${member})))`;
}

function copyOf(struct: Struct): Maker {
  return (scope) => {
    const { random } = scope;
    const some = (toWrite = false): Sketch => random.pick(instancesOf(scope, struct, toWrite)).place(scope);
    const held = scope.fresh("c");
    return random.pick([
      () => code`${some(true)} = ${some()};\n`,
      () => code`${some(true)} = ${condition(scope, 0)} ? ${some()} : ${some()};\n`,
      () => code`${some(true)} = (${struct.type}){.${random.pick(struct.members)} = ${expression(scope, 1)}};\n`,
      () => code`memmove(&${some(true)}, &${some()}, sizeof(${struct.type}));\n`,
      () => code`memset(&${some(true)}, 0, sizeof(${struct.type}));\n`,
      () => code`{\n${struct.type} ${held} = ${some()};\n${some(true)} = ${some()};\n${some(true)} = ${held};\n}\n`,
    ])();
  };
}

/** Structs of one type that are copied to each other, and a pointer that goes from one to another. */
export function structCopies(outer: Scope, storage: Storage): Declaration {
  const type = outer.structs.length > 0 && outer.random.chance(0.7) ? { text: "" } : structType(outer);
  const typed = extended(outer, type);
  const struct = typed.structs[typed.structs.length - 1];
  const own = combined([[], [outer.random.pick([2, 3])]].map((shape) => structVariable(typed, storage, struct, shape)));
  // A static pointer must not be left pointing at a local.
  const targets = instancesOf(extended(storage ? { ...typed, instances: [] } : typed, own), struct, true);
  const [first, pointer] = [own.instances?.[0].place(outer) ?? "", outer.fresh("r")];
  const address: Maker = (scope) => {
    const [place, member] = [scope.random.pick(targets).place(scope), scope.random.pick(struct.addressable)];
    if (struct.addressable.length === 0 || scope.random.chance(0.6)) return code`&${place}`;
    return containerOf(code`&${place}.${member.name}`, struct.type, member.name);
  };
  return combined([
    type,
    own,
    {
      text: line(code`${storage}${struct.type} *${pointer} = &${first}`),
      ...instanceOf(`(*${pointer})`, struct),
      actions: [copyOf(struct), (scope) => code`${pointer} = ${address(scope)};\n`],
    },
  ]);
}

/** Two unions of one type. The first member covers the others, so that every byte has a value. */
export function unions(scope: Scope, storage: Storage): Declaration {
  const { random, fresh } = scope;
  const [type, wide, narrow] = [`union ${fresh("u")}`, random.pick(SIZED_TYPES), random.pick(SIZED_TYPES)];
  const struct = scope.structs.findLast(({ hasBool }) => !hasBool);
  const size = struct ? `sizeof(${struct.type}) > 8 ? sizeof(${struct.type}) : 8` : "8";
  const fields = [
    `uint8_t b[${size}];`,
    `${wide} w[${8 / sizeOf(wide)}];`,
    `${narrow} n;`,
    `${random.pick(["signed", "unsigned"])} f : ${1 + random.below(32)};`,
    struct ? `${struct.type} s;` : "struct { uint16_t low, high; };",
  ];
  const members = ["f", ...(struct?.members.map((member) => `s.${member}`) ?? ["low", "high"])];
  const names = [fresh("n"), fresh("n")];
  const declare = (name: string): Declaration => ({
    text: line(code`${storage}${type} ${name} = {${braces([8], scope, () => constant(scope))}}`),
    scalars: [
      { name: `${name}.n`, type: narrow, writable: true },
      ...members.map((member) => ({ name: `${name}.${member}`, writable: true })),
    ],
    arrays: [{ name: `${name}.w`, type: wide, lengths: [8 / sizeOf(wide)], writable: true }],
    places: [
      { writable: true, place: (at) => code`${name}.b[(uint8_t)${expression(plain(at), 0)} % sizeof ${name}.b]` },
    ],
  });
  const copy: Maker = () => `${random.shuffled(names).join(" = ")};\n`;
  return combined([{ text: optional(`${type} { ${fields.join(" ")} };\n`), actions: [copy] }, ...names.map(declare)]);
}

/** A list whose links change, and may form a cycle. An intrusive one links members, and finds their structs by offset. */
export function linkedList(scope: Scope, storage: Storage): Declaration {
  const { random, fresh } = scope;
  const [item, pool, loose, head] = [`struct ${fresh("item")}`, fresh("pool"), fresh("loose"), fresh("head")];
  const [isIntrusive, length, value] = [random.chance(0.4), 2 + random.below(3), random.pick(SIZED_TYPES)];
  const link = isIntrusive ? `struct ${fresh("link")}` : item;
  const types = isIntrusive
    ? `${link} { ${link} *next; };\n${item} { ${value} value; ${link} link; };\n`
    : `${item} { ${value} value; ${link} *next; };\n`;
  const linkOf = (node: Sketch): Sketch => code`&${node}${isIntrusive ? ".link" : ""}`;
  const valueOf = (pointer: string): Sketch => [isIntrusive ? containerOf(pointer, item, "link") : pointer, "->value"];
  const node = (next: Sketch): Sketch =>
    code`{${initialValue(scope, storage)}, ${isIntrusive ? ["{", next, "}"] : next}}`;
  const nodes = range(length).map((at) => node(linkOf(at + 1 < length ? `${pool}[${at + 1}]` : loose)));
  const someNode: Maker = (at) => (random.chance(0.25) ? loose : code`${pool}[${indexBelow(plain(at), length)}]`);
  const someLink: Maker = (at) => (random.chance(0.2) ? "NULL" : linkOf(someNode(at)));
  const walk: Maker = (at) => {
    const [cursor, left] = [fresh("q"), fresh("i")];
    const body = block(extended(at, { places: [{ writable: true, place: () => valueOf(cursor) }] }), 0);
    const header = `for (${link} *${cursor} = ${head}; ${cursor} && ${left}--; ${cursor} = ${cursor}->next)`;
    return code`{\nint ${left} = ${length + 1};\n${header} {\nsum += ${valueOf(cursor)};\n${body}}\n}\n`;
  };
  const push: Maker = (at) => {
    const added = fresh("q");
    return code`{\n${link} *${added} = ${linkOf(someNode(at))};\n${added}->next = ${head};\n${head} = ${added};\n}\n`;
  };
  const relink: Maker = (at) =>
    random.pick([
      () => code`(${linkOf(someNode(at))})->next = ${someLink(at)};\n`,
      () => code`${head} = ${head} ? ${head}->next : ${someLink(at)};\n`,
      () => code`${someNode(at)} = ${someNode(at)};\n`,
      () => push(at),
    ])();
  return {
    text: [
      optional(types),
      line(code`${storage}${item} ${loose} = ${node("NULL")}`),
      line(code`${storage}${item} ${pool}[${length}] = {${joined(nodes, ", ")}}`),
      line(code`${storage}${link} *${head} = ${linkOf(`${pool}[0]`)}`),
    ],
    places: [{ writable: true, place: (at) => code`${someNode(at)}.value` }],
    callees: [
      reading(
        () => code`${head} != NULL ? ${valueOf(head)} : 7`,
        () => code`${head} && ${head}->next ? ${valueOf(`${head}->next`)} : 5`,
        (at) => code`${head} == ${someLink(at)}`,
      ),
    ],
    actions: [walk, relink],
  };
}
