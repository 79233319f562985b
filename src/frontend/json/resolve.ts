// Turns the names of a JSON graph into the indices of the IR.
import {
  type Behavior,
  type Block,
  COMPARISONS,
  type Exit,
  type Memory,
  type Node,
  type Port,
  type Variable,
} from "../../ir/behavior.js";
import { BIT, formatType, type IntType, wrap } from "../../ir/types.js";
import type { SourceLocation } from "../../support/errors.js";
import { parseInteger } from "../../support/integers.js";
import type { JsonPath } from "../../support/json.js";
import { didYouMean } from "../../support/suggest.js";
import type { JsonBlock, JsonExit, JsonGraph, JsonInteger, JsonNode } from "./schema.js";

export interface Reading {
  /** In bits. */
  readonly widest: number;
  /** The place of what states none. */
  locate(path: JsonPath): SourceLocation | undefined;
  refuse(path: JsonPath, message: string): Error;
}

interface Resolved {
  readonly behavior: Behavior;
  /** By block and node of the behaviour, the node's place in the file's list. */
  readonly origins: readonly (readonly number[])[];
}

class Names {
  readonly indices = new Map<string, number>();

  constructor(
    private readonly what: string,
    private readonly reading: Reading,
  ) {}

  declare(name: string, path: JsonPath): void {
    if (this.indices.has(name)) throw this.reading.refuse(path, `repeats the ${this.what} '${name}'`);
    this.indices.set(name, this.indices.size);
  }

  find(name: string, path: JsonPath): number {
    const index = this.indices.get(name);
    if (index !== undefined) return index;
    throw this.reading.refuse(path, `names no ${this.what}: '${name}'${didYouMean(name, this.indices.keys())}`);
  }
}

function locationOf(at: string | undefined): { location?: SourceLocation } {
  if (at === undefined) return {};
  const parts = at.split(":");
  const [line, column] = parts.splice(-2).map(Number);
  return { location: { file: parts.join(":"), line, column } };
}

/** Finds the node that a name stands for in the current block. */
type ValueFinder = (name: string, path: JsonPath) => number;

class Resolver {
  private readonly variables: Variable[] = [];
  private readonly memories: Memory[] = [];
  private readonly origins: number[][] = [];
  private readonly names: Readonly<Record<"variable" | "memory" | "block" | "node", Names>>;

  constructor(private readonly reading: Reading) {
    const names = (what: string): Names => new Names(what, reading);
    this.names = { variable: names("variable"), memory: names("memory"), block: names("block"), node: names("node") };
  }

  run(graph: JsonGraph): Resolved {
    this.declareStorage(graph);
    const [inputs, outputs] = [this.ports(graph, "inputs"), this.ports(graph, "outputs")];
    graph.blocks.forEach(({ id }, index) => this.names.block.declare(id, ["blocks", index, "id"]));
    const blocks = graph.blocks.map((block, index) => this.block(block, ["blocks", index]));
    const { variables, memories, origins } = this;
    const behavior = { name: graph.name, inputs, outputs, variables, memories, blocks, ...this.hints(graph) };
    return { behavior, origins };
  }

  private hints({ pipeline }: JsonGraph): Pick<Behavior, "pipeline"> {
    if (!pipeline) return {};
    return {
      pipeline: { ii: pipeline.ii, location: locationOf(pipeline.at).location ?? this.reading.locate(["pipeline"]) },
    };
  }

  private declareStorage({ variables = [], memories = [] }: JsonGraph): void {
    variables.forEach(({ id, name = id, initial = 0, isReturnAddress, ...written }, index) => {
      const path = ["variables", index];
      const type = this.type(written.type, path);
      this.names.variable.declare(id, [...path, "id"]);
      const value = this.integer(initial, type, [...path, "initial"]);
      this.variables.push({ name, type, initial: value, ...(isReturnAddress && { isReturnAddress }) });
    });
    memories.forEach(({ id, name = id, size, initial = [], external = false, ...written }, index) => {
      const path = ["memories", index];
      const type = this.type(written.type, path);
      this.names.memory.declare(id, [...path, "id"]);
      if (initial.length > size) throw this.reading.refuse([...path, "initial"], `has more than ${size} words`);
      const words = initial.map((word, at) => this.integer(word, type, [...path, "initial", at]));
      this.memories.push({ name, type, size, initial: words, external });
    });
  }

  /** A port that names no variable has the one of its own name, which need not be declared. */
  private ports(graph: JsonGraph, direction: "inputs" | "outputs"): Port[] {
    const [names, held] = [new Names("port", this.reading), new Names("variable", this.reading)];
    return (graph[direction] ?? []).map(({ name, variable, ...written }, index) => {
      const path = [direction, index];
      const type = this.type(written.type, path);
      names.declare(name, [...path, "name"]);
      if (direction === "inputs") held.declare(variable ?? name, [...path, "variable"]);
      if (variable === undefined && !this.names.variable.indices.has(name)) {
        this.names.variable.declare(name, path);
        this.variables.push({ name, type, initial: 0n });
      }
      return { name, type, variable: this.names.variable.find(variable ?? name, [...path, "variable"]) };
    });
  }

  private block({ id, name = id, nodes: written = [], writes = [], exit, loop, at }: JsonBlock, path: JsonPath): Block {
    const nodes: Node[] = [];
    const origins: number[] = [];
    const values = new Map<string, number>();
    const add = (label: string, node: Node, origin: number): number => {
      values.set(label, nodes.length);
      origins.push(origin);
      return nodes.push(node) - 1;
    };
    const valueOf: ValueFinder = (label, where) => values.get(label) ?? add(label, this.read(label, where, values), 0);
    written.forEach((node, index) => {
      this.names.node.declare(node.id, [...path, "nodes", index, "id"]);
      add(node.id, this.node(node, [...path, "nodes", index], valueOf), index);
    });
    this.origins.push(origins);
    return {
      name,
      nodes,
      writes: writes.map(({ variable, value }, index) => ({
        variable: this.names.variable.find(variable, [...path, "writes", index, "variable"]),
        value: valueOf(value, [...path, "writes", index, "value"]),
      })),
      exit: this.exit(exit ?? { kind: "return" }, [...path, "exit"], valueOf),
      ...(loop && { loop }),
      ...locationOf(at),
    };
  }

  /** A name that no earlier node of the block has is a variable's. */
  private read(name: string, path: JsonPath, values: ReadonlyMap<string, number>): Node {
    const { indices } = this.names.variable;
    const variable = indices.get(name);
    if (variable !== undefined) return { kind: "read", type: this.variables[variable].type, args: [], variable };
    const hint = didYouMean(name, [...values.keys(), ...indices.keys()]);
    throw this.reading.refuse(path, `names neither an earlier node of its block nor a variable: '${name}'${hint}`);
  }

  private node(node: JsonNode, path: JsonPath, valueOf: ValueFinder): Node {
    const typeOr = (usual?: IntType): IntType =>
      node.type === undefined && usual ? usual : this.type(node.type, path);
    const args = "args" in node ? node.args.map((arg, index) => valueOf(arg, [...path, "args", index])) : [];
    const base = { args, ...(node.name !== undefined && { name: node.name }), ...locationOf(node.at) };
    const operation = (): Pick<Node, "args" | "location"> & { id: string } => ({
      ...base,
      id: node.id,
      location: base.location ?? this.reading.locate(path),
    });
    switch (node.kind) {
      case "const":
        return {
          ...base,
          kind: "const",
          type: typeOr(),
          value: this.integer(node.value, typeOr(), [...path, "value"]),
        };
      case "read": {
        const variable = this.names.variable.find(node.variable, [...path, "variable"]);
        return { ...base, kind: "read", type: typeOr(this.variables[variable].type), variable };
      }
      case "slice":
        return { ...base, kind: "slice", type: typeOr(), offset: node.offset ?? 0 };
      case "concat":
        return { ...base, kind: "concat", type: typeOr() };
      case "load":
      case "store": {
        const memory = this.names.memory.find(node.memory, [...path, "memory"]);
        return { ...operation(), kind: node.kind, type: typeOr(this.memories[memory].type), memory };
      }
      default:
        return { ...operation(), kind: node.kind, type: typeOr(COMPARISONS.has(node.kind) ? BIT : undefined) };
    }
  }

  private exit(exit: JsonExit, path: JsonPath, valueOf: ValueFinder): Exit {
    const block = (name: string, key: string): number => this.names.block.find(name, [...path, key]);
    if (exit.kind === "return") return exit;
    if (exit.kind === "jump") return { ...exit, target: block(exit.target, "target") };
    return {
      ...exit,
      condition: valueOf(exit.condition, [...path, "condition"]),
      whenTrue: block(exit.whenTrue, "whenTrue"),
      whenFalse: block(exit.whenFalse, "whenFalse"),
    };
  }

  private type(text: string | undefined, owner: JsonPath): IntType {
    if (text === undefined) throw this.reading.refuse([...owner, "type"], "is missing");
    const width = Number(text.slice(1));
    if (width <= this.reading.widest) return { width, signed: text.startsWith("s") };
    throw this.reading.refuse([...owner, "type"], `is wider than the limit of ${this.reading.widest} bits`);
  }

  private integer(written: JsonInteger, type: IntType, path: JsonPath): bigint {
    const value = parseInteger(String(written));
    if (value !== null && wrap(value, type) === value) return value;
    throw this.reading.refuse(path, `does not fit in ${formatType(type)}`);
  }
}

export function resolveGraph(graph: JsonGraph, reading: Reading): Resolved {
  return new Resolver(reading).run(graph);
}
