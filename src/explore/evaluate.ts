// From a candidate to a point, by the ordinary stages.
import type { Source } from "../frontend/source.js";
import type { Dataflow } from "../ir/dataflow.js";
import { averageUnitPower, estimatePower, hasPower } from "../estimate/power.js";
import { tabulatedArea } from "../estimate/area.js";
import { Budget, DEFAULT_WORK } from "../schedule/budget.js";
import { scheduleDataflow } from "../schedule/solve.js";
import type { Library } from "../library/library.js";
import { groupBy, obtain } from "../support/collections.js";
import { CstepError, type Diagnostic, type FailureKind, infeasibleError } from "../support/errors.js";
import { toTicks } from "../support/time.js";
import type { PreparedDesign } from "../synthesize/allocate.js";
import { prepareDesign } from "../synthesize/build.js";
import { closeTiming } from "../synthesize/closure.js";
import { boundDecisions, restoreSchedule, scheduleDecisions } from "../synthesize/decisions.js";
import { readDesign } from "../synthesize/design.js";
import type { SynthesisOptions } from "../synthesize/options.js";
import type { ScheduleReport } from "../synthesize/report.js";
import { libraryOf, reportSchedule } from "../synthesize/schedule.js";
import { acceptabilityOf } from "./choose.js";
import type { Figures } from "./metrics.js";
import type { Candidate, ExplorationReport, Point } from "./report.js";

/** A search builds many candidates, so each gets a small part of what one synthesis would. */
export const QUICK = { scheduleWork: DEFAULT_WORK / 200, binderEffort: 0.02 } as const;

/** All that a worker on any machine needs to build candidates, as plain data. */
export interface Subject {
  readonly source: Source;
  readonly options: SynthesisOptions;
  readonly level: ExplorationReport["level"];
  readonly dataSets: number;
}

export interface Refusal {
  readonly kind: FailureKind;
  readonly diagnostics: readonly Diagnostic[];
}

export type Evaluation = { readonly point: Point } | { readonly refusal: Refusal };

type Built = Omit<Point, "figures" | "overrides"> & Pick<Figures, "area" | "power" | "registers">;

/** Closure lengthens the clock of a ready-made schedule that misses it, whatever the user asked. */
function requireTimely(built: Pick<ScheduleReport, "clock" | "latency">, given: SynthesisOptions): void {
  for (const figure of ["clock", "latency"] as const) {
    if (toTicks(built[figure]) <= toTicks(given[figure] ?? Infinity)) continue;
    const message = `once bound, the design needs a ${figure} of ${built[figure]} ns, more than the ${given[figure]} ns given`;
    throw infeasibleError("clock-not-met", message);
  }
}

/** Overlapped calls follow each other by `ii` steps, and others as the last one ends. */
function timeFigures(
  { callLatency, ii, clock }: ScheduleReport,
  dataSets: number,
): Pick<Figures, "latency" | "throughput" | "totalTime"> {
  const latency = callLatency.expected;
  const interval = ii === null ? Math.max(latency, clock) : ii * clock;
  return { latency, throughput: 1000 / interval, totalTime: latency + (dataSets - 1) * interval };
}

/** Reads the source once for calls that overlap and once for calls that do not, since they are optimised apart. */
export class Evaluator {
  private readonly designs = new Map<boolean, Promise<PreparedDesign>>();
  private readonly graphs = new Map<boolean, Promise<{ dataflow: Dataflow; library: Library }>>();

  constructor(private readonly subject: Subject) {}

  async evaluate(candidate: Candidate): Promise<Evaluation> {
    const { options: given, level, dataSets } = this.subject;
    const { decisions: _decisions, binderEffort: _effort, scheduleWork: _work, ...overrides } = candidate;
    const options = {
      ...given,
      ...QUICK,
      ...candidate,
      timeLimit: undefined,
      stretchesClock: given.clock === undefined,
    };
    try {
      const { area, power, registers, ...built } = await (level === "hardware"
        ? this.bound(options)
        : this.scheduled(options));
      requireTimely(built, given);
      const { latency, ...rates } = timeFigures(built, dataSets);
      const figures = { latency, area, unitArea: built.unitArea, power, registers, ...rates };
      const judged = given.goal && { acceptability: acceptabilityOf(given.goal, figures) };
      return { point: { ...built, ...judged, figures, overrides } };
    } catch (error) {
      if (!(error instanceof CstepError)) throw error;
      return { refusal: { kind: error.kind, diagnostics: error.diagnostics } };
    }
  }

  private async bound(options: SynthesisOptions): Promise<Built> {
    const design = await obtain(this.designs, options.ii !== undefined, () =>
      prepareDesign(this.subject.source, { ...options, decisions: undefined }),
    );
    const { schedule, library, netlist, estimate, bound, notes } = await closeTiming(design, options, {});
    const report = reportSchedule(schedule, library, options);
    const unitsOf = groupBy(netlist.units, ({ module }) => module.name);
    return {
      ...report,
      units: Object.fromEntries([...unitsOf].map(([module, units]) => [module, units.length])),
      unitArea: tabulatedArea(netlist, library).units,
      notes: [...notes, ...report.notes],
      decisions: boundDecisions(bound),
      area: estimate.area.total,
      power: estimatePower(netlist, schedule, library)?.average ?? null,
      registers: netlist.registers.length,
    };
  }

  private async scheduled(options: SynthesisOptions): Promise<Built> {
    const { dataflow, library } = await obtain(this.graphs, options.ii !== undefined, async () => {
      const library = await libraryOf(options);
      return { library, dataflow: (await readDesign(this.subject.source, options, library)).dataflow() };
    });
    const { scheduler, seed, decisions, scheduleWork } = options;
    const request = { dataflow, library, constraints: options, scheduler, seed };
    const schedule = decisions
      ? restoreSchedule(request, decisions)
      : await scheduleDataflow({ ...request, budget: Budget.of({ work: scheduleWork }) });
    return {
      ...reportSchedule(schedule, library, options),
      decisions: scheduleDecisions(schedule, library),
      area: null,
      power: hasPower(library) ? averageUnitPower(schedule, library) : null,
      registers: null,
    };
  }
}
