// The time-indexed model of one region: a binary for each operation, mode and start step, under assignment, precedence
// and resource rows (Chaudhuri, Blythe and Walker, "A Solution Methodology for Exact Design Space Exploration in a
// Three-Dimensional Design Space"). Chains add real columns for the time within a step, for depth and for held units.
import { maxOf, obtain, range } from "../../support/collections.js";
import type { RegionGraph } from "../graph.js";
import type { Problem } from "../problem.js";
import type { RegionSchedule } from "../schedule.js";
import { Timeline } from "../timeline.js";
import type { Mode, Windows } from "../modes.js";
import { negated, type Program, type Term } from "./program.js";

/** A column that is 1 when an operation starts in this step and mode. */
interface Start {
  readonly column: number;
  readonly step: number;
  readonly mode: Mode;
}

interface RegionInput {
  readonly graph: RegionGraph;
  readonly modes: readonly (readonly Mode[])[];
  /** None is empty, and each lets its operation end within `horizon`. */
  readonly windows: Windows;
  readonly horizon: number;
}

export class RegionModel {
  /** By operation. */
  private readonly starts: readonly (readonly Start[])[];
  /** By resource and step, the columns that take a unit. */
  private readonly load: readonly Map<number, Term[]>[];
  private readonly offsets = new Map<number, number>();
  private readonly depths = new Map<number, number>();
  /** By operation and step, the columns that are 1 when it keeps its unit past its result. */
  private readonly holds = new Map<number, Term[][]>();

  /** `units` gives, by resource, the column of its number of units. */
  constructor(
    private readonly program: Program,
    private readonly problem: Problem,
    private readonly region: RegionInput,
    units: readonly number[],
  ) {
    const { size, operands } = region.graph;
    this.load = units.map(() => new Map<number, Term[]>());
    this.starts = range(size).map((operation) => this.assign(operation));
    // Consumers come first, because a producer is held for as long as they are.
    for (let to = size - 1; to >= 0; to--) {
      for (let at = operands.first[to]; at < operands.first[to + 1]; at++) {
        this.precede(operands.other[at], to, operands.registered[at] === 1);
      }
    }
    this.load.forEach((steps, resource) => {
      for (const terms of steps.values()) program.atMost([...terms, [units[resource], -1]], 0);
    });
  }

  /** A column for the region's steps, which are at least `shortest`. */
  length(shortest: number): number {
    const { program } = this;
    const { graph, horizon } = this.region;
    const sinks = range(graph.size).filter((at) => graph.consumers.first[at] === graph.consumers.first[at + 1]);
    const used: Term[] = [];
    for (let step = shortest; step < horizon; step++) {
      const column = program.integer(0, 1);
      for (const sink of sinks) program.atMost([...this.unready(sink, step), [column, -1]], 0);
      used.push([column, -1]);
    }
    const length = program.integer(shortest, horizon);
    program.exactly([[length, 1], ...used], shortest);
    return length;
  }

  /** The values of the start columns for this schedule. */
  encode({ placements }: RegionSchedule): Term[] {
    return placements.flatMap(({ resource, start, ready }, operation) =>
      this.starts[operation].map(({ column, step, mode }): Term => {
        return [column, Number(step === start && mode.choice.resource === resource && mode.span === ready - start)];
      }),
    );
  }

  /** Times the solution again in whole numbers. Null if it fitted only within the solver's tolerance. */
  decode(values: Float64Array): RegionSchedule | null {
    const timeline = new Timeline(this.problem, this.region.graph);
    for (const [operation, starts] of this.starts.entries()) {
      const start = starts.find(({ column }) => values[column] > 0.5);
      const option = start && timeline.option(operation, start.mode.choice, start.step);
      if (!option || option.ready > start.step + start.mode.span) return null;
      timeline.place(operation, option, start.step);
    }
    return timeline.toSchedule();
  }

  private assign(operation: number): Start[] {
    const { modes, windows, horizon } = this.region;
    const starts: Start[] = [];
    for (const mode of modes[operation]) {
      const last = Math.min(windows.latest[operation], horizon - mode.span);
      for (let step = windows.earliest[operation]; step <= last; step++) {
        const column = this.program.integer(0, 1);
        starts.push({ column, step, mode });
        for (let busy = 0; busy < mode.busy; busy++) this.occupy(mode.choice.resource, step + busy, column);
      }
    }
    this.program.exactly(
      starts.map(({ column }) => [column, 1]),
      1,
    );
    return starts;
  }

  private occupy(resource: number, step: number, column: number): void {
    obtain(this.load[resource], step, () => []).push([column, 1]);
  }

  private sum(operation: number, coefficient: (start: Start) => number | boolean): Term[] {
    const terms = this.starts[operation].map((start): Term => [start.column, Number(coefficient(start))]);
    return terms.filter(([, value]) => value !== 0);
  }

  private unready(operation: number, now: number): Term[] {
    return this.sum(operation, ({ step, mode }) => step + mode.span > now);
  }

  /** For each step: `to` has not started while `from` is within `gap` of its own start, unless `excuse` is 1. */
  private separate(
    [from, to]: readonly [number, number],
    gap: (mode: Mode) => number,
    applies: (mode: Mode) => boolean,
    excuse: readonly Term[] = [],
  ): void {
    const { earliest, latest } = this.region.windows;
    for (let now = earliest[to]; now <= latest[to]; now++) {
      const running = this.sum(from, ({ step, mode }) => step + gap(mode) > now);
      if (running.length === 0) return;
      const started = this.sum(to, ({ step, mode }) => step <= now && applies(mode));
      if (started.length > 0) this.program.atMost([...running, ...started, ...negated(excuse)], 1);
    }
  }

  private precede(from: number, to: number, registered: boolean): void {
    const { modes, windows } = this.region;
    const [edge, span] = [[from, to] as const, (mode: Mode): number => mode.span];
    const chainable = modes[from].some((mode) => mode.lead < mode.span) && modes[to].some((mode) => mode.follows);
    if (registered || !chainable) {
      this.separate(edge, span, () => true);
      return;
    }
    if (windows.latest[from] + maxOf(modes[from], span) <= windows.earliest[to]) return;
    this.separate(
      edge,
      (mode) => mode.lead,
      () => true,
    );
    this.separate(edge, span, (mode) => !mode.follows);
    this.settle(from, to);
    const { maxChain, chaining } = this.problem;
    const [bounded, holding] = [maxChain < modes.length, chaining === "head" || chaining === "any"];
    if (!bounded && !holding) return;
    const chained: Term = [this.program.real(0, 1), 1];
    this.separate(edge, span, () => true, [chained]);
    if (bounded) this.deepen(from, to, chained[0]);
    if (holding) this.hold(from, to, chained);
  }

  /** `to` begins no sooner than `from` finishes. Times are in clocks. */
  private settle(from: number, to: number): void {
    const finish = this.sum(from, ({ step, mode }) => step + mode.choice.delay / this.problem.clock);
    const start = this.sum(to, ({ step }) => step);
    this.program.atMost([...finish, [this.offset(from), 1], ...negated(start), [this.offset(to), -1]], 0);
  }

  /** The column for how late in its first step an operation begins. */
  private offset(operation: number): number {
    return obtain(this.offsets, operation, () => {
      const column = this.program.real(0, 1);
      this.program.atMost([[column, 1], ...this.sum(operation, ({ mode }) => -mode.slack / this.problem.clock)], 0);
      return column;
    });
  }

  /** When chained, `to` lies one deeper than `from`. */
  private deepen(from: number, to: number, chained: number): void {
    const { maxChain } = this.problem;
    const depth = (operation: number): number => obtain(this.depths, operation, () => this.program.real(1, maxChain));
    const terms: Term[] = [
      [depth(from), 1],
      [depth(to), -1],
      [chained, maxChain],
    ];
    this.program.atMost(terms, maxChain - 1);
  }

  /** When chained, `from` has not ended in any step in which `to` has not. */
  private hold(from: number, to: number, chained: Term): void {
    const { windows, horizon } = this.region;
    for (let now = windows.earliest[from] + 1; now < horizon; now++) {
      const consumer = [...this.unready(to, now), ...(this.holds.get(to)?.[now] ?? [])];
      if (consumer.length === 0) continue;
      const producer = [...this.unready(from, now), ...this.held(from, now)];
      this.program.atMost([chained, ...consumer, ...negated(producer)], 1);
    }
  }

  private held(operation: number, now: number): Term[] {
    const steps = obtain(this.holds, operation, () => []);
    return (steps[now] ??= this.region.graph.choices[operation].flatMap((choice): Term[] => {
      const done = this.sum(
        operation,
        ({ step, mode }) => mode.choice === choice && mode.holdable && step + mode.span <= now,
      );
      if (done.length === 0) return [];
      const column = this.program.real(0, 1);
      this.program.atMost([[column, 1], ...negated(done)], 0);
      this.occupy(choice.resource, now, column);
      return [[column, 1]];
    }));
  }
}
