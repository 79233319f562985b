// Fits the delays of the timing model. The longest path of each circuit gives one linear equation, but which path is
// longest depends on the delays, so the two are found in turns.
import type { GateLevel } from "../estimate/gates/gate-level.js";
import type { Price } from "../estimate/timing/gate-costs.js";
import { staticFeatures } from "../estimate/timing/static-features.js";
import { type Fabric, LOGIC_ROLES } from "../library/area-model.js";
import { DELAY_FEATURES, type DelayFeature, type TimingModel } from "../library/timing-model.js";

import { range, sumOf } from "../support/collections.js";

import { errorOf } from "./accuracy.js";
import { type Equation, solveNonNegative } from "./least-squares.js";

export interface TimingSample {
  readonly level: GateLevel;
  readonly staticClock: number;
}

/** What is expected before anything is measured. Only the proportions matter. */
const NOMINAL_DELAYS: Record<Fabric, TimingModel["delays"]> = {
  cells: {
    ...Object.fromEntries(LOGIC_ROLES.map((role) => [role, 1])),
    clockToOutput: 1,
    setup: 2,
    memoryLevel: 1.2,
    flipFlopLoad: 1,
    inverterLoad: 1,
    gateLoad: 1,
    memoryLoad: 1,
    controlLoad: 1,
    parityLoad: 1,
    slew: 1,
  },
  lut4: {
    clockToOutput: 0.54,
    setup: 0.05,
    enable: 1.2,
    carry: 0.15,
    compare: 0.6,
    memoryLevel: 0.9,
    plainTable: 0.95,
    controlTable: 0.7,
    multiplierTable: 0.8,
    carryIn: 0.85,
    carryOut: 0.55,
    fanout: 0.08,
    distance: 0.15,
    crowding: 0.3,
    globalBuffer: 2,
    blockRead: 2.15,
  },
};

const TURNS = 12;
/** Each turn moves this share of the way, so that two paths do not take over from each other for ever. */
const DAMPING = 0.5;
/** Doubling a nominal delay counts like this error on one circuit, which steadies the delays that few circuits show. */
const STIFFNESS = 0.15;
/** Beyond this relative error a circuit counts by its error and not by its square, so that outliers do not steer. */
const USUAL_ERROR = 0.05;

function valueOf(factors: readonly number[], scales: readonly number[]): number {
  return sumOf(factors.keys(), (at) => factors[at] * scales[at]);
}

/** Each of `shares` is one circuit's longest path at the nominal delays, by feature, over its measured delay. */
function betterScales(shares: readonly number[][], scales: readonly number[]): number[] {
  const totals = shares.map((row): Equation => ({ factors: [sumOf(row, Number)], target: 1 }));
  const [unit] = solveNonNegative(totals, 1);
  const measured = shares.map((row): Equation => {
    const weight = Math.sqrt(USUAL_ERROR / Math.max(USUAL_ERROR, Math.abs(valueOf(row, scales) - 1)));
    return { factors: row.map((share) => share * weight), target: weight };
  });
  const expected = scales.map((_, at): Equation => ({
    factors: scales.map((__, other) => (other === at ? STIFFNESS / unit : 0)),
    target: STIFFNESS,
  }));
  const best = solveNonNegative([...measured, ...expected], scales.length);
  return scales.map((scale, at) => scale + DAMPING * (best[at] - scale));
}

export function fitTimingModel(samples: readonly TimingSample[], fabric: Fabric): TimingModel {
  const features = DELAY_FEATURES.filter((feature) => feature in NOMINAL_DELAYS[fabric]);
  const nominal = (feature: DelayFeature): number => NOMINAL_DELAYS[fabric][feature] ?? 0;
  const circuits = samples
    .filter(({ staticClock }) => staticClock > 0)
    .map(({ level, staticClock }) => ({ staticClock, longestAt: staticFeatures(level) }));
  const delaysAt = (scales: readonly number[]): TimingModel["delays"] =>
    Object.fromEntries(
      features.map((feature, at) => [feature, Number((nominal(feature) * scales[at]).toPrecision(4))]),
    );
  const sharesAt = (scales: readonly number[]): number[][] => {
    const delays = delaysAt(scales);
    const price: Price = (feature, amount = 1) => (delays[feature] ?? 0) * amount;
    return circuits.map(({ staticClock, longestAt }) => {
      const amounts = longestAt(price);
      return features.map((feature) => ((amounts.get(feature) ?? 0) * nominal(feature)) / staticClock);
    });
  };

  const scales = range(TURNS).reduce(
    (last) => betterScales(sharesAt(last), last),
    features.map(() => 1),
  );
  const error = errorOf(sharesAt(scales).map((row) => ({ estimated: valueOf(row, scales), measured: 1 })));
  return { delays: delaysAt(scales), error };
}
