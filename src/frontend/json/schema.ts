// What a JSON graph may say.
import { z } from "zod/v3";
import { OPERATION_KINDS } from "../../ir/behavior.js";
import { listOf, numberIn, record, saying } from "../../support/shape.js";

const MOST_WORDS = 2 ** 20;
const WHOLE = `must be an integer; beyond 2^53, write it as a string such as "0xFFFFFFFFFFFFFFFF"`;

function count(least: number, most: number): z.ZodNumber {
  return numberIn(least, most, `must be a whole number from ${least} to ${most}`).int();
}

function oneOf(kinds: readonly string[]): { errorMap: z.ZodErrorMap } {
  const message = `must be one of ${kinds.join(", ")}`;
  return { errorMap: ({ code }) => ({ message: code === "invalid_type" ? "must be an object" : message }) };
}

const text = z.string(saying("must be a string"));
const id = text.min(1, "must not be empty");
const type = z.string(saying('must be a type such as "s16" or "u1"')).regex(/^[su][1-9]\d*$/);
const integer = z.union(
  [
    numberIn(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER, WHOLE).int(),
    z.string(saying(WHOLE)).regex(/^-?(\d+|0x[\da-fA-F]+|0b[01]+)$/),
  ],
  saying(WHOLE),
);
const at = z.string(saying('must be a place such as "fir.c:12:5"')).regex(/:[1-9]\d{0,8}:[1-9]\d{0,8}$/);

const named = { id, name: text.optional() };
// DOT allows a node, and so an operation or a port, to have the empty name.
const nodeBase = { ...named, id: text, type: type.optional(), at: at.optional() };
const args = listOf(text);

const node = z.discriminatedUnion(
  "kind",
  [
    record({ ...nodeBase, kind: z.literal("const"), value: integer }),
    record({ ...nodeBase, kind: z.literal("read"), variable: id }),
    record({ ...nodeBase, kind: z.literal("slice"), args, offset: count(0, MOST_WORDS).optional() }),
    record({ ...nodeBase, kind: z.enum(["load", "store"]), args, memory: id }),
    record({ ...nodeBase, kind: z.enum(["concat", ...OPERATION_KINDS]), args }),
  ],
  oneOf(["const", "read", "slice", "concat", "load", "store", ...OPERATION_KINDS]),
);

const probability = numberIn(0, 1, "must be a number from 0 to 1").optional();
const exit = z.discriminatedUnion(
  "kind",
  [
    record({ kind: z.literal("return") }),
    record({ kind: z.literal("jump"), target: id }),
    record({ kind: z.literal("branch"), condition: id, whenTrue: id, whenFalse: id, probability }),
  ],
  oneOf(["return", "jump", "branch"]),
);

const interval = z.union(
  [numberIn(1, Number.MAX_VALUE, "must be a whole number from 1").int(), z.literal("min")],
  saying('must be a whole number or "min"'),
);

const loop = record({
  trips: numberIn(0, Number.MAX_VALUE, "must be a number, at least 0").optional(),
  pipeline: interval.optional(),
});

const block = record({
  ...named,
  nodes: listOf(node).optional(),
  writes: listOf(record({ variable: id, value: text })).optional(),
  exit: exit.optional(),
  loop: loop.optional(),
  at: at.optional(),
});

const port = record({ name: text, type, variable: id.optional() });

const flag = z.boolean(saying("must be true or false")).optional();

const variable = record({ ...named, type, initial: integer.optional(), isReturnAddress: flag });

const memory = record({
  ...named,
  type,
  size: count(1, MOST_WORDS),
  initial: listOf(integer).optional(),
  external: flag,
});

const position = count(1, Number.MAX_SAFE_INTEGER).nullable();

export const notesSchema = listOf(
  record({
    code: text,
    message: text,
    file: text.nullable(),
    line: position,
    column: position,
    excerpt: text.optional(),
  }),
);

export const graphSchema = record({
  $schema: text.optional(),
  version: z.literal(1, saying("must be 1, the only version that this release reads")),
  name: id,
  pipeline: record({ ii: interval, at: at.optional() }).optional(),
  inputs: listOf(port).optional(),
  outputs: listOf(port).optional(),
  variables: listOf(variable).optional(),
  memories: listOf(memory).optional(),
  blocks: listOf(block).min(1, "must not be empty"),
  notes: notesSchema.optional(),
});

export type JsonGraph = z.infer<typeof graphSchema>;
export type JsonBlock = z.infer<typeof block>;
export type JsonNode = z.infer<typeof node>;
export type JsonExit = z.infer<typeof exit>;
export type JsonInteger = z.infer<typeof integer>;
