// What a library file may say. Each message completes a sentence that begins with the field's path.
import { z } from "zod/v3";
import { numberIn, record, saying } from "../support/shape.js";
import { AREA_FEATURES } from "./area-model.js";
import { CELL_INPUTS, CELL_KINDS, type Cell, type Cells, NEEDED_CELLS } from "./cells.js";
import { ICE40_DEVICES, type Imprecise, type Library } from "./library.js";
import { DELAY_FEATURES } from "./timing-model.js";

/** One millisecond. Sums of such delays stay exact as ticks. */
const LONGEST_TIME = 1e6;
const ONE_TICK = 1e-6;

function listOf<Item>(item: z.ZodType<Item>, what: string): z.ZodType<Item[]> {
  return z.array(item, saying(`must be a list of ${what}`)).min(1, "must not be empty");
}

function pointsOf(axis: string, figure: z.ZodNumber): z.ZodType<[number, number][]> {
  const size = numberIn(1, Number.MAX_VALUE, "must be a number, at least 1");
  const point = z.tuple([size, figure], saying(`must be [${axis}, figure]`));
  const rising = (points: [number, number][]): boolean =>
    points.every(([at], index) => index === 0 || at > points[index - 1][0]);
  return listOf(point, `[${axis}, figure] points`).refine(rising, `must list its points by rising ${axis}`);
}

function byWidth(figure: z.ZodNumber): z.ZodType<number | [number, number][]> {
  return z.union([figure, pointsOf("width", figure)], saying("must be a number or a list of [width, figure] points"));
}

const text = z.string(saying("must be a string"));
const time = numberIn(0, LONGEST_TIME, `must be a number of nanoseconds from 0 to ${LONGEST_TIME}`);
const period = numberIn(ONE_TICK, LONGEST_TIME, `must be a number of nanoseconds above 0, at most ${LONGEST_TIME}`);
const area = numberIn(0, Number.MAX_VALUE, "must be a number, at least 0");
const possibility = numberIn(0, 1, "must be a number from 0 to 1");

function imprecise(name: string, figure: z.ZodNumber): z.ZodType<Imprecise> {
  const pairs = listOf(z.tuple([figure, possibility], saying(`must be [${name}, possibility]`)), "pairs").refine(
    (points) => points.length === 0 || points.some(([, degree]) => degree > 0),
    "must have a possibility above 0",
  );
  const triple = record({ best: figure, typical: figure, worst: figure }).refine(
    ({ best, typical, worst }) => best <= typical && typical <= worst,
    "must rise from best through typical to worst",
  );
  return z.union([pairs, triple], saying(`must be [${name}, possibility] pairs or {best, typical, worst}`));
}

const moduleSchema = record({
  name: text.regex(/^[^\s,=]+$/, "must be a name without spaces, ',' or '='"),
  operations: listOf(
    text.regex(/^[a-z\d_]+([.-][a-z\d_]+)*$/, "must be an operation kind in lower case"),
    "operation kinds",
  ),
  delay: byWidth(time),
  area: byWidth(area),
  power: z.optional(byWidth(area)),
  pipelined: z.optional(z.boolean(saying("must be true or false"))),
  sequential: z.optional(z.boolean(saying("must be true or false"))),
  architecture: z.optional(z.literal("kogge-stone", saying('must be "kogge-stone"'))),
  possibleDelays: z.optional(imprecise("delay", time)),
  possibleAreas: z.optional(imprecise("area", area)),
  possiblePowers: z.optional(imprecise("power", area)),
});

const flowSchema = z.discriminatedUnion(
  "kind",
  [
    record({ kind: z.literal("liberty"), liberty: text.min(1, "must not be empty") }),
    record({
      kind: z.literal("ice40"),
      device: z.enum(ICE40_DEVICES, saying(`must be one of ${ICE40_DEVICES.join(", ")}`)),
      package: text.regex(/^[a-z]+\d+[a-z]*$/, "must be the name of a package, such as ct256"),
    }),
  ],
  saying('must be of the kind "liberty" or "ice40"'),
);

const areaModelSchema = record({
  weights: record(Object.fromEntries(AREA_FEATURES.map((feature) => [feature, z.optional(area)]))),
  error: z.optional(record({ circuits: area, mean: area, worst: area })),
});

const length = numberIn(1e-3, 1e6, "must be a number of micrometres from 0.001 to 1000000");
const share = numberIn(0.01, 1, "must be a number from 0.01 to 1");
const rate = numberIn(0, 1e6, "must be a number from 0 to 1000000");

const layoutSchema = record({
  rowHeight: length,
  trackPitch: length,
  wireResistance: rate,
  wireCapacitance: rate,
  utilization: share,
  margin: rate,
  localWirePerArea: rate,
  mingling: share,
  pla: z.optional(record({ columnWidth: length, termBufferWidth: length, driverHeight: length, termPitch: length })),
  ram: z.optional(record({ cellWidth: length, cellHeight: length, rowDecoderWidth: length, senseHeight: length })),
});

const response = z.tuple([rate, rate, rate, rate], saying("must be [base, per load, per slew, per load and slew]"));

function cellSchema(inputs: number): z.ZodType<Cell> {
  const pin = numberIn(0.001, 1e6, "must be a number of femtofarads from 0.001 to 1000000");
  const pins = z.array(pin, saying("must be a list of capacitances")).length(inputs, `must list ${inputs} inputs`);
  return record({ area, pins, delay: response, slew: response });
}

const cellsSchema = record(
  Object.fromEntries(
    CELL_KINDS.map((kind) => {
      const cell = cellSchema(CELL_INPUTS[kind]);
      return [kind, NEEDED_CELLS.some((needed) => needed === kind) ? cell : z.optional(cell)];
    }),
  ),
) as unknown as z.ZodType<Cells>;

const timingModelSchema = record({
  delays: record(Object.fromEntries(DELAY_FEATURES.map((feature) => [feature, z.optional(time)]))),

  error: z.optional(record({ circuits: area, mean: area, worst: area })),
});

export const librarySchema: z.ZodType<Library> = record({
  $schema: z.optional(text),
  name: text.min(1, "must not be empty"),
  description: z.optional(text),
  areaUnit: z.optional(text),
  minClock: z.optional(time),
  clockStep: z.optional(period),
  multicyclePaths: z.optional(z.boolean(saying("must be true or false"))),
  flow: z.optional(flowSchema),
  modules: listOf(moduleSchema, "modules"),
  register: z.optional(record({ areaPerBit: area, clockToOutput: time, setup: time })),
  multiplexer: z.optional(record({ areaPerBit: pointsOf("inputs", area), delay: pointsOf("inputs", time) })),
  controller: z.optional(
    record({ areaPerState: area, areaPerAssertion: area, outputDelay: time, nextStateDelay: time }),
  ),
  cells: z.optional(cellsSchema),
  areaModel: z.optional(areaModelSchema),
  timingModel: z.optional(timingModelSchema),
  layout: z.optional(layoutSchema),
  power: z.optional(
    record({ period: z.optional(period), clockPerBit: z.optional(rate), loadPerBit: z.optional(rate) }),
  ),
});
