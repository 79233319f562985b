import { describe, expect, it } from "vitest";
import type { Behavior, Block, Node, OperationKind } from "../../src/ir/behavior.js";
import { BehaviorBuilder, constant } from "../../src/ir/builder.js";
import { Interpreter } from "../../src/ir/interpreter.js";
import { analyzeLiveness } from "../../src/ir/liveness.js";
import { BIT, unsignedType } from "../../src/ir/types.js";
import { validateBehavior } from "../../src/ir/validate.js";
import { compile } from "../frontend/compile.js";

const BYTE = unsignedType(8);
const SIGNED = { width: 8, signed: true };

/** Adds 2 to its state `count` times, 0 meaning 256, and gives the state plus the square of `count`. */
function accumulator(): Behavior {
  const builder = new BehaviorBuilder();
  const [count, state, result] = ["count", "state", "result"].map((name) => builder.variable(name, BYTE));
  const square = builder.compute("mul", [builder.read(count), builder.read(count)], BYTE);
  const [body, end] = [builder.block("body"), builder.block("end")];
  builder.jump(body);
  builder.enterLoop(body, () => false);
  builder.write(state, builder.compute("add", [builder.read(state), constant(2n, BYTE)], BYTE));
  builder.write(count, builder.compute("sub", [builder.read(count), constant(1n, BYTE)], BYTE));
  builder.branch(builder.truth(builder.read(count)), body, end);
  builder.enter(end);
  builder.write(result, builder.compute("add", [builder.read(state), square], BYTE));
  const port = (name: string, variable: number) => [{ name, type: BYTE, variable }];
  return builder.finish("accumulator", port("count", count), port("return", result));
}

describe("arithmetic", () => {
  it.each<[OperationKind, bigint[], bigint]>([
    ["add", [127n, 1n], -128n],
    ["div", [-7n, 2n], -3n],
    ["div", [-128n, -1n], -128n],
    ["div", [5n, 0n], 0n],
    ["rem", [-7n, 2n], -1n],
    ["rem", [5n, 0n], 5n],
    ["shr", [-7n, 1n], -4n],
    ["shl", [3n, 6n], -64n],
    ["not", [0n], -1n],
  ])("folds %s of %s to %s", (kind, operands, expected) => {
    const values = operands.map((value) => constant(value, SIGNED));
    expect(new BehaviorBuilder().compute(kind, values, SIGNED).constant).toBe(expected);
  });

  it("takes the sign of a concatenation from its first part", () => {
    const parts = [constant(-1n, SIGNED), constant(-2n, SIGNED)];
    expect(new BehaviorBuilder().concat(parts, { width: 32, signed: true }).constant).toBe(-2n);
  });
});

describe("a built behaviour", () => {
  it("carries values across blocks and state across calls, but not from a call that does not end", () => {
    const interpreter = new Interpreter(accumulator());
    const call = (count: bigint) => interpreter.call({ values: [count], arrays: [] }, 10);
    expect(call(3n)).toMatchObject({ values: [15n], visits: [1, 3, 1] });
    expect(call(100n)).toBeNull();
    expect(call(1n)?.values).toEqual([9n]);
  });

  it("has only its state live between calls, beside its outputs", () => {
    const behavior = accumulator();
    const { persistent, idle } = analyzeLiveness(behavior);
    const names = (variables: Iterable<number>) => [...variables].map((at) => behavior.variables[at].name).sort();
    expect([names(persistent), names(idle)]).toEqual([["state"], ["result", "state"]]);
  });
});

describe("the validator", () => {
  const byte: Node = { kind: "const", type: SIGNED, args: [], value: 1n };
  it.each<[string, Partial<Block>]>([
    ["outside its type", { nodes: [{ ...byte, value: 128n }] }],
    ["no earlier value", { nodes: [{ kind: "neg", type: BYTE, args: [0] }] }],
    ["has 1 operands", { nodes: [byte, { kind: "add", type: BYTE, args: [0] }] }],
    ["signed count", { nodes: [byte, { kind: "shl", type: BYTE, args: [0, 0] }] }],
    ["not give one unsigned bit", { nodes: [byte, { kind: "lt", type: BYTE, args: [0, 0] }] }],
    ["has no memory", { nodes: [byte, { kind: "load", type: BIT, args: [0], memory: 0 }] }],
    ["twice", { writes: [0, 0].map((variable) => ({ variable, value: 0 })) }],
    ["condition", { exit: { kind: "branch", condition: 0, whenTrue: 1, whenFalse: 2 } }],
    ["does not exist", { exit: { kind: "jump", target: 9 } }],
    ["cannot be reached", { exit: { kind: "return" } }],
  ])("reports '%s'", (message, change) => {
    const valid = accumulator();
    validateBehavior(valid);
    const blocks = valid.blocks.with(0, { ...valid.blocks[0], ...change });
    expect(() => {
      validateBehavior({ ...valid, blocks });
    }).toThrow(message);
  });
});

it("keeps the pages of a large memory between calls, but not those that an endless call wrote", async () => {
  const behavior = await compile(`int f(int at, int value) {
    static int words[70000] = { 5, 6 };
    int old = words[at];
    words[at] = value;
    while (value < 0);
    return old;
  }`);
  const interpreter = new Interpreter(behavior);
  const call = (...values: bigint[]) => interpreter.call({ values, arrays: [] }, Infinity, 1000)?.values[0];
  const olds = [call(1n, 7n), call(69_999n, 8n), call(0n, -1n), call(1n, -1n), call(0n, 0n), call(1n, 0n)];
  expect([...olds, call(69_999n, 0n)]).toEqual([6n, 0n, undefined, undefined, 5n, 7n, 8n]);
});
