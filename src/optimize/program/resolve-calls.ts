// Turns each call through a pointer into a choice among direct calls, and each pointer to a function into a small number.
import { constant, type Value } from "../../ir/builder.js";
import {
  type Call,
  hasNode,
  POINTER,
  type Program,
  type ProgramBlock,
  type ProgramNode,
  type ProgramObject,
} from "../../ir/program.js";
import { type ProgramBuilder, TRUE } from "../../ir/program-builder.js";
import { type Shape, wordShape, writeScalar } from "../../ir/shape.js";
import { BIT } from "../../ir/types.js";
import { analyzePointers, type PointsTo } from "../analysis/points-to.js";
import { NULL_POINTER } from "./accesses.js";
import { Copier, copyFunctions } from "./copier.js";

/** A function's number is its index, which is never 0: a pointer to the top function leads to a second copy of it. */
function numberOf(index: number): Value {
  return constant(BigInt(index), POINTER);
}

class Resolver extends Copier {
  constructor(
    builder: ProgramBuilder,
    blocks: readonly ProgramBlock[],
    private readonly program: Program,
    private readonly pointers: PointsTo,
  ) {
    super(builder, blocks);
  }

  protected override node(node: ProgramNode, operands: readonly Value[], block: ProgramBlock): Value {
    return node.kind === "function" ? numberOf(node.function) : super.node(node, operands, block);
  }

  protected override call(call: Call, operands: readonly Value[], block: ProgramBlock): void {
    if (call.callee !== undefined) {
      super.call(call, operands, block);
      return;
    }
    const { builder } = this;
    const [pointer, ...args] = operands;
    const callees = this.pointers.calleesOf(block, call);
    const end = builder.block(this.blocks[call.next].name);
    if (callees.length === 0) builder.emit(NULL_POINTER, [TRUE]);
    for (const variable of call.results) builder.write(variable, constant(0n, BIT));
    for (const callee of callees) {
      const { name, parameters, results } = this.program.functions[callee];
      const [match, other] = [builder.block(`call_${name}`), builder.block("call_test")];
      builder.branch(
        callee === callees.at(-1) ? TRUE : builder.compute("eq", [pointer, numberOf(callee)], BIT),
        match,
        other,
      );
      builder.enter(match);
      builder.call(
        { callee, results: call.results.slice(0, results.length) },
        args.slice(0, parameters.length),
        `${name}_end`,
      );
      builder.jump(end);
      builder.enter(other);
    }
    builder.jump(end);
    builder.enter(end);
  }
}

/** Where a function is stored as a pointer to data, it becomes a pointer that is made from its number. */
function withNumbers(object: ProgramObject): ProgramObject {
  if (!object.pointers?.size || !object.image) return object;
  const [image, pointers] = [object.image.slice(), new Map(object.pointers)];
  for (const [offset, { base, steps }] of object.pointers) {
    if (!("function" in base)) continue;
    writeScalar(image, offset, wordShape(8), BigInt(base.function));
    if (holdsPointer(object.shape, offset)) pointers.set(offset, { base: { number: BigInt(base.function) }, steps });
    else pointers.delete(offset);
  }
  return { ...object, image, pointers };
}

function holdsPointer(shape: Shape, offset: number): boolean {
  if (shape.kind === "array") return holdsPointer(shape.element, offset % shape.element.size);
  if (shape.kind === "scalar") return shape.isPointer === true;
  const field = shape.fields.findLast((each) => each.offset <= offset);
  return field !== undefined && holdsPointer(field.shape, offset - field.offset);
}

export function resolveCalls(program: Program): Program {
  const objects = program.objects.map(withNumbers);
  const hasIndirectCall = program.functions.some(({ blocks }) =>
    blocks.some(({ exit }) => exit.kind === "call" && exit.callee === undefined),
  );
  if (!hasIndirectCall && !hasNode(program, ({ kind }) => kind === "function")) return { ...program, objects };
  const pointers = analyzePointers(program);
  return {
    ...copyFunctions(program, (builder, { blocks }) => new Resolver(builder, blocks, program, pointers)),
    objects,
  };
}
