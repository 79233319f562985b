// Writes a behaviour as a JSON graph, with one node on each line.
import type { Behavior, Block, Exit, Node, Port } from "../../ir/behavior.js";
import { operationIds } from "../../ir/extract-dataflow.js";
import { formatType } from "../../ir/types.js";
import type { Diagnostic, SourceLocation } from "../../support/errors.js";
import type { JsonBlock, JsonExit, JsonGraph, JsonInteger, JsonNode } from "./schema.js";

/** Gives each wanted name once, and numbers its repeats. */
function namer(taken: Iterable<string> = []): (wanted: string) => string {
  const used = new Set(["", ...taken]);
  const counts = new Map<string, number>();
  return (wanted) => {
    let [name, count] = [wanted, counts.get(wanted) ?? 1];
    while (used.has(name)) name = `${wanted}_${++count}`;
    counts.set(wanted, count);
    used.add(name);
    return name;
  };
}

function idsOf(things: readonly { readonly name: string }[]): string[] {
  const fresh = namer();
  return things.map(({ name }) => fresh(name));
}

function naming(id: string, name: string): { id: string; name?: string } {
  return name === id ? { id } : { id, name };
}

function integer(value: bigint): JsonInteger {
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

function place(location: SourceLocation | undefined): string | undefined {
  return location && `${location.file}:${location.line}:${location.column}`;
}

type Ids = Readonly<Record<"variables" | "memories" | "blocks", readonly string[]>>;

/** By block and node. Operations have the ids that reports give them. */
function nodeIds(behavior: Behavior, { variables }: Ids): string[][] {
  const given = operationIds(behavior);
  const fresh = namer(given.flatMap((ids) => [...ids.values()]));
  const wanted = (node: Node): string => (node.kind === "read" ? variables[node.variable] : node.kind);
  return behavior.blocks.map(({ nodes }, block) =>
    nodes.map((node, index) => given[block].get(index) ?? fresh(wanted(node))),
  );
}

function nodeOf(node: Node, id: string, values: readonly string[], ids: Ids): JsonNode {
  const type = formatType(node.type);
  const args = node.args.map((arg) => values[arg]);
  const origin = { name: node.name, at: place(node.location) };
  switch (node.kind) {
    case "const":
      return { id, kind: node.kind, type, value: integer(node.value), ...origin };
    case "read":
      return { id, kind: node.kind, type, variable: ids.variables[node.variable], ...origin };
    case "slice":
      return { id, kind: node.kind, type, args, offset: node.offset, ...origin };
    case "load":
    case "store":
      return { id, kind: node.kind, type, args, memory: ids.memories[node.memory], ...origin };
    default:
      return { id, kind: node.kind, type, args, ...origin };
  }
}

function exitOf(exit: Exit, values: readonly string[], { blocks }: Ids): JsonExit {
  if (exit.kind === "return") return exit;
  if (exit.kind === "jump") return { ...exit, target: blocks[exit.target] };
  const [whenTrue, whenFalse] = [blocks[exit.whenTrue], blocks[exit.whenFalse]];
  return { kind: "branch", condition: values[exit.condition], whenTrue, whenFalse, probability: exit.probability };
}

function blockOf(block: Block, id: string, values: readonly string[], ids: Ids): JsonBlock {
  return {
    ...naming(id, block.name),
    at: place(block.location),
    loop: block.loop,
    nodes: block.nodes.map((node, index) => nodeOf(node, values[index], values, ids)),
    writes: block.writes.map(({ variable, value }) => ({ variable: ids.variables[variable], value: values[value] })),
    exit: exitOf(block.exit, values, ids),
  };
}

function graphOf(behavior: Behavior): JsonGraph {
  const { variables, memories, blocks, pipeline } = behavior;
  const ids = { variables: idsOf(variables), memories: idsOf(memories), blocks: idsOf(blocks) };
  const values = nodeIds(behavior, ids);
  const ports = (list: readonly Port[]): JsonGraph["inputs"] =>
    list.map(({ name, type, variable }) => ({ name, type: formatType(type), variable: ids.variables[variable] }));
  return {
    version: 1,
    name: behavior.name,
    pipeline: pipeline && { ii: pipeline.ii, at: place(pipeline.location) },
    inputs: ports(behavior.inputs),
    outputs: ports(behavior.outputs),
    variables: variables.map(({ name, type, initial, isReturnAddress }, index) => ({
      ...naming(ids.variables[index], name),
      type: formatType(type),
      initial: integer(initial),
      isReturnAddress,
    })),
    memories: memories.map(({ name, type, size, initial, external }, index) => ({
      ...naming(ids.memories[index], name),
      type: formatType(type),
      size,
      external,
      initial: initial.map(integer),
    })),
    blocks: blocks.map((block, index) => blockOf(block, ids.blocks[index], values[index], ids)),
  };
}

function holdsRecords(value: unknown): boolean {
  return Array.isArray(value) && typeof value[0] === "object";
}

/** A list of records, and a record that holds one, take several lines. All else takes one. */
function layOut(value: unknown, indent: string): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if (Array.isArray(value) && !holdsRecords(value)) return `[${value.map((item) => JSON.stringify(item)).join(", ")}]`;
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  const parts = entries.map(([key, item]) => (isList ? "" : `"${key}": `) + layOut(item, inner));
  if (!isList && !entries.some(([, item]) => holdsRecords(item))) return `{ ${parts.join(", ")} }`;
  const lines = `\n${inner}${parts.join(`,\n${inner}`)}\n${indent}`;
  return isList ? `[${lines}]` : `{${lines}}`;
}

export function printGraph(behavior: Behavior, notes: readonly Diagnostic[] = []): string {
  return `${layOut({ ...graphOf(behavior), notes: notes.length > 0 ? notes : undefined }, "")}\n`;
}
