// What each pointer may point to (Andersen, "Program Analysis and Specialization for the C Programming Language"). It
// tells members apart, follows values within a block, and joins them over all writes to a variable and all calls of a
// function. Whenever a part turns out to need collapsing, it starts again.
import type { Call, ConstantPointer, Program, ProgramBlock, ProgramNode, Step } from "../../ir/program.js";
import type { ScalarShape } from "../../ir/shape.js";
import { obtain } from "../../support/collections.js";
import { divisorOf } from "./divisors.js";
import { type Part, Parts, spanOf } from "./parts.js";
import {
  addTarget,
  ALIGNED,
  type Alignment,
  alignmentAfter,
  gcd,
  isPart,
  NOTHING,
  partsIn,
  shifted,
  type Target,
  type Targets,
  UNALIGNED,
  unionOf,
} from "./targets.js";

const POINTER_BYTES = 8;

/** By node. */
export interface BlockPointers {
  readonly targets: readonly Targets[];
  readonly divisors: readonly number[];
}

/** How the accesses of a collapsed part cut it. */
export interface Granularity {
  /** The bytes that every access starts and ends on a multiple of. */
  readonly grain: number;
  readonly widest: number;
}

type Cell = Map<Target, Alignment>;

export class PointsTo {
  readonly blocks = new Map<ProgramBlock, BlockPointers>();
  readonly variables = new Map<number, Cell>();
  /** What the scalar parts hold. */
  readonly contents = new Map<Part, Cell>();
  /** The objects whose addresses are integers somewhere. */
  readonly exposed = new Set<number>();
  readonly granularities = new Map<Part, Granularity>();
  /** The parts with storage of their own that are read, and those that are written. */
  readonly read = new Set<Part>();
  readonly written = new Set<Part>();
  /** What all collapsed parts together hold. */
  private readonly bytes: Cell = new Map();
  private readonly divisors = new Map<number, number>();
  private readonly initialized = new Set<number>();
  private readonly movedNulls = new Set<ProgramNode>();
  private changed = false;

  constructor(
    private readonly program: Program,
    readonly parts: Parts,
  ) {}

  /** Gives whether it holds for the parts as they now are. */
  solve(): boolean {
    const { functions, parameters } = this.program;
    const before = this.parts.collapsed.size;
    for (const parameter of parameters) if ("variable" in parameter) this.divisors.set(parameter.variable, 1);
    do {
      this.changed = false;
      for (const { blocks } of functions) for (const block of blocks) this.visit(block);
    } while ((this.changed as boolean) || this.findMovedNulls());
    return this.parts.collapsed.size === before;
  }

  of(block: ProgramBlock): BlockPointers {
    return this.blocks.get(block) ?? { targets: [], divisors: [] };
  }

  /** The functions that a call may lead to. */
  calleesOf(block: ProgramBlock, { callee, args }: Call): number[] {
    if (callee !== undefined) return [callee];
    // A function may take no notice of some arguments.
    const fits = (index: number): boolean => this.program.functions[index].parameters.length < args.length;
    return [...this.of(block).targets[args[0]].keys()].filter((target) => typeof target === "number").filter(fits);
  }

  /** The parts that an access through a pointer with these targets may touch, with its alignment in each. */
  accessed(targets: Targets, shape: ScalarShape): Map<Part, Alignment> {
    const { parts } = this;
    const reached = new Map<Part, Alignment>();
    for (const [target, alignment] of targets) {
      // An address may be anywhere in its object.
      if (target === "address")
        for (const object of this.exposed) addTarget(reached, parts.enclose(parts.root(object), Infinity), alignment);
      if (!isPart(target)) continue;
      const move = parts.access(target, shape);
      addTarget(reached, move.to, alignmentAfter(target, alignment, parts.collapsed.has(target), move));
    }
    return reached;
  }

  /** Code that only measures its output moves a null pointer, and subtracts. Gives whether there is more of that. */
  private findMovedNulls(): boolean {
    const before = this.movedNulls.size;
    for (const [{ nodes }, { targets }] of this.blocks)
      for (const node of nodes)
        if (node.kind === "offset" && targets[node.args[0]].size === 0) this.movedNulls.add(node);
    return this.movedNulls.size > before;
  }

  private visit(block: ProgramBlock): void {
    const { nodes, writes, exit } = block;
    const [targets, divisors]: [Targets[], number[]] = [[], []];
    const found = { targets, divisors };
    this.blocks.set(block, found);
    for (const node of nodes) {
      targets.push(this.evaluate(node, nodes, found));
      divisors.push(
        node.kind === "read"
          ? (this.divisors.get(node.variable) ?? 0)
          : divisorOf(
              node,
              node.args.map((arg) => divisors[arg]),
              nodes,
            ),
      );
    }
    for (const { variable, value } of writes) this.assign(variable, targets[value], divisors[value]);
    if (exit.kind !== "call") return;
    const args = exit.args.slice(Number(exit.callee === undefined));
    for (const callee of this.calleesOf(block, exit)) {
      const { parameters, results } = this.program.functions[callee];
      parameters.forEach((variable, at) => this.assign(variable, targets[args[at]], divisors[args[at]]));
      exit.results.forEach((variable, at) =>
        this.assign(variable, this.variables.get(results[at]) ?? NOTHING, this.divisors.get(results[at]) ?? 0),
      );
    }
  }

  private assign(variable: number, targets: Targets, divisor: number): void {
    if (targets.size > 0)
      this.flow(
        obtain(this.variables, variable, () => new Map()),
        targets,
      );
    const old = this.divisors.get(variable) ?? 0;
    const joined = gcd(old, divisor);
    if (joined === old) return;
    this.divisors.set(variable, joined);
    this.changed = true;
  }

  private flow(into: Cell, targets: Targets): void {
    for (const [target, alignment] of targets) if (addTarget(into, target, alignment)) this.changed = true;
  }

  private evaluate(node: ProgramNode, nodes: readonly ProgramNode[], { targets, divisors }: BlockPointers): Targets {
    const [first, second, third] = node.args;
    const constantAt = (at: number): number | undefined =>
      nodes[at].kind === "const" ? Number(nodes[at].value) : undefined;
    switch (node.kind) {
      case "read":
        return this.variables.get(node.variable) ?? NOTHING;
      case "select":
        return unionOf([targets[second], targets[third]]);
      case "slice":
        return functionsIn(targets[first]);
      case "address":
        return this.addressOf(node.object);
      case "function":
        return new Map([[node.function, ALIGNED]]);
      case "member":
        return this.stepped(targets[first], node, 0, 0);
      case "offset": {
        if (this.movedNulls.has(node)) return new Map([["moved-null", UNALIGNED]]);
        const count = constantAt(second);
        return this.stepped(targets[first], node, count ?? 0, count === undefined ? divisors[second] : 0);
      }
      case "to-integer":
        return functionsIn(this.expose(targets[first]));
      case "to-pointer":
        return new Map([...targets[first], [nodes[first].kind === "const" ? "literal" : "address", UNALIGNED]]);
      case "fetch":
        return unionOf(this.touch(targets[first], node.shape, this.read).map((part) => this.load(part, node.shape)));
      case "put":
        for (const part of this.touch(targets[first], node.shape, this.written)) this.store(part, targets[second]);
        return NOTHING;
      case "span":
        this.covered(targets[first], constantAt(second));
        return NOTHING;
      case "fill":
        this.covered(targets[first], constantAt(third));
        return NOTHING;
      case "copy":
        this.copy(
          ...([first, second].map((arg) => this.covered(targets[arg], constantAt(third))) as [Part[][], Part[][]]),
        );
        return NOTHING;
      default:
        return NOTHING;
    }
  }

  /** The pointers that an object starts with count from when its address is first taken. */
  private addressOf(object: number): Targets {
    const root = this.parts.root(object);
    if (!this.initialized.has(object)) {
      this.initialized.add(object);
      this.changed = true;
      for (const [offset, pointer] of this.program.objects[object].pointers ?? []) {
        const { part } = this.parts.locate(root, offset);
        // A union that starts as a pointer is a word that holds none.
        const holdsIt =
          part.shape.kind === "scalar" &&
          (part.shape.isPointer || ("function" in pointer.base && part.shape.size === POINTER_BYTES));
        this.store(holdsIt ? part : this.parts.enclose(part, 0), this.targetsOf(pointer));
      }
    }
    return new Map([[root, ALIGNED]]);
  }

  private targetsOf({ base, steps }: ConstantPointer): Targets {
    if ("function" in base) return new Map([[base.function, ALIGNED]]);
    const start: Targets = "object" in base ? this.addressOf(base.object) : new Map([["literal", UNALIGNED]]);
    return steps.reduce((targets, step) => this.stepped(targets, step, step.count, 0), start);
  }

  /** The step's count is `count` more than a multiple of `divisor`. */
  private stepped(targets: Targets, step: Step, count: number, divisor: number): Targets {
    const { parts } = this;
    const moved: Cell = new Map();
    for (const [target, alignment] of targets) {
      if (isPart(target)) {
        const move = parts.step(target, step);
        const start = alignmentAfter(target, alignment, parts.collapsed.has(target), move);
        addTarget(
          moved,
          move.to,
          parts.collapsed.has(move.to) ? shifted(start, divisor * move.perElement, count * move.perElement) : ALIGNED,
        );
      } else if (step.kind === "member") addTarget(moved, target, shifted(alignment, 0, step.offset));
      else addTarget(moved, target, shifted(alignment, divisor * step.stride, count * step.stride));
    }
    return moved;
  }

  /** The same pointer as an integer. */
  private expose(targets: Targets): Targets {
    const numbers: Cell = new Map();
    for (const [target, alignment] of targets) {
      if (isPart(target) && !this.exposed.has(target.object)) {
        this.exposed.add(target.object);
        this.changed = true;
      }
      // The index just past a member's array is also that of its start in the next struct, so it names no one address.
      if (isPart(target) && target.parent && target.parent.count > 1 && spanOf(target) > this.parts.unitOf(target))
        this.parts.enclose(target.parent, 0);
      if (!isPart(target)) addTarget(numbers, target, alignment);
      else addTarget(numbers, "address", !target.parent && this.parts.collapsed.has(target) ? alignment : UNALIGNED);
    }
    return numbers;
  }

  private touch(targets: Targets, shape: ScalarShape, users: Set<Part>): Part[] {
    return [...this.accessed(targets, shape)].map(([part, { modulus, residue }]) => {
      users.add(part);
      if (!this.parts.collapsed.has(part)) return part;
      const { grain = 0, widest = 0 } = this.granularities.get(part) ?? {};
      this.granularities.set(part, {
        grain: [shape.size, modulus, residue].reduce(gcd, grain),
        widest: Math.max(widest, shape.size),
      });
      return part;
    });
  }

  private load(part: Part, { size, isPointer }: Pick<ScalarShape, "size" | "isPointer">): Targets {
    if (!this.parts.collapsed.has(part)) return this.contents.get(part) ?? NOTHING;
    if (size !== POINTER_BYTES) return NOTHING;
    return isPointer
      ? unionOf([this.bytes, new Map([["address", this.bytes.get("address") ?? ALIGNED]])])
      : functionsIn(this.bytes);
  }

  private store(part: Part, targets: Targets): void {
    if (targets.size === 0) return;
    if (this.parts.collapsed.has(part)) this.flow(this.bytes, this.expose(targets));
    else
      this.flow(
        obtain(this.contents, part, () => new Map()),
        targets,
      );
  }

  /** For each target, the parts that a copy or a fill of `length` bytes may cover. */
  private covered(targets: Targets, length: number | undefined): Part[][] {
    const { parts } = this;
    const objects = targets.has("address") ? [...this.exposed] : [];
    return [...partsIn(targets), ...objects.map((object) => parts.root(object))].map((part) => {
      if (length !== undefined && length > spanOf(part) && part.parent)
        return parts.storedIn(parts.enclose(part, length));
      return parts.storedIn(length === undefined && part.repeat === 1 ? parts.root(part.object) : part);
    });
  }

  /** Coarse, since copies become accesses before anything is built. Pointers pass through plain bytes too. */
  private copy(destinations: readonly Part[][], sources: readonly Part[][]): void {
    const isWord = ({ shape }: Part): boolean => shape.kind === "scalar" && shape.size === POINTER_BYTES;
    const contentsOf = (part: Part): Targets => this.load(part, { size: POINTER_BYTES });
    for (const to of destinations) {
      for (const from of sources) {
        if (to.length === from.length && to.every((part, at) => isWord(part) === isWord(from[at]))) {
          to.forEach((part, at) => this.store(part, contentsOf(from[at])));
          continue;
        }
        this.flow(this.bytes, functionsIn(unionOf(from.map(contentsOf))));
        for (const part of to.filter(isWord))
          this.store(part, unionOf([functionsIn(this.bytes), ...from.map(contentsOf)]));
      }
    }
  }
}

function functionsIn(targets: Targets): Targets {
  return targets.size === 0 ? NOTHING : new Map([...targets].filter(([target]) => typeof target === "number"));
}

/** `parts` keeps what earlier analyses have collapsed. */
export function analyzePointers(program: Program, parts = new Parts(program.objects)): PointsTo {
  for (;;) {
    const analysis = new PointsTo(program, parts);
    if (analysis.solve()) return analysis;
  }
}
