// Reports are spread into their views, so a new plain field needs only its declaration in ../types.
import { GRAPHQL_MAX_INT } from "graphql";
import { verdictOf } from "../../store/lists/listings.js";
import type { LibraryRecord, RunOptions, SolutionRecord, StoredSynthesis } from "../../store/records.js";
import { obtain } from "../../support/collections.js";
import { outlineLoops } from "../../synthesize/outline.js";
import type { EstimateReport, ScheduleReport, StateReport } from "../../synthesize/report.js";
import type { Binding, Memory, Multiplexer, Register, Unit } from "../types/binding.js";
import type { Component } from "../types/component.js";
import type { Estimate, EstimatedPart } from "../types/estimate.js";
import type { HardwarePort, State } from "../types/hardware.js";
import type { Module } from "../types/library.js";
import type { Options } from "../types/options.js";
import type { Loop, Schedule, ScheduledBlock } from "../types/schedule.js";
import type { Solution } from "../types/solution.js";
import { branchViews, lifetimeViews, linkViews } from "./datapath.js";
import { libraryView, moduleView } from "./library.js";
import { possibleFiguresView } from "./imprecise.js";
import { finder, linkGraph } from "./link.js";

type FindModule = (name: string) => Module;

export function optionsView(options: RunOptions): Options {
  const pins = typeof options.pins === "object" ? options.pins.content : options.pins;
  return { ...options, pins, constraints: options, integration: options, layout: options };
}

/** A schedule uses few of a library's modules, so only those get a view. */
function moduleFinder({ addedModules }: ScheduleReport, { library }: LibraryRecord): FindModule {
  const data = finder([...library.modules, ...addedModules], ({ name }) => name);
  const views = new Map<string, Module>();
  return (name) => obtain(views, name, () => moduleView(data(name)));
}

/** Also gives each block its innermost loop. */
function loopViews(report: ScheduleReport, blocks: readonly ScheduledBlock[]): Loop[] {
  return outlineLoops(report.blocks).map((flat) => {
    const header = blocks[flat.header];
    const { title, location, loop: parent } = header;
    const members = flat.blocks.map((at) => blocks[at]);
    const loop = { title, location, header, blocks: members, parent, depth: parent ? parent.depth + 1 : 0 };
    for (const member of members) member.loop = loop;
    return loop;
  });
}

export function scheduleView(report: ScheduleReport, library: LibraryRecord): Schedule {
  const module = moduleFinder(report, library);
  const graph = linkGraph(
    report.blocks.map((block, index) => ({ ...block, index })),
    report.operations.map((operation) => ({ ...operation, module: module(operation.module) })),
  );
  const units = Object.entries(report.units).map(([name, count]) => ({ module: module(name), count }));
  return { ...report, ...graph, ...possibleFiguresView(report), units, loops: loopViews(report, graph.blocks) };
}

/** Also gives each of the schedule's operations its unit. */
function unitViews({ binding }: StoredSynthesis, schedule: Schedule, module: FindModule): Unit[] {
  const operation = finder(schedule.operations, ({ id }) => id);
  return binding.units.map((flat) => {
    const operations = flat.operations.map(operation);
    const unit: Unit = { ...flat, __typename: "Unit", module: module(flat.module), operations };
    for (const bound of operations) bound.unit = unit;
    return unit;
  });
}

function bindingView(report: StoredSynthesis, schedule: Schedule, module: FindModule, ports: HardwarePort[]): Binding {
  const { binding, muxInputs, registerLowerBound } = report;
  const units = unitViews(report, schedule, module);
  const operation = finder(schedule.operations, ({ id }) => id);
  const memories = binding.memories.map((memory): Memory => ({
    ...memory,
    __typename: "Memory",
    operations: memory.operations.map(operation),
  }));
  const registers = binding.registers.map((register): Register => ({
    ...register,
    __typename: "Register",
    lifetimes: lifetimeViews(register, schedule, operation),
  }));
  const part = finder<Component | HardwarePort>([...ports, ...units, ...registers, ...memories], (item) =>
    "hdlName" in item ? item.hdlName : item.name,
  );
  const multiplexers = binding.multiplexers.map((multiplexer): Multiplexer => ({
    ...multiplexer,
    __typename: "Multiplexer",
    feeds: part(multiplexer.feeds),
    inputs: multiplexer.inputs.map((names) => ({ sources: names.map(part) })),
  }));
  const links = linkViews(binding, [...ports, ...units, ...registers, ...memories, ...multiplexers]);
  return { units, registers, multiplexers, memories, links, muxInputs, registerLowerBound };
}

function stateViews(flat: readonly StateReport[]): State[] {
  const states = flat.map((state): State => ({ ...state, successors: [], branches: [] }));
  const state = finder(states, ({ name }) => name);
  flat.forEach(({ successors }, at) => (states[at].successors = successors.map(state)));
  flat.forEach((own, at) => (states[at].branches = branchViews(own, state)));
  return states;
}

function estimateView(estimate: EstimateReport, binding: Binding, states: readonly State[]): Estimate {
  const { units, registers, multiplexers, memories } = binding;
  const { area, timing, layout, power } = estimate;
  const components = new Map([...units, ...registers, ...multiplexers, ...memories].map((part) => [part.name, part]));
  const link = <Part extends EstimatedPart>(part: Part): Part => ({ ...part, component: components.get(part.name) });
  return {
    ...estimate,
    area: { ...area, components: area.components.map(link) },
    layout: layout && {
      ...layout,
      blocks: layout.blocks.map((block) => ({ ...block, regions: block.regions.map(link) })),
    },
    power: power && { ...power, steps: power.steps.map((step, at) => ({ ...step, state: states[at] })) },
    timing: {
      ...timing,
      staticPath: timing.staticPath.map(link),
      criticalPath: timing.criticalPath.map(link),
      inputToOutputPath: timing.inputToOutputPath.map(link),
      falsePaths: timing.falsePaths.map((path) => ({ ...path, elements: path.elements.map(link) })),
      states: timing.states.map((delay, at) => ({ ...delay, state: states[at] })),
    },
  };
}

export function solutionView({ report, ...record }: SolutionRecord): Solution {
  const library = libraryView(record.library);
  const schedule = scheduleView(report, record.library);
  const verdict = verdictOf({ report });
  const scheduled = {
    ...record,
    library,
    options: optionsView(record.options),
    notes: report.notes,
    schedule,
    verdict,
  };
  if (!("files" in report)) return { ...scheduled, allFiles: [] };

  const { verification } = report;
  const solutionId = record.id;
  const ports = report.ports.map((port): HardwarePort => ({ ...port, __typename: "HardwarePort" }));
  const binding = bindingView(report, schedule, moduleFinder(report, record.library), ports);
  const states = stateViews(report.states);
  return {
    ...scheduled,
    binding,
    hardware: {
      ...report,
      cycles: (report.cycles ?? 0) <= GRAPHQL_MAX_INT ? report.cycles : null,
      integration: { ...report.integration, entity: report.entity },
      ports,
      states,
    },
    estimate: estimateView(report.estimate, binding, states),
    allFiles: report.files.map((file) => ({ ...file, solutionId })),
    verification: verification && {
      ...verification,
      mismatch: verification.mismatch && { ...verification.mismatch, solutionId },
    },
  };
}
