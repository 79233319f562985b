// JSON graphs with one array of the largest size allowed.
import type { JsonGraph, JsonNode } from "../src/frontend/json/schema.js";
import { range } from "../src/support/collections.js";
import { Random } from "../src/support/random.js";

export const ARRAY_KINDS = ["external", "ram", "rom", "initialised-ram"] as const;
export type ArrayKind = (typeof ARRAY_KINDS)[number];

/** Returns the word at `from` and, unless the array is a ROM, then writes `value` at `to`. Words have 32 bits. */
export function arrayGraph(kind: ArrayKind, size: number): JsonGraph {
  const random = new Random(1);
  const hasContents = kind === "rom" || kind === "initialised-ram";
  const initial = range(hasContents ? size : 0).map(() => random.below(2 ** 32));
  const store: JsonNode[] = [
    { id: "always", kind: "const", type: "u1", value: 1 },
    { id: "put", kind: "store", memory: "words", args: ["to", "value", "always"] },
  ];
  return {
    version: 1,
    name: "large",
    inputs: ["from", "to", "value"].map((name) => ({ name, type: "u32" })),
    outputs: [{ name: "return", type: "u32" }],
    memories: [{ id: "words", type: "u32", size, initial, external: kind === "external" }],
    blocks: [
      {
        id: "entry",
        nodes: [{ id: "get", kind: "load", memory: "words", args: ["from"] }, ...(kind === "rom" ? [] : store)],
        writes: [{ variable: "return", value: "get" }],
      },
    ],
  };
}
