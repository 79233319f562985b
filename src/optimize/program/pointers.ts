// A pointer in hardware: a tag that says which part it points to, and an index in that part. The tag of a null pointer
// is 0. Where a pointer can have only one target, nothing reads its tag but a test for null.
import type { OperationKind } from "../../ir/behavior.js";
import { constant, type Value } from "../../ir/builder.js";
import { POINTER, type Step } from "../../ir/program.js";
import type { ProgramBuilder } from "../../ir/program-builder.js";
import { BIT, type IntType, typeHolding, unsignedType } from "../../ir/types.js";
import { groupBy, maxOf, obtain, unique } from "../../support/collections.js";
import type { Move, Part, Parts } from "../analysis/parts.js";
import type { PointsTo } from "../analysis/points-to.js";
import { holdsNumbers, isPart, NOTHING, partsIn, type Target, type Targets } from "../analysis/targets.js";

export const INDEX: IntType = { width: 32, signed: true };
const OFFSET: IntType = { width: 64, signed: true };

export interface Pointer {
  readonly targets: Targets;
  readonly tag: Value;
  /** The whole address, where the target is not a part. */
  readonly index: Value;
}

export const NULL: Pointer = { targets: NOTHING, tag: constant(0n, BIT), index: constant(0n, INDEX) };

export function indexType(targets: Targets): IntType {
  return holdsNumbers(targets) ? OFFSET : INDEX;
}

/** The numbers that stand for parts and objects. */
export class Tags {
  private readonly tags = new Map<Target, number>();
  private readonly bases = new Map<number, number>();

  /** The tags that storage holds come first, to keep it narrow. */
  constructor({ contents, variables }: PointsTo) {
    const held = [...contents.values(), ...[...variables.values()].filter(({ size }) => size > 1)];
    for (const targets of held) for (const target of targets.keys()) this.of(target);
  }

  of(target: Target): bigint {
    return BigInt(obtain(this.tags, isPart(target) ? target : "address", () => this.tags.size + 1));
  }

  typeFor(targets: Targets): IntType {
    return typeHolding(0n, BigInt(maxOf(targets.keys(), (target) => Number(this.of(target)))));
  }

  /** The upper half of every address in an object. */
  segmentOf(object: number): bigint {
    return BigInt(obtain(this.bases, object, () => this.bases.size + 1));
  }
}

export class PointerArithmetic {
  constructor(
    private readonly builder: ProgramBuilder,
    private readonly parts: Parts,
    private readonly tags: Tags,
  ) {}

  to(target: Target, targets: Targets, index: Value): Pointer {
    return { targets, tag: this.tag(target), index: this.builder.cast(index, indexType(targets)) };
  }

  /** One bit that says whether a pointer has a target. */
  is({ tag }: Pointer, target: Target): Value {
    return this.builder.compute("eq", [tag, this.tag(target)], BIT);
  }

  choose(condition: Value, a: Pointer, b: Pointer, targets: Targets): Pointer {
    const { builder } = this;
    return {
      targets,
      tag: builder.select(condition, a.tag, b.tag, this.tags.typeFor(targets)),
      index: builder.select(condition, a.index, b.index, indexType(targets)),
    };
  }

  /** The index where a move leads. */
  moved(index: Value, { factor, perElement, shift }: Omit<Move, "to">, count?: Value, type = INDEX): Value {
    const { builder } = this;
    const start = builder.compute("add", [builder.scaled(index, factor, type), constant(BigInt(shift), type)], type);
    if (!count || perElement === 0) return start;
    const distance = Math.abs(perElement) === 1 ? count : builder.scaled(count, Math.abs(perElement), type);
    return builder.compute(perElement > 0 ? "add" : "sub", [start, distance], type);
  }

  step(pointer: Pointer, step: Step, count: Value | undefined, targets: Targets): Pointer {
    if (pointer.targets.size === 0) return this.step(this.to("moved-null", targets, NULL.index), step, count, targets);
    // In `p + n > end`, a length that is far too large must not wrap round.
    const mayWrap =
      step.kind === "offset" &&
      step.within === undefined &&
      count?.constant === undefined &&
      (count?.type.width ?? 0) >= INDEX.width;
    const type = mayWrap ? OFFSET : indexType(targets);
    const moveOf = (target: Target): Omit<Move, "to"> & { readonly to: Target } =>
      isPart(target)
        ? this.parts.step(target, step)
        : {
            to: target,
            factor: 1,
            perElement: step.kind === "offset" ? step.stride : 0,
            shift: step.kind === "member" ? step.offset : 0,
          };
    const index = this.byTarget(
      pointer,
      type,
      (target) => JSON.stringify({ ...moveOf(target), to: 0 }),
      (target) => this.moved(pointer.index, moveOf(target), count, type),
    );
    const old = [...pointer.targets.keys()];
    // A null pointer that moves is no longer null.
    if (!old.some(isPart)) return { targets, tag: this.tag("address"), index };
    if (old.every((target) => moveOf(target).to === target)) return { targets, tag: pointer.tag, index };
    const tagType = this.tags.typeFor(targets);
    const tag = old.reduce(
      (other, target) => this.builder.select(this.is(pointer, target), this.tag(moveOf(target).to), other, tagType),
      constant(0n, tagType),
    );
    return { targets, tag, index };
  }

  /** As an integer. Each object has a segment of 4 GB to itself. */
  address(pointer: Pointer): Value {
    const { builder } = this;
    return unique([...pointer.targets.keys()].map((target) => (isPart(target) ? target : "address"))).reduce(
      (other, target) => {
        const start = isPart(target) && constant(this.tags.segmentOf(target.object) << 32n, POINTER);
        const address = start
          ? builder.compute("add", [start, this.offsetOf(target, pointer.index)], POINTER)
          : pointer.index;
        return builder.select(this.is(pointer, target), address, other, POINTER);
      },
      constant(0n, POINTER),
    );
  }

  /** The upper half of an address, and its offset in the object that this names. */
  split({ index }: Pointer): [segment: Value, offset: Value] {
    return [this.builder.slice(index, 32, unsignedType(32)), this.builder.cast(index, INDEX)];
  }

  compare(kind: OperationKind, a: Pointer, b: Pointer): Value {
    const { builder } = this;
    const byAddress = this.needAddresses(a, b);
    const apart = builder.compute(kind, byAddress ? [this.address(a), this.address(b)] : [a.tag, b.tag], BIT);
    if (a.targets.size === 0 || b.targets.size === 0) return apart;
    const indices = builder.compute(kind, [a.index, b.index], BIT);
    const isOrder = kind !== "eq" && kind !== "ne";
    // Only pointers into one object have an order, so neither is null.
    if (isOrder && !byAddress && unique([...a.targets.keys(), ...b.targets.keys()]).length === 1) return indices;
    return builder.select(builder.compute("eq", [a.tag, b.tag], BIT), indices, apart, BIT);
  }

  difference(a: Pointer, b: Pointer, stride: number): Value {
    const { builder } = this;
    const elements = (distance: Value, unit: number): Value => {
      if (unit % stride === 0) return builder.scaled(distance, unit / stride, OFFSET);
      const [bytes, size] =
        stride % unit === 0 ? [distance, stride / unit] : [builder.scaled(distance, unit, OFFSET), stride];
      const shift = Math.log2(size);
      return Number.isInteger(shift)
        ? builder.slice(bytes, shift, OFFSET)
        : builder.compute("div", [bytes, constant(BigInt(size), OFFSET)], OFFSET);
    };
    const apart = (): Value => elements(builder.compute("sub", [this.address(a), this.address(b)], OFFSET), 1);
    if (a.targets.size === 0 || holdsNumbers(a.targets) || holdsNumbers(b.targets)) return apart();
    const distance = builder.compute("sub", [a.index, b.index], INDEX);
    const unitOf = (target: Target): number => (isPart(target) ? this.parts.unitOf(target) : 1);
    const together = this.byTarget(a, OFFSET, unitOf, (target) => elements(distance, unitOf(target)));
    return this.needAddresses(a, b)
      ? builder.select(builder.compute("eq", [a.tag, b.tag], BIT), together, apart(), OFFSET)
      : together;
  }

  private tag(target: Target): Value {
    const tag = this.tags.of(target);
    return constant(tag, typeHolding(0n, tag));
  }

  /** Chooses by the tag among values that are the same for targets with the same key. */
  private byTarget(
    pointer: Pointer,
    type: IntType,
    keyOf: (target: Target) => string | number,
    valueOf: (target: Target) => Value,
  ): Value {
    const { builder } = this;
    const [usual, ...others] = [...groupBy(pointer.targets.keys(), keyOf).values()].sort((a, b) => b.length - a.length);
    return others.reduce(
      (other, group) => {
        const value = valueOf(group[0]);
        return group.reduce((rest, target) => builder.select(this.is(pointer, target), value, rest, type), other);
      },
      builder.cast(valueOf(usual[0]), type),
    );
  }

  /** Tags and indices say nothing of how two parts of one object lie. */
  private needAddresses(a: Pointer, b: Pointer): boolean {
    if (holdsNumbers(a.targets) || holdsNumbers(b.targets)) return true;
    const others = groupBy(partsIn(b.targets), ({ object }) => object);
    return partsIn(a.targets).some((part) => others.get(part.object)?.some((other) => other !== part));
  }

  private offsetOf(part: Part, index: Value, unit = this.parts.unitOf(part)): Value {
    const { builder } = this;
    const { parent, offset, repeat, shape } = part;
    const [perParent, start] = [(repeat * shape.size) / unit, constant(BigInt(offset), INDEX)];
    if (!parent) return builder.scaled(index, unit, INDEX);
    const outer =
      parent.count === 1
        ? constant(0n, INDEX)
        : perParent === 1
          ? index
          : builder.compute("div", [index, constant(BigInt(perParent), INDEX)], INDEX);
    const inner = builder.compute("sub", [index, builder.scaled(outer, perParent, INDEX)], INDEX);
    const within = builder.compute("add", [builder.scaled(inner, unit, INDEX), start], INDEX);
    return builder.compute("add", [this.offsetOf(parent, outer), within], INDEX);
  }
}
