import type { Behavior } from "../ir/behavior.js";
import type { CallData } from "../ir/interpreter.js";
import { analyzeLiveness } from "../ir/liveness.js";
import { type IntType, maximumOf, minimumOf, wrap } from "../ir/types.js";
import { range, unique } from "../support/collections.js";
import type { Random } from "../support/random.js";
import { externalsOf } from "./values.js";

type Draw = (type: IntType) => bigint;

const CORNERS: readonly Draw[] = [() => 0n, () => 1n, maximumOf, minimumOf, () => -1n];

/** State reaches its limits only under inputs that stay at theirs, here for this many calls. */
const STEP_LENGTH = 10;
const POOLED_CALLS = 6;

/** The behaviour's constants and their neighbours: what its comparisons turn on, and chance would seldom hit. */
function landmarksOf(behavior: Behavior): bigint[] {
  const nodes = behavior.blocks.flatMap((block) => block.nodes);
  const constants = nodes.flatMap((node) => (node.kind === "const" ? [node.value] : []));
  return unique([0n, ...constants].flatMap((value) => [value - 1n, value, value + 1n]));
}

/** Endless inputs and array contents: a rotation of corners and random styles. */
export function* stimuli(behavior: Behavior, random: Random): Generator<CallData, never> {
  const landmarks = landmarksOf(behavior);
  const hasState =
    analyzeLiveness(behavior).persistent.size > 0 || behavior.memories.some((memory) => !memory.external);
  const uniform: Draw = (type) => random.bits(type.width);
  const corner: Draw = (type) => random.pick(CORNERS)(type);
  const landmark: Draw = () => random.pick(landmarks);
  // Loops that count up to an input end soon enough only on small values.
  const tiny: Draw = () => 1n + random.bits(3);
  const small: Draw = (type) => random.bits(7) - (type.signed ? 32n : 0n);
  const anyLength: Draw = (type) => random.bits(1 + random.below(type.width)) * (random.chance(0.25) ? -1n : 1n);
  const mixed: Draw = (type) => random.pick([uniform, corner, landmark, tiny, anyLength])(type);
  const drawn = (draw: Draw, word = draw): CallData => ({
    values: behavior.inputs.map(({ type }) => wrap(draw(type), type)),
    arrays: externalsOf(behavior).map(({ type, size }) => range(size).map(() => wrap(word(type), type))),
  });

  for (let round = 0; ; round++) {
    // Corners come between the others, so that even a few calls hold some of each.
    yield drawn(CORNERS.at(round) ?? corner);
    for (const draw of [uniform, tiny, mixed, landmark, small, uniform, anyLength, mixed]) yield drawn(draw);
    if (behavior.inputs.length > 0 && externalsOf(behavior).length > 0) {
      // A scalar beside an array often says how much of it to use.
      const { size } = random.pick(externalsOf(behavior));
      yield drawn(() => BigInt(round % 2 ? random.below(size + 1) : size), uniform);
    }
    const shared = random.bits(64);
    yield drawn(() => shared + random.bits(1));
    if (behavior.memories.length > 0) {
      // Inputs from so small a pool make addresses meet, within a call and from one to the next.
      const { size } = random.pick(behavior.memories);
      const pool = [BigInt(random.below(size)), BigInt(random.below(size)), random.bits(64)];
      for (let call = 0; call < POOLED_CALLS; call++) yield drawn(() => random.pick(pool), uniform);
    }
    if (hasState && round < 2)
      for (let call = 0; call < STEP_LENGTH; call++) yield drawn(round ? minimumOf : maximumOf);
  }
}
