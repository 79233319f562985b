// Reads and writes through a pointer. With several targets, each is read and the tag chooses, or the tag enables one write.
import { constant, type Value } from "../../ir/builder.js";
import { type ProgramBuilder, TRUE } from "../../ir/program-builder.js";
import type { ScalarShape } from "../../ir/shape.js";
import { BIT } from "../../ir/types.js";
import type { Part } from "../analysis/parts.js";
import type { PointsTo } from "../analysis/points-to.js";
import { type Alignment, alignmentAfter, isPart, type Targets } from "../analysis/targets.js";
import { ByteAccess } from "./byte-lanes.js";
import { INDEX, NULL, type Pointer, type PointerArithmetic, type Tags } from "./pointers.js";
import { loadWord, type StoragePlan, storeWord } from "./storage.js";

export const NULL_POINTER = {
  kind: "fault",
  code: "null-pointer",
  message: "this pointer is null, or has never been set",
} as const;
const CONSTANT = {
  kind: "fault",
  code: "assignment-to-const",
  message: "this object is const, so it cannot be changed",
} as const;
const NUMBER = {
  kind: "refusal",
  code: "unsupported-pointer-cast",
  message: "this pointer is made from a number, so it points to no object; make what it points to a parameter",
} as const;

/** One place that an access may touch. */
interface Option {
  readonly part: Part;
  readonly index: Value;
  readonly alignment: Alignment;
  readonly when: Value;
}

export type Lowered = Value | Pointer;

export function asPointer(value: Lowered): Pointer {
  return "tag" in value ? value : NULL;
}

export interface MemoryPlan {
  readonly pointers: PointsTo;
  readonly tags: Tags;
  readonly storage: StoragePlan;
  /** The objects whose lengths are being inferred. */
  readonly probed: ReadonlySet<number>;
}

export class Accesses {
  constructor(
    private readonly builder: ProgramBuilder,
    private readonly arithmetic: PointerArithmetic,
    private readonly plan: MemoryPlan,
  ) {}

  /** `targets` are those of the result. */
  fetch(pointer: Pointer, shape: ScalarShape, guard: Value, targets: Targets): Lowered {
    const { builder, arithmetic } = this;
    const options = this.optionsOf(pointer, shape, guard, false);
    const loaded = options.map((option) => this.load(option, shape, targets));
    return options.reduce(
      (other: Lowered, { when }, at) => {
        const value = loaded[at];
        if (at === 0) return value;
        return targets.size > 0
          ? arithmetic.choose(when, asPointer(value), asPointer(other), targets)
          : builder.select(when, value as Value, other as Value, shape.type);
      },
      constant(0n, shape.type),
    );
  }

  put(pointer: Pointer, shape: ScalarShape, value: Lowered): void {
    const { builder, arithmetic } = this;
    for (const { part, index, alignment, when } of this.optionsOf(pointer, shape, TRUE, true)) {
      const storage = this.plan.storage.of(part);
      if (storage.kind === "pointers") {
        storeWord(builder, storage.tags, index, asPointer(value).tag, when);
        storeWord(builder, storage.indices, index, asPointer(value).index, when);
        continue;
      }
      const bits = "tag" in value ? arithmetic.address(value) : value;
      if (storage.kind === "scalars") storeWord(builder, storage.bank, index, bits, when);
      else new ByteAccess(builder, storage, index, alignment, shape).store(bits, when);
    }
  }

  private load({ part, index, alignment }: Option, shape: ScalarShape, targets: Targets): Lowered {
    const { builder } = this;
    const storage = this.plan.storage.of(part);
    if (storage.kind === "scalars") return builder.cast(loadWord(builder, storage.bank, index), shape.type);
    if (storage.kind === "pointers")
      return { targets, tag: loadWord(builder, storage.tags, index), index: loadWord(builder, storage.indices, index) };
    const bits = new ByteAccess(builder, storage, index, alignment, shape).load();
    return shape.isPointer ? this.arithmetic.to("address", targets, bits) : bits;
  }

  private optionsOf(pointer: Pointer, shape: ScalarShape, guard: Value, writes: boolean): Option[] {
    const { builder } = this;
    const { parts } = this.plan.pointers;
    const all = this.placesOf(pointer, shape);
    const allowed = all.filter(({ part }) => !writes || !parts.objects[part.object].isConst);
    const isTable = ({ part }: Option): boolean => parts.objects[part.object].image !== undefined;
    if (all.length > 0 && allowed.length === 0 && all.every(isTable)) builder.emit(CONSTANT, [guard]);
    if (all.length === 0)
      builder.emit(pointer.targets.has("literal") || pointer.targets.has("address") ? NUMBER : NULL_POINTER, [guard]);
    const options = allowed.length > 0 ? allowed : all.filter((option) => !isTable(option));
    return options.map((option) => {
      // A pointer that is used is not null.
      const when = all.length === 1 ? TRUE : option.when;
      this.checkBounds(option, shape, builder.and(guard, when));
      return { ...option, when };
    });
  }

  private placesOf(pointer: Pointer, shape: ScalarShape): Option[] {
    const { builder, arithmetic } = this;
    const { pointers, tags } = this.plan;
    const { parts } = pointers;
    return [...pointer.targets].flatMap(([target, alignment]): Option[] => {
      if (isPart(target)) {
        const move = parts.access(target, shape);
        const aligned = alignmentAfter(target, alignment, parts.collapsed.has(target), move);
        return [
          {
            part: move.to,
            index: arithmetic.moved(pointer.index, move),
            alignment: aligned,
            when: arithmetic.is(pointer, target),
          },
        ];
      }
      if (target !== "address") return [];
      const [[segment, index], isAddress] = [arithmetic.split(pointer), arithmetic.is(pointer, target)];
      return [...pointers.exposed].map((object) => {
        const isInside = builder.compute("eq", [segment, constant(tags.segmentOf(object), segment.type)], BIT);
        return { part: parts.root(object), index, alignment, when: builder.and(isAddress, isInside) };
      });
    });
  }

  private checkBounds({ part, index }: Option, shape: ScalarShape, guard: Value): void {
    const { builder } = this;
    const { parts } = this.plan.pointers;
    const isBytes = parts.collapsed.has(part);
    const last = isBytes ? builder.compute("add", [index, constant(BigInt(shape.size - 1), INDEX)], INDEX) : index;
    const length = part.count * (isBytes ? part.shape.size : 1);
    const subject = `'${part.name}', which has ${length} ${isBytes ? "bytes" : "elements"}`;
    builder.emit(
      { kind: "check", length, subject, probe: this.plan.probed.has(part.object) ? part.object : undefined },
      [last, guard],
    );
  }
}
