// A JSON graph in the shape of a whole C program: shared functions with loops, branches and an array each.
import type { JsonBlock, JsonExit, JsonGraph, JsonNode } from "../src/frontend/json/schema.js";
import { range } from "../src/support/collections.js";
import { Random } from "../src/support/random.js";

const KINDS = ["add", "add", "add", "sub", "xor", "and", "or", "mul"] as const;
const LOCALS = 4;
const TRIPS = 5;
const BRANCHES = 3;

const jump = (target: string): JsonExit => ({ kind: "jump", target });

/** One function of about 13 blocks and 100 operations. It is called from two places, and returns by branching. */
function functionBlocks(name: string, random: Random): JsonBlock[] {
  const locals = range(LOCALS).map((at) => `${name}_v${at}`);
  const [counter, address, words] = [`${name}_i`, `${name}_return`, `${name}_words`];
  const constant = (id: string, value: number, type = "u32"): JsonNode => ({ id, kind: "const", type, value });
  const work = (id: string, exit: (test: string) => JsonExit): JsonBlock => {
    const values = [...locals, counter, "sum"];
    const nodes: JsonNode[] = [{ id: `${id}_word`, kind: "load", memory: words, args: [random.pick(values)] }];
    values.push(`${id}_word`);
    for (const at of range(3 + random.below(8))) {
      const args = [values[values.length - 1 - random.below(2)], random.pick(values)];
      nodes.push({ id: `${id}_${at}`, kind: random.pick(KINDS), type: "u32", args });
      values.push(`${id}_${at}`);
    }
    const [other, last] = values.slice(-2);
    nodes.push(
      { id: `${id}_test`, kind: "lt", args: [other, random.pick(locals)] },
      { id: `${id}_store`, kind: "store", memory: words, args: [counter, last, `${id}_test`] },
    );
    return { id, nodes, writes: [{ variable: random.pick(locals), value: last }], exit: exit(`${id}_test`) };
  };
  const body = range(BRANCHES).flatMap((at) => {
    const [whenTrue, whenFalse] = [`${name}_then${at}`, `${name}_else${at}`];
    const next = (): JsonExit => jump(at + 1 < BRANCHES ? `${name}_if${at + 1}` : `${name}_latch`);
    const test = work(`${name}_if${at}`, (condition) => ({ kind: "branch", condition, whenTrue, whenFalse }));
    return [test, work(whenTrue, next), work(whenFalse, next)];
  });
  const call = (site: number): JsonBlock => ({
    id: `${name}_call${site}`,
    nodes: [constant(`${name}_site${site}`, site, "u1"), constant(`${name}_zero${site}`, 0)],
    writes: [
      { variable: address, value: `${name}_site${site}` },
      { variable: counter, value: `${name}_zero${site}` },
      ...locals.map((variable, at) => ({ variable, value: at % 2 ? "sum" : "x" })),
    ],
    exit: jump(`${name}_if0`),
  });
  const latch: JsonBlock = {
    id: `${name}_latch`,
    nodes: [
      constant(`${name}_one`, 1),
      constant(`${name}_trips`, TRIPS),
      { id: `${name}_next`, kind: "add", type: "u8", args: [counter, `${name}_one`] },
      { id: `${name}_again`, kind: "lt", args: [`${name}_next`, `${name}_trips`] },
      { id: `${name}_sum`, kind: "add", type: "u32", args: ["sum", random.pick(locals)] },
    ],
    writes: [
      { variable: counter, value: `${name}_next` },
      { variable: "sum", value: `${name}_sum` },
    ],
    exit: { kind: "branch", condition: `${name}_again`, whenTrue: `${name}_if0`, whenFalse: `${name}_end` },
  };
  return [call(0), call(1), ...body, latch];
}

/** Calls each function in turn, and then each again in another order. */
export function programGraph(functions: number): JsonGraph {
  const random = new Random(1);
  const names = range(functions).map((at) => `f${at}`);
  const calls = [...names.map((name) => `${name}_call0`), ...random.shuffled(names).map((name) => `${name}_call1`)];
  const after = (call: string): string => calls.at(calls.indexOf(call) + 1) ?? "end";
  const ends = names.map((name): JsonBlock => {
    const [whenFalse, whenTrue] = [0, 1].map((site) => after(`${name}_call${site}`));
    return { id: `${name}_end`, exit: { kind: "branch", condition: `${name}_return`, whenTrue, whenFalse } };
  });
  return {
    version: 1,
    name: "whole",
    inputs: [{ name: "x", type: "u32" }],
    outputs: [{ name: "sum", type: "u32" }],
    variables: names.flatMap((name) => [
      ...range(LOCALS).map((at) => ({ id: `${name}_v${at}`, type: "u32" })),
      { id: `${name}_i`, type: "u8" },
      { id: `${name}_return`, type: "u1", isReturnAddress: true },
    ]),
    memories: names.map((name) => ({ id: `${name}_words`, type: "u32", size: random.pick([8, 32, 64, 256]) })),
    blocks: [...names.flatMap((name) => functionBlocks(name, random)), ...ends, { id: "end" }],
  };
}
