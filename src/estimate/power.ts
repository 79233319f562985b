// The power of a bound design: its working units, the registers that it loads, and the clock of its flip-flops.
import { controlOf } from "../ir/counting/control-facts.js";
import type { Library } from "../library/library.js";
import { type Netlist, type Unit, registeredBits } from "../rtl/netlist.js";
import { cyclesOver } from "../schedule/latency.js";
import { callsOverlap, type Schedule } from "../schedule/schedule.js";
import { groupBy, maxOf, sumOf } from "../support/collections.js";
import { toNanoseconds } from "../support/time.js";
import { clockScale, overlapped, ownUnitPower, type StepPowers } from "./power-steps.js";
import { unitShape } from "./unit-shape.js";

/** In milliwatts. */
export interface PowerParts {
  readonly units: number;
  readonly registers: number;
  readonly clock: number;
}

/** With the states that overlap it in a full pipeline. */
export interface StepPower extends PowerParts {
  readonly state: string;
  readonly total: number;
}

/** In milliwatts, at the schedule's clock. The parts are those of `average`. */
export interface PowerEstimate extends PowerParts {
  /** Over the steps of a call, each as often as it is expected to run. */
  readonly average: number;
  readonly peak: number;
  /** In picojoules. */
  readonly energyPerCall: number;
  readonly steps: readonly StepPower[];
}

/** A sequential unit's own flip-flops are in its module's figure. */
function stageBits({ timing, output }: Unit, { nets }: Netlist): number {
  return timing.style === "pipelined" ? (timing.stages - 1) * nets[output].width : 0;
}

/** Each state has a flip-flop, as have the idle state and `done`. Block memories are left out. */
function flipFlopsOf(netlist: Netlist): number {
  const { registers, memories, units, controller } = netlist;
  return (
    sumOf(registers, ({ input }) => input.length) +
    sumOf(memories, ({ style, memory }) => (style === "registers" ? memory.size * memory.type.width : 0)) +
    sumOf(units, (unit) => stageBits(unit, netlist)) +
    registeredBits(netlist) +
    (controller.states.length + 2)
  );
}

/** The controller has one state for each step of each region, in order. */
function ownLoadPower({ registers, controller }: Netlist, { regions }: Schedule, perBit: number): StepPowers {
  const loadedBy = groupBy(registers, ({ load }) => load);
  const powers = controller.states.map(({ controls }) =>
    sumOf(
      controls,
      ([signal, value]) => value * sumOf(loadedBy.get(signal) ?? [], ({ input }) => input.length * perBit),
    ),
  );
  return regions.map(({ steps }) => powers.splice(0, steps));
}

/** The cycles from one call to the next, and the mean over them with each step as often as it is expected to run. */
function callOf(schedule: Schedule): { cycles: number; averageOf: (own: StepPowers) => number } {
  const { regions, problem } = schedule;
  const { visits } = controlOf(problem.dataflow);
  const cycles = (callsOverlap(schedule) ? regions[0].ii : undefined) ?? cyclesOver(visits, regions);
  const averageOf = (own: StepPowers): number =>
    sumOf(own.entries(), ([at, powers]) => visits.runs[at] * sumOf(powers, (power) => power)) / cycles;
  return { cycles, averageOf };
}

export function hasPower({ modules }: Library): boolean {
  return modules.some(({ power }) => power !== undefined);
}

/** Of the units alone, before any binding, in milliwatts. */
export function averageUnitPower(schedule: Schedule, library: Library): number {
  return callOf(schedule).averageOf(ownUnitPower(schedule, library, (operation) => operation));
}

/** Null when no module of the library has a figure for power. */
export function estimatePower(netlist: Netlist, schedule: Schedule, library: Library): PowerEstimate | null {
  if (!hasPower(library)) return null;
  const scale = clockScale(schedule, library);
  const { clockPerBit = 0, loadPerBit = 0 } = library.power ?? {};
  const shapes = new Map(netlist.units.flatMap((unit) => unit.operations.map((id) => [id, unitShape(netlist, unit)])));
  const ownUnits = ownUnitPower(schedule, library, (operation) => shapes.get(operation.id) ?? operation);
  const ownLoads = ownLoadPower(netlist, schedule, loadPerBit * scale);
  const clock = flipFlopsOf(netlist) * clockPerBit * scale;

  const [unitSteps, loadSteps] = [ownUnits, ownLoads].map((own) => overlapped(schedule, own).flat());
  const steps = netlist.controller.states.map(({ name }, at): StepPower => {
    const [units, registers] = [unitSteps[at], loadSteps[at]];
    return { state: name, units, registers, clock, total: units + registers + clock };
  });

  const { cycles, averageOf } = callOf(schedule);
  const [units, registers] = [ownUnits, ownLoads].map(averageOf);
  const average = units + registers + clock;
  const energyPerCall = average * cycles * toNanoseconds(schedule.problem.clock);
  return { average, peak: maxOf(steps, ({ total }) => total), energyPerCall, units, registers, clock, steps };
}
