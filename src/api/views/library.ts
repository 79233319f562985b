import { distributionOf } from "../../library/imprecise.js";
import type { ByInputs, Module as ModuleData } from "../../library/library.js";
import type { LibraryRecord } from "../../store/records.js";
import type { Library, Module, CurvePoint } from "../types/library.js";
import { possibleValues } from "./imprecise.js";

function points(curve: ByInputs): CurvePoint[] {
  return curve.map(([size, value]) => ({ size, value }));
}

export function moduleView({
  delay,
  area,
  power,
  pipelined = false,
  sequential = false,
  possibleDelays = [],
  possibleAreas = [],
  possiblePowers = [],
  ...module
}: ModuleData): Module {
  return {
    ...module,
    pipelined,
    sequential,
    figures: { delay, area, power },
    possibleDelays: possibleValues(distributionOf(possibleDelays)),
    possibleAreas: possibleValues(distributionOf(possibleAreas)),
    possiblePowers: possibleValues(distributionOf(possiblePowers)),
  };
}

export function libraryView({ library, ...record }: LibraryRecord): Library {
  const { modules, multiplexer } = library;
  return {
    ...library,
    ...record,
    builtIn: record.createdAt === null,
    multicyclePaths: library.multicyclePaths ?? true,
    modules: modules.map(moduleView),
    areaError: library.areaModel?.error,
    clockError: library.timingModel?.error,
    multiplexer: multiplexer && { areaPerBit: points(multiplexer.areaPerBit), delay: points(multiplexer.delay) },
  };
}
