import { designOf, type Elaborated, type LoadedDesign } from "../frontend/design.js";
import { loadDesign, quotingSource } from "../frontend/load.js";
import type { Source } from "../frontend/source.js";
import type { Behavior } from "../ir/behavior.js";
import type { Dataflow } from "../ir/dataflow.js";
import type { Library } from "../library/library.js";
import { passesNamed } from "../optimize/names.js";
import type { OptimizeOptions } from "../optimize/optimize.js";
import { modulesFor } from "../schedule/resources.js";
import { groupBy, unique } from "../support/collections.js";
import { CstepError } from "../support/errors.js";
import type { ScheduleOptions } from "./options.js";
import type { BlockSummary, DesignSummary, OperationSummary, PortSummary } from "./report.js";

/** No library means one with every kind. */
export function optimizeOptionsOf({ disabledPasses = [], ii }: ScheduleOptions, library?: Library): OptimizeOptions {
  const canPerform = library && ((kind: string): boolean => modulesFor(kind, library.modules).length > 0);
  return { disabled: disabledPasses, canPerform, callsOverlap: ii !== undefined };
}

/** The design as every later stage takes it: optimised, unless it is a graph. */
export async function readDesign(
  source: Source,
  options: ScheduleOptions = {},
  library?: Library,
): Promise<LoadedDesign> {
  passesNamed(options.disabledPasses ?? []);
  const design = await loadDesign(source);
  if (design.asGiven) return design;
  const { optimize } = await import("../optimize/optimize.js");
  const { behavior, notes } = design.elaborate();
  const optimized = optimize(behavior, optimizeOptionsOf(options, library));
  return { ...designOf(optimized), elaborate: () => ({ behavior: optimized, notes }) };
}

export function summarizeBlocks({ regions }: Dataflow): BlockSummary[] {
  return regions.map(({ name, successors, location }) => ({ name, successors, location }));
}

/** By block and operation. */
export function summarizeOperations({ regions }: Dataflow): OperationSummary[][] {
  return regions.map(({ operations, dependences }, block) => {
    const into = groupBy(
      dependences.filter(({ distance }) => distance === 0),
      ({ to }) => to,
    );
    return operations.map(({ id, kind, width, name, location }, index) => ({
      id,
      kind,
      width,
      name: name ?? null,
      block,
      predecessors: unique((into.get(index) ?? []).map(({ from }) => operations[from].id)),
      location: location ?? null,
    }));
  });
}

/** Nothing for a graph that can be scheduled but has no meaning. */
export function meaningOf(design: LoadedDesign): Elaborated | undefined {
  try {
    return design.elaborate();
  } catch (error) {
    if (error instanceof CstepError && error.kind === "input") return undefined;
    throw error;
  }
}

function summarizePorts({ inputs, outputs }: Behavior): PortSummary[] {
  return [
    ...inputs.map(({ name, type }) => ({ name, direction: "in" as const, ...type })),
    ...outputs.map(({ name, type }) => ({ name, direction: "out" as const, ...type })),
  ];
}

/** Reads a source and says what it holds, or throws its diagnostics. */
export function describeDesign(source: Source): Promise<DesignSummary> {
  return quotingSource(source, async () => {
    const design = await readDesign(source);
    const dataflow = design.dataflow();
    const meaning = meaningOf(design);
    return {
      top: dataflow.name,
      ports: meaning ? summarizePorts(meaning.behavior) : [],
      blocks: summarizeBlocks(dataflow),
      operations: summarizeOperations(dataflow).flat(),
      notes: meaning?.notes ?? [],
    };
  });
}
