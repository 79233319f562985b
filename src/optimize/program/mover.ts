// Writes the accesses and loops that copy or fill elements of a given shape.
import { constant, type Value } from "../../ir/builder.js";
import { POINTER } from "../../ir/program.js";
import { type ProgramBuilder, TRUE } from "../../ir/program-builder.js";
import { scalarCount, type ScalarShape, type Shape } from "../../ir/shape.js";
import { BIT, type IntType, unsignedType } from "../../ir/types.js";
import { range } from "../../support/collections.js";
import { INDEX } from "./pointers.js";

/** More scalars than this are handled by a loop. */
const MOST_WITHOUT_LOOP = 32;

/** Is given the pointers to one scalar, in the order of the pointers to the whole. */
type Visit = (shape: ScalarShape, pointers: readonly Value[]) => void;

function index(value: number, type: IntType = INDEX): Value {
  return constant(BigInt(value), type);
}

export class Mover {
  constructor(private readonly builder: ProgramBuilder) {}

  fill(unit: Shape, to: Value, byte: Value, bytes: Value): void {
    const { builder } = this;
    this.each("fill", unit, [to], bytes, (shape, [pointer]) => {
      const pattern = builder.concat(
        range(shape.size).map(() => byte),
        unsignedType(8 * shape.size),
      );
      const value = builder.slice(pattern, shape.bit ?? 0, shape.type);
      builder.emit({ kind: "put", shape }, [
        pointer,
        shape.isPointer ? builder.emit({ kind: "to-pointer" }, [value], POINTER) : value,
      ]);
    });
  }

  copy(
    unit: Shape,
    to: Value,
    from: Value,
    bytes: Value,
    mayOverlap: boolean,
    [writes, reads]: readonly (boolean | undefined)[] = [],
  ): void {
    const { builder } = this;
    const fetch = (shape: ScalarShape, pointer: Value): Value =>
      builder.emit({ kind: "fetch", shape, isVolatile: reads }, [pointer, TRUE], shape.type);
    const move: Visit = (shape, [target, source]) =>
      builder.emit({ kind: "put", shape, isVolatile: writes }, [target, fetch(shape, source)]);
    if (!mayOverlap) this.each("copy", unit, [to, from], bytes, move);
    else if (this.isShort(unit, bytes)) {
      const fetched: [ScalarShape, Value, Value][] = [];
      this.each("copy", unit, [to, from], bytes, (shape, [target, source]) =>
        fetched.push([shape, target, fetch(shape, source)]),
      );
      for (const [shape, target, value] of fetched) builder.emit({ kind: "put", shape }, [target, value]);
    } else {
      // A copy to a higher address starts at its far end, so as not to overwrite what it has yet to read.
      const [down, up, end] = ["move_down", "move_up", "move_end"].map((name) => builder.block(name));
      builder.branch(builder.compute("gt", [to, from], BIT), down, up);
      for (const way of [down, up]) {
        builder.enter(way);
        this.each("move", unit, [to, from], bytes, move, way === down);
        builder.jump(end);
      }
      builder.enter(end);
    }
  }

  private isShort(unit: Shape, { constant: bytes }: Value): boolean {
    return bytes !== undefined && (Number(bytes) / unit.size) * scalarCount(unit) <= MOST_WITHOUT_LOOP;
  }

  private each(
    name: string,
    unit: Shape,
    pointers: readonly Value[],
    bytes: Value,
    visit: Visit,
    backwards = false,
    within?: number,
  ): void {
    const { builder } = this;
    const element = (at: Value): void =>
      this.inside(
        name,
        unit,
        pointers.map((pointer) => builder.step({ kind: "offset", stride: unit.size, within }, pointer, at)),
        visit,
      );
    if (this.isShort(unit, bytes) || bytes.constant === BigInt(unit.size)) {
      for (const at of range(Number(bytes.constant) / unit.size)) element(index(at));
      return;
    }
    const shift = Math.log2(unit.size);
    const divided = (): Value =>
      Number.isInteger(shift)
        ? builder.slice(bytes, shift, INDEX)
        : builder.compute("div", [bytes, index(unit.size)], INDEX);
    // Counting bytes saves a divider.
    const count = backwards || bytes.constant !== undefined || Number.isInteger(shift) ? divided() : undefined;
    const counter = builder.variable(`${name}_index`, INDEX);
    const [header, end] = [builder.block(name), builder.block(`${name}_end`)];
    const test = (): void => {
      const done = builder.read(counter);
      builder.branch(
        builder.compute("lt", count ? [done, count] : [builder.scaled(done, unit.size, INDEX), bytes], BIT),
        header,
        end,
      );
    };
    builder.write(counter, index(0));
    test();
    builder.enterLoop(header, (variable) => variable !== counter);
    const at = builder.read(counter);
    element(
      backwards && count ? builder.compute("sub", [builder.compute("sub", [count, index(1)], INDEX), at], INDEX) : at,
    );
    builder.write(counter, builder.compute("add", [builder.read(counter), index(1)], INDEX));
    test();
    builder.enter(end);
  }

  private inside(name: string, shape: Shape, pointers: readonly Value[], visit: Visit): void {
    if (shape.kind === "scalar") visit(shape, pointers);
    else if (shape.kind === "array")
      this.each(name, shape.element, pointers, index(shape.size), visit, false, shape.size);
    else {
      for (const field of shape.fields) {
        const step = { kind: "member", outerSize: shape.size, offset: field.offset, shape: field.shape } as const;
        this.inside(
          name,
          field.shape,
          pointers.map((pointer) => this.builder.step(step, pointer)),
          visit,
        );
      }
    }
  }
}
