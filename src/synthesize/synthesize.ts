import { registerLowerBound } from "../bind/register-pool.js";
import { emitConstraints } from "../emit/constraints/files.js";
import { emitHardware } from "../emit/hardware.js";
import { tabulatedArea } from "../estimate/area.js";
import { emitProject } from "../emit/project/files.js";
import { outermostOf } from "../emit/project/outermost.js";
import { estimateLayout } from "../estimate/layout/estimate-layout.js";
import { estimatePower } from "../estimate/power.js";
import { explainTiming } from "../estimate/timing/estimate-timing.js";
import { quotingSource } from "../frontend/load.js";
import type { Source } from "../frontend/source.js";
import { callCycles, cycleRange } from "../schedule/latency.js";
import { callsOverlap } from "../schedule/schedule.js";
import { groupBy, sumOf } from "../support/collections.js";
import { verifyHardware } from "../verify/verify.js";
import { buildDesign } from "./build.js";
import { boundDecisions } from "./decisions.js";
import type { RunContext, SynthesisOptions } from "./options.js";
import { reportBinding, reportStates } from "./report-netlist.js";
import type { SynthesisReport } from "./report.js";
import { saveDesign } from "./saved-design.js";
import { reportInFull } from "./schedule.js";

export { describeDesign } from "./design.js";
export { schedule } from "./schedule.js";

/** The main job: schedules, binds, estimates, emits and verifies. A failed simulation is part of the report. */
export function synthesize(
  source: Source,
  options: SynthesisOptions = {},
  context: RunContext = {},
): Promise<SynthesisReport> {
  return quotingSource(source, async () => {
    const built = await buildDesign(source, options, context);
    const { behavior, library, schedule, netlist, bound, estimate, notes } = built;

    context.onProgress?.("emitting");
    const hardware = emitHardware(netlist);
    const cycles = callCycles(schedule);
    // A run that was stopped during the search keeps its hardware, unverified.
    const simulate = (options.verify ?? true) && !context.signal?.aborted;
    if (simulate) context.onProgress?.("verifying");
    const { testbench, verification } = await verifyHardware({
      behavior,
      netlist,
      hardware,
      blockCycles: schedule.regions.map(({ steps }) => steps),
      loopIntervals: schedule.regions.map(({ ii }) => ii),
      ii: callsOverlap(schedule) ? schedule.regions[0].ii : undefined,
      cycles,
      callRange: cycleRange(schedule.problem.dataflow, schedule.regions),
      vectors: options.vectors,
      calls: options.calls,
      seed: options.seed ?? 1,
      simulate,
      simulators: options.simulators,
      signal: context.signal,
    });

    const power = estimatePower(netlist, schedule, library);
    const scheduled = await reportInFull(schedule, library, options, {
      area: estimate.area.total,
      power: power?.average ?? null,
      registers: netlist.registers.length,
    });
    const { clock } = scheduled;
    const outermost = outermostOf(hardware);
    const constraints = emitConstraints(netlist, outermost, clock, estimate.timing.staticClock);
    const files = [...hardware.files, ...testbench, ...constraints.files];
    const project = emitProject({
      ...constraints,
      ...outermost,
      entity: hardware.entity,
      clock,
      files,
      flow: library.flow,
    });
    const { layout, notes: layoutNotes } = estimateLayout(netlist, estimate.area, library, options);
    const unitsOf = groupBy(netlist.units, ({ module }) => module.name);
    return {
      ...scheduled,
      units: Object.fromEntries([...unitsOf].map(([module, units]) => [module, units.length])),
      unitArea: tabulatedArea(netlist, library).units,
      notes: [...notes, ...scheduled.notes, ...constraints.notes, ...layoutNotes],
      entity: hardware.entity,
      cycles,
      ports: hardware.ports,
      integration: hardware.integration,
      stream: hardware.stream,
      files: [...files, ...project],
      registers: netlist.registers.length,
      registerLowerBound: registerLowerBound(bound.problem.values),
      muxInputs: sumOf(netlist.multiplexers, ({ inputs }) => inputs.length),
      binding: reportBinding(netlist, bound),
      decisions: { ...boundDecisions(bound), design: saveDesign(source, options, built.read) },
      states: reportStates(netlist.controller),
      estimate: {
        ...estimate,
        timing: { ...estimate.timing, ...explainTiming(netlist, library) },
        layout,
        power,
      },
      verification,
    };
  });
}
