// Gives each part of an object its variable or memory. A pointer takes two, for its tag and its index. A collapsed part
// takes one for each lane of words, so that its widest access takes one cycle.
import { constant, type Value } from "../../ir/builder.js";
import type { ConstantPointer, ProgramObject } from "../../ir/program.js";
import { ProgramBuilder, type Tables } from "../../ir/program-builder.js";
import { isReference, readScalar, type ScalarShape, wordShape, writeScalar } from "../../ir/shape.js";
import type { IntType } from "../../ir/types.js";
import { obtain, range } from "../../support/collections.js";
import { inputError } from "../../support/errors.js";
import { offsetOf, type Part } from "../analysis/parts.js";
import type { PointsTo } from "../analysis/points-to.js";
import { ALIGNED, gcd, isPart, NOTHING, type Target, type Targets } from "../analysis/targets.js";
import { INDEX, indexType, type Pointer, PointerArithmetic, type Tags } from "./pointers.js";

/** The bytes of all lanes together. */
const WIDEST_ROW = 8;

/** Where some words are kept. What nothing writes is a constant, or a memory that becomes a table. */
export type Bank = { readonly type: IntType } & (
  { readonly variable: number } | { readonly memory: number } | { readonly constant: Value }
);

export type Storage =
  | { readonly kind: "scalars"; readonly bank: Bank }
  | { readonly kind: "pointers"; readonly tags: Bank; readonly indices: Bank; readonly targets: Targets }
  /** Word n of the part is in lane n modulo their number. */
  | { readonly kind: "bytes"; readonly lanes: readonly Bank[]; readonly wordSize: number };

export function isPort({ role }: ProgramObject): boolean {
  return role === "value" || role === "pointee";
}

export function loadWord(builder: ProgramBuilder, bank: Bank, index: Value): Value {
  if ("memory" in bank) return builder.load(bank.memory, index);
  return "variable" in bank ? builder.read(bank.variable) : bank.constant;
}

export function storeWord(builder: ProgramBuilder, bank: Bank, index: Value, value: Value, enable: Value): void {
  if ("memory" in bank) builder.store(bank.memory, index, value, enable);
  else if ("variable" in bank && enable.constant !== 0n)
    builder.write(
      bank.variable,
      enable.constant ? value : builder.select(enable, value, builder.read(bank.variable), bank.type),
    );
}

function nextPowerOfTwo(count: number): number {
  return 2 ** Math.ceil(Math.log2(count));
}

export class StoragePlan {
  private readonly storages = new Map<Part, Storage>();
  /** Computes on constants only. */
  private readonly arithmetic: PointerArithmetic;

  constructor(
    private readonly tables: Tables,
    private readonly pointers: PointsTo,
    private readonly tags: Tags,
    private readonly result: number | undefined,
  ) {
    this.arithmetic = new PointerArithmetic(new ProgramBuilder(), pointers.parts, tags);
  }

  of(part: Part): Storage {
    return obtain(this.storages, part, () => this.create(part));
  }

  /** A pointer in a struct that crosses the ports stays inside. */
  crosses({ object, shape }: Part): boolean {
    return isPort(this.pointers.parts.objects[object]) && !isReference(shape);
  }

  private create(part: Part): Storage {
    const { parts, contents } = this.pointers;
    const object = parts.objects[part.object];
    const { name, shape, count, isInArray } = part;
    if (isPort(object) && !this.crosses(part) && !this.pointers.written.has(part)) {
      const message = `'${name}': a port cannot carry a pointer, and the function does not set this one; call the function from one that takes the data itself`;
      throw inputError("unsupported-port", message, object.location);
    }
    if (shape.kind === "struct" || (parts.collapsed.has(part) && !isPort(object))) return this.lanes(part, object);
    const size = isInArray ? count : undefined;
    const targets = contents.get(part) ?? NOTHING;
    if (targets.size > 0) {
      const [tags, indices]: bigint[][] = [[], []];
      for (const [offset, pointer] of object.pointers ?? []) {
        const place = parts.locate(parts.root(part.object), offset);
        if (place.part !== part) continue;
        const { tag, index } = this.evaluate(pointer);
        [tags[place.instance], indices[place.instance]] = [tag.constant ?? 0n, index.constant ?? 0n];
      }
      return {
        kind: "pointers",
        targets,
        tags: this.bank(part, `${name}_target`, this.tags.typeFor(targets), size, tags),
        indices: this.bank(part, name, indexType(targets), size, indices),
      };
    }
    const { image } = object;
    const words = image?.length
      ? range(count).map((instance) => readScalar(image, offsetOf(part, instance), shape))
      : [];
    const bank = this.bank(part, name, shape.type, size, words);
    // A port keeps the width of its words, whatever else it is seen as.
    return parts.collapsed.has(part)
      ? { kind: "bytes", lanes: [bank], wordSize: shape.size }
      : { kind: "scalars", bank };
  }

  private lanes(part: Part, object: ProgramObject): Storage {
    const { name, shape, count } = part;
    const size = count * shape.size;
    const { grain = 1, widest = 1 } = this.pointers.granularities.get(part) ?? {};
    const wordSize = gcd(grain, WIDEST_ROW);
    const words = Math.max(1, Math.ceil(size / wordSize));
    const lanes = nextPowerOfTwo(Math.min(words, Math.min(widest, WIDEST_ROW) / wordSize));
    const [rows, word, bytes] = [Math.ceil(words / lanes), wordShape(wordSize), this.bytesOf(part, object)];
    const bankOf = (lane: number): Bank => {
      const initial = range(bytes.length > 0 ? rows : 0).map((row) =>
        readScalar(bytes, (row * lanes + lane) * wordSize, word),
      );
      return this.bank(part, lanes > 1 ? `${name}_lane${lane}` : name, word.type, rows > 1 ? rows : undefined, initial);
    };
    return { kind: "bytes", lanes: range(lanes).map(bankOf), wordSize };
  }

  /** The instances of a part after reset, one after another. */
  private bytesOf(part: Part, { image, pointers }: ProgramObject): Uint8Array {
    if (!image?.length) return new Uint8Array();
    const { parts } = this.pointers;
    const whole = pointers?.size ? image.slice() : image;
    const address: ScalarShape = wordShape(8);
    for (const [offset, pointer] of pointers ?? []) {
      if (parts.locate(parts.root(part.object), offset).part === part)
        writeScalar(whole, offset, address, this.arithmetic.address(this.evaluate(pointer)).constant ?? 0n);
    }
    const { size } = part.shape;
    const bytes = new Uint8Array(part.count * size);
    for (const instance of range(part.count))
      bytes.set(whole.subarray(offsetOf(part, instance)).subarray(0, size), instance * size);
    return bytes;
  }

  private evaluate({ base, steps }: ConstantPointer): Pointer {
    const { arithmetic } = this;
    const { parts } = this.pointers;
    let target: Target = "object" in base ? parts.root(base.object) : "literal";
    const only = (): Targets => new Map([[target, ALIGNED]]);
    let pointer = arithmetic.to(target, only(), constant("number" in base ? base.number : 0n, indexType(only())));
    for (const step of steps) {
      if (isPart(target)) target = parts.step(target, step).to;
      pointer = arithmetic.step(pointer, step, constant(BigInt(step.count), INDEX), only());
    }
    return pointer;
  }

  /** Without a size it is a single word. */
  private bank(
    part: Part,
    name: string,
    type: IntType,
    size: number | undefined,
    words: readonly (bigint | undefined)[],
  ): Bank {
    const { variables, memories } = this.tables;
    const object = this.pointers.parts.objects[part.object];
    const initial = Array.from(words.slice(0, words.findLastIndex(Boolean) + 1), (word) => word ?? 0n);
    if (size !== undefined)
      return { type, memory: memories.push({ name, type, size, initial, external: this.crosses(part) }) - 1 };
    const isFixed = !isPort(object) && (!this.pointers.written.has(part) || (object.isConst && object.image));
    if (isFixed) return { type, constant: constant(initial.at(0) ?? 0n, type) };
    const isDeclared = object.role !== "temporary" && part.object !== this.result;
    return { type, variable: variables.push({ name, type, initial: initial.at(0) ?? 0n, isDeclared }) - 1 };
  }
}
