// The models of all regions, joined by the units that they share and by the order in which they run.
import { maxOf, sumOf } from "../../support/collections.js";
import type { Plan, Planner } from "../planner.js";
import type { Problem } from "../problem.js";
import { peakUnits, slackOf } from "../region-steps.js";
import { earliestStarts, latestStarts, modesOf } from "../modes.js";
import { Program, type SolverLimits, type Term } from "./program.js";
import { RegionModel } from "./region-model.js";

/** The solver's bound is a float. */
const BOUND_TOLERANCE = 1e-6;
/** Among plans of equally many steps, the weighted steps of all regions decide. Together they count this much at most. */
const TIE_BREAK = 0.5;

interface Optimized {
  readonly plan: Plan | null;
  /** On the steps or, under a deadline, on the unit area. */
  readonly bound: number;
}

class DesignModel {
  readonly program: Program;
  private readonly units: readonly number[];
  private readonly regions: readonly RegionModel[];
  private readonly shortest: readonly number[];
  private readonly horizons: readonly number[];

  constructor(
    private readonly problem: Problem,
    private readonly planner: Planner,
    private readonly horizon: number,
    limits: SolverLimits,
  ) {
    const program = (this.program = new Program(limits));
    this.units = problem.resources.map(() => program.integer(0, planner.size));
    for (const { resources, limit } of problem.capacities) {
      program.atMost(
        resources.map((resource) => [this.units[resource], 1]),
        limit,
      );
    }
    const modes = planner.graphs.map((graph) => modesOf(problem, graph));
    const asap = planner.graphs.map((graph, at) => earliestStarts(problem, graph, modes[at]));
    this.shortest = asap.map(({ steps }) => steps);
    // A step in which nothing runs can be left out, so no region needs more than its operations one after another.
    const serial = modes.map((all) => sumOf(all, (own) => maxOf(own, ({ span }) => span)));
    this.horizons = this.shortest.map((steps, at) =>
      Math.min(Math.max(1, serial[at]), steps + slackOf(planner.layout, this.shortest, at, horizon)),
    );
    this.regions = planner.graphs.map((graph, at) => {
      const windows = {
        earliest: asap[at].earliest,
        latest: latestStarts(problem, graph, modes[at], this.horizons[at]),
      };
      return new RegionModel(
        program,
        problem,
        { graph, modes: modes[at], windows, horizon: this.horizons[at] },
        this.units,
      );
    });
  }

  minimizeArea(): void {
    if (this.regions.length > 1) this.sequence();
    this.program.minimize(this.units.map((column, resource) => [column, this.problem.resources[resource].area]));
  }

  minimizeSteps(): void {
    const { lengths, total } = this.sequence();
    this.program.minimize([[total, 1]]);
    if (lengths.length === 1) return;
    const { layout } = this.planner;
    const scale = TIE_BREAK / layout.weigh(this.horizons);
    const weightOf = (region: number): number => layout.weigh(lengths.map((_, at) => Number(at === region)));
    this.program.minimize(lengths.map((column, region) => [column, scale * weightOf(region)]));
  }

  encode({ regions }: Plan): Term[] {
    return this.regions.flatMap((model, at) => model.encode(regions[at]));
  }

  decode(values: Float64Array): Plan | null {
    const regions = this.regions.flatMap((model) => model.decode(values) ?? []);
    if (regions.length < this.regions.length) return null;
    return this.planner.assemble(this.problem, regions, peakUnits(this.problem, regions));
  }

  /** Columns for the steps of each region and of the design. */
  private sequence(): { lengths: number[]; total: number } {
    const { program, horizon } = this;
    const total = program.integer(1, horizon);
    const offsets = this.regions.map(() => program.real(0, horizon));
    const lengths = this.regions.map((model, at) => model.length(this.shortest[at]));
    lengths.forEach((length, at) => {
      const end: Term[] = [offsets[at], length].map((column) => [column, 1]);
      const followers = new Set([total, ...this.planner.layout.later[at].map((next) => offsets[next])]);
      for (const follower of followers) program.atMost([...end, [follower, -1]], 0);
    });
    return { lengths, total };
  }
}

/** Improves on `known`, which meets any deadline. Throws `ProgramTooLarge` when the model passes its limit. */
export async function optimizeDesign(
  problem: Problem,
  planner: Planner,
  known: Plan,
  limits: SolverLimits,
): Promise<Optimized> {
  const model = new DesignModel(problem, planner, problem.deadline ?? known.steps, limits);
  if (problem.deadline === null) model.minimizeSteps();
  else model.minimizeArea();
  const { values, bound } = await model.program.solve(model.encode(known));
  const plan = values && model.decode(values);
  if (problem.deadline === null) return { plan, bound: Math.ceil(bound - TIE_BREAK - BOUND_TOLERANCE) };
  const meets = plan !== null && Math.abs(plan.area - bound) <= BOUND_TOLERANCE * Math.max(1, plan.area);
  return { plan, bound: meets ? plan.area : bound * (1 - BOUND_TOLERANCE) };
}
