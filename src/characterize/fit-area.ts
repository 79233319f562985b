// Fits the weights of the area model by non-negative least squares on relative error.
import { tallyFeatures } from "../estimate/area-features.js";
import type { GateLevel } from "../estimate/gates/gate-level.js";
import { AREA_FEATURES, type AreaFeature, type AreaModel, type Fabric, LOGIC_ROLES } from "../library/area-model.js";

import { sumOf } from "../support/collections.js";
import { errorOf } from "./accuracy.js";
import { type Equation, solveNonNegative } from "./least-squares.js";

export interface AreaSample {
  readonly level: GateLevel;
  readonly area: number;
}

type Weights = AreaModel["weights"];

const ANY_LOGIC: Weights = Object.fromEntries(LOGIC_ROLES.map((role) => [role, 1]));

/** What is expected before anything is measured, as factors on the area of cells, or in logic cells. */
const NOMINAL_WEIGHTS: Record<Fabric, Weights> = {
  cells: { ...ANY_LOGIC, flipFlop: 1, ramBit: 2, lookAhead: 0.02 },
  lut4: {
    ...ANY_LOGIC,
    flipFlop: 1,
    ramBit: 2,
    inverter: 1,
    carry: 1,
    chain: 1,
    controlOutput: 1,
    narrowTable: 1,
    design: 1,
  },
};

/** Doubling a nominal weight counts like this error on one circuit, which steadies the weights that few circuits show. */
const STIFFNESS = 0.1;

function amountsIn(level: GateLevel): Map<AreaFeature, number> {
  const amounts = new Map<AreaFeature, number>();
  tallyFeatures(level, (_, feature, amount) => amounts.set(feature, (amounts.get(feature) ?? 0) + amount));
  return amounts;
}

export function fitAreaModel(samples: readonly AreaSample[], fabric: Fabric): AreaModel {
  const features = AREA_FEATURES.filter((feature) => feature in NOMINAL_WEIGHTS[fabric]);
  const nominal = features.map((feature) => NOMINAL_WEIGHTS[fabric][feature] ?? 0);
  const shares = samples.map(({ level, area }) => {
    const amounts = amountsIn(level);
    return features.map((feature, at) => ((amounts.get(feature) ?? 0) * nominal[at]) / area);
  });
  // One factor for all finds the technology's unit. Each feature then gets a factor of its own on top.
  const [unit] = solveNonNegative(
    shares.map((row) => ({ factors: [sumOf(row, Number)], target: 1 })),
    1,
  );
  const measured = shares.map((row): Equation => ({ factors: row.map((share) => share * unit), target: 1 }));
  const expected = features.map((feature): Equation => ({
    factors: features.map((other) => STIFFNESS * Number(other === feature)),
    target: STIFFNESS,
  }));
  const scales = solveNonNegative([...measured, ...expected], features.length);
  const weightAt = (at: number): number => Number((scales[at] * unit * nominal[at]).toPrecision(4));
  const fitted = ({ factors }: Equation): number => sumOf(factors.keys(), (at) => factors[at] * scales[at]);
  return {
    weights: Object.fromEntries(features.map((feature, at) => [feature, weightAt(at)])),
    error: errorOf(measured.map((equation) => ({ estimated: fitted(equation), measured: 1 }))),
  };
}
