import type { Behavior } from "../src/ir/behavior.js";
import { type CallData, Interpreter } from "../src/ir/interpreter.js";
import { type IntType, maximumOf, minimumOf, wrap } from "../src/ir/types.js";
import { obtain, range } from "../src/support/collections.js";
import { Random } from "../src/support/random.js";
import { externalsOf } from "../src/verify/values.js";

/** Far above what an oracle allows, since filling an array is one block to gcc and a loop to cstep. */
const BLOCK_LIMIT = 20_000_000;

/** Seeded inputs that favour small and extreme values. A port's values stay the same when other ports are removed. */
export function randomCalls(behavior: Behavior, count: number, seed = 1): CallData[] {
  const streams = new Map<string, Random>();
  const seedOf = (name: string): number =>
    [...name].reduce((hash, at) => Math.imul(hash, 131) + at.charCodeAt(0), seed);
  const draw = ({ name, type }: { name: string; type: IntType }): bigint => {
    const random = obtain(streams, name, () => new Random(seedOf(name)));
    const special = [0n, 1n, -1n, random.bits(3), minimumOf(type), maximumOf(type)];
    return wrap(random.chance(0.6) ? random.bits(type.width) : random.pick(special), type);
  };
  return range(count).map(() => ({
    values: behavior.inputs.map(draw),
    arrays: externalsOf(behavior).map((memory) => range(memory.size).map(() => draw(memory))),
  }));
}

export function runInInterpreter(behavior: Behavior, calls: readonly CallData[]): CallData[] {
  const interpreter = new Interpreter(behavior);
  return calls.map((call) => {
    const result = interpreter.call(call, BLOCK_LIMIT);
    if (!result) throw new Error(`'${behavior.name}' does not end`);
    return { values: result.values, arrays: result.arrays };
  });
}
