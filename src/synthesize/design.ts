import { designOf, type Elaborated, type LoadedDesign } from "../frontend/design.js";
import { quotingSource } from "../frontend/load.js";
import type { Source } from "../frontend/source.js";
import type { Behavior } from "../ir/behavior.js";
import type { Dataflow } from "../ir/dataflow.js";
import type { Library } from "../library/library.js";
import { passesNamed } from "../optimize/names.js";
import type { OptimizeOptions } from "../optimize/optimize.js";
import { modulesFor } from "../schedule/resources.js";
import { groupBy, unique } from "../support/collections.js";
import { CstepError, type Diagnostic } from "../support/errors.js";
import { loadDesign } from "./load.js";
import type { ScheduleOptions, SynthesisOptions } from "./options.js";
import { outputNotes } from "./output-notes.js";
import { followPipelineHints } from "./pipeline-hints.js";
import type { BlockSummary, DesignSummary, OperationSummary, PortSummary } from "./report.js";

/** No library means one with every kind. */
export function optimizeOptionsOf({ disabledPasses = [], ii }: ScheduleOptions, library?: Library): OptimizeOptions {
  const canPerform = library && ((kind: string): boolean => modulesFor(kind, library.modules).length > 0);
  return { disabled: disabledPasses, canPerform, callsOverlap: ii !== undefined };
}

/** The design as every later stage takes it: optimised, unless it is a graph. */
export async function readDesign(
  source: Source,
  options: SynthesisOptions = {},
  library?: Library,
): Promise<LoadedDesign> {
  passesNamed(options.disabledPasses ?? []);
  const design = await loadDesign(source, options.ii !== undefined);
  // It has no hints, and may have no meaning.
  if (source.language === "dot") return design;
  const { asGiven } = design;
  const optimize = asGiven ? undefined : (await import("../optimize/optimize.js")).optimize;
  const plain = design.elaborate();
  const { behavior, notes } = followPipelineHints(
    plain.behavior,
    options,
    (given, callsOverlap) => optimize?.(given, { ...optimizeOptionsOf(options, library), callsOverlap }) ?? given,
  );
  const read = {
    behavior,
    notes: [...plain.notes, ...notes, ...(asGiven ? [] : outputNotes(source, behavior))],
  };
  return { ...designOf(behavior, asGiven), elaborate: () => read };
}

/** What a report needs of a source that is only scheduled or analysed. */
export interface NotedDataflow {
  readonly dataflow: Dataflow;
  readonly notes: readonly Diagnostic[];
}

export async function readDataflow(
  source: Source,
  options: SynthesisOptions,
  library: Library,
): Promise<NotedDataflow> {
  const design = await readDesign(source, options, library);
  return { dataflow: design.dataflow(), notes: notesOf(design) };
}

export function summarizeBlocks({ regions, control }: Dataflow): BlockSummary[] {
  return regions.map(({ name, successors, location }, at) => ({
    name,
    successors,
    location,
    ...(control?.loops && { loopBlocks: control.loops.get(at) ?? [] }),
  }));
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

export function notesOf(design: LoadedDesign): readonly Diagnostic[] {
  return meaningOf(design)?.notes ?? design.structureNotes ?? [];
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
      notes: notesOf(design),
    };
  });
}
