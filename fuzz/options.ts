import { BINDERS } from "../src/bind/bind.js";
import { OPERATION_KINDS } from "../src/ir/behavior.js";
import type { ByWidth, Library, Module } from "../src/library/library.js";
import { builtInLibrary, DEFAULT_LIBRARY } from "../src/library/load.js";
import { PASSES } from "../src/optimize/names.js";
import { INTERFACES, RESET_POLARITIES, RESET_STYLES, STATE_ENCODINGS } from "../src/rtl/integration.js";
import { CHAINING_STYLES } from "../src/schedule/problem.js";
import { SCHEDULERS } from "../src/schedule/strategies/index.js";
import { range } from "../src/support/collections.js";
import type { Random } from "../src/support/random.js";
import type { SynthesisOptions } from "../src/synthesize/options.js";

function randomModule(random: Random, name: string, operations: readonly string[]): Module {
  const figure = (most: number): ByWidth => {
    const value = 1 + random.below(most);
    const points = [1, 16, 64].map((width, index) => [width, (value * (index + 1)) / 2] as const);
    return random.chance(0.3) ? points : value;
  };
  const delay = figure(random.pick([3, 12]));
  const possibleDelays = random.chance(0.3) ? { best: 1, typical: 3, worst: 3 + random.below(10) } : undefined;
  return { name, operations, delay, possibleDelays, area: figure(100), pipelined: random.chance(0.2) };
}

function randomLibrary(random: Random): Library {
  const someKinds = (): string[] => random.shuffled(OPERATION_KINDS).slice(0, 1 + random.below(6));
  const named = range(random.below(6)).map((index) => randomModule(random, `unit${index}`, someKinds()));
  const modules = [...named, randomModule(random, "rest", ["other"])];
  const { register, multiplexer, controller } = builtInLibrary(DEFAULT_LIBRARY);
  return { name: "drawn", modules, ...(random.chance(0.4) && { register, multiplexer, controller }) };
}

function mostlyRandom(random: Random, strategies: readonly string[]): string {
  return random.chance(0.5) ? "random" : random.pick(strategies);
}

type Draws = {
  readonly [Name in keyof SynthesisOptions]: readonly [
    chance: number,
    draw: (random: Random) => SynthesisOptions[Name],
  ];
};

/** Each option with how often it is given. Any of them can be left out, which is how they are shrunk. */
const DRAWS: Draws = {
  library: [0.7, randomLibrary],
  clock: [0.6, (random) => random.pick([2.5, 3, 4, 6, 10, 25])],
  units: [
    0.5,
    (random) => OPERATION_KINDS.filter(() => random.chance(0.25)).map((name) => ({ name, limit: 1 + random.below(3) })),
  ],
  steps: [0.15, (random) => 100 + random.below(300)],
  latency: [0.1, (random) => 1000 + random.below(2000)],
  ii: [0.3, (random) => (random.chance(0.7) ? "min" : random.pick([1, 2, 3, 8, 40]))],
  chaining: [0.7, (random) => random.pick(CHAINING_STYLES)],
  maxChain: [0.3, (random) => 1 + random.below(4)],
  disabledPasses: [0.5, (random) => random.shuffled(PASSES).slice(random.below(PASSES.length))],
  scheduler: [1, (random) => mostlyRandom(random, SCHEDULERS)],
  possibility: [0.2, (random) => random.pick([0, 0.5, 1])],
  goal: [0.2, (random) => ({ latency: { ideal: 0, limit: 1 + random.below(500) }, registers: { limit: 20 } })],
  binder: [1, (random) => mostlyRandom(random, BINDERS)],
  seed: [1, (random) => random.below(1000)],
  datapathWeight: [0.3, (random) => random.pick([0, 0.2, 0.8, 1])],
  entity: [0.2, (random) => random.pick(["core", "Variant_2", "queue"])],
  resetPolarity: [0.6, (random) => random.pick(RESET_POLARITIES)],
  resetStyle: [0.6, (random) => random.pick(RESET_STYLES)],
  stateEncoding: [0.6, (random) => random.pick(STATE_ENCODINGS)],
  decodedControl: [0.25, () => true],
  clockEnable: [0.4, () => true],
  holdInputs: [0.3, () => true],
  interface: [0.7, (random) => random.pick(INTERFACES)],
};

export function randomOptions(random: Random): SynthesisOptions {
  const given = Object.entries(DRAWS).filter(([, [chance]]) => random.chance(chance));
  return Object.fromEntries(given.map(([name, [, draw]]) => [name, draw(random)]));
}
