// The contents of an object after reset, as its initialiser gives them.
import type { Value } from "../../ir/builder.js";
import { type ConstantPointer, POINTER, type ProgramObject, type Step } from "../../ir/program.js";
import { nodeOf, operandsOf } from "../../ir/program-builder.js";
import { writeScalar } from "../../ir/shape.js";
import { checkLimit } from "../limits.js";
import type { Context, Operand } from "./context.js";
import { layoutOf, scalarShape } from "./layout.js";
import { type CType, fieldsOf, typeAt } from "./types.js";

function stepped(
  from: ConstantPointer | undefined,
  step: Step,
  count: bigint | undefined,
): ConstantPointer | undefined {
  if (!from || count === undefined || "function" in from.base) return undefined;
  return { ...from, steps: [...from.steps, { ...step, count: Number(BigInt.asIntN(POINTER.width, count)) }] };
}

/** What a pointer, or an integer that holds all of one, points to, if that is settled before the program runs. */
function constantPointer(context: Context, pointer: Value): ConstantPointer | undefined {
  if (pointer.type.width !== POINTER.width) return undefined;
  const node = nodeOf(pointer);
  const [first, second] = operandsOf(pointer);
  if (node?.kind === "to-integer" || (node?.kind === "slice" && node.offset === 0))
    return constantPointer(context, first);
  if (node?.kind === "add" || node?.kind === "sub") {
    const [address, bytes] = node.kind === "add" && first.constant !== undefined ? [second, first] : [first, second];
    const step = { kind: "offset", stride: node.kind === "add" ? 1 : -1 } as const;
    return bytes.constant === undefined ? undefined : stepped(constantPointer(context, address), step, bytes.constant);
  }
  if (node?.kind === "function") return { base: { function: node.function }, steps: [] };
  if (node?.kind === "to-pointer")
    return first.constant === undefined
      ? constantPointer(context, first)
      : { base: { number: first.constant }, steps: [] };
  if (node?.kind === "address") {
    const { role } = context.program.objects[node.object];
    return role === "static" || role === "global" ? { base: { object: node.object }, steps: [] } : undefined;
  }
  if (node?.kind !== "offset" && node?.kind !== "member") return undefined;
  return stepped(constantPointer(context, first), node, node.kind === "offset" ? second.constant : 0n);
}

function positionOf(type: CType, path: readonly number[]): { offset: number; bit?: number } {
  let [part, offset, bit]: [CType, number, number?] = [type, 0];
  for (const at of path) {
    const field = fieldsOf(part).at(at);
    part = typeAt(part, [at]);
    offset += field ? field.offset : at * layoutOf(part, undefined).size;
    bit = field?.bit;
  }
  return { offset, bit };
}

/** The widest integer, in bytes. */
const WIDEST = 128;

/** A part is named by a path of element and member positions. */
export class Image {
  private bytes = new Uint8Array();
  private end = 0;
  private readonly pointers = new Map<number, ConstantPointer>();

  constructor(
    private readonly context: Context,
    private readonly type: CType,
  ) {}

  /** Gives whether the value is known before the program runs. Otherwise it is left out. */
  set(path: readonly number[], operand: Operand): boolean {
    if (!("value" in operand)) return false;
    const pointer = constantPointer(this.context, operand.value);
    if (!pointer && operand.value.constant === undefined) return false;
    const { offset, bit } = positionOf(this.type, path);
    const shape = scalarShape(operand.type, bit);
    this.growTo(offset + shape.size);
    if (pointer) this.pointers.set(offset, pointer);
    else this.pointers.delete(offset);
    writeScalar(this.bytes, offset, shape, operand.value.constant ?? 0n);
    return true;
  }

  clear(path: readonly number[]): void {
    const part = typeAt(this.type, path);
    if (part.kind !== "array" && part.kind !== "struct") return;
    const { offset } = positionOf(this.type, path);
    const end = offset + layoutOf(part, undefined).size;
    this.bytes.fill(0, offset, end);
    this.context.charge(this.pointers.size >> 4);
    for (const at of this.pointers.keys()) if (at >= offset && at < end) this.pointers.delete(at);
  }

  /** `type` has the length that the initialiser gave. */
  contents(type: CType): Required<Pick<ProgramObject, "image" | "pointers">> {
    if (this.end > 0 && this.end > layoutOf(type, this.context.location).size)
      throw this.context.error(
        "excess-initializer",
        "an array at the end of a struct needs a length to be initialised",
      );
    return { image: this.bytes.subarray(0, this.end), pointers: this.pointers };
  }

  private growTo(end: number): void {
    this.end = Math.max(this.end, end);
    if (end <= this.bytes.length) return;
    checkLimit("words", end / WIDEST, this.context.location);
    const grown = new Uint8Array(Math.max(end, 2 * this.bytes.length));
    grown.set(this.bytes);
    this.bytes = grown;
  }
}
