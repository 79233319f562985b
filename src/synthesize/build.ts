import { bindingProblemOf } from "../bind/lifetimes.js";
import type { Elaborated } from "../frontend/design.js";
import type { Source } from "../frontend/source.js";
import { dataflowOf } from "../ir/extract-dataflow.js";
import type { Library } from "../library/library.js";
import { branchOnSelect } from "../optimize/branch-on-select.js";
import { CstepError } from "../support/errors.js";
import type { BuiltDesign, PreparedDesign } from "./allocate.js";
import { closeTiming } from "./closure.js";
import { type Decisions, restoreBinding, restoreSchedule } from "./decisions.js";
import { optimizeOptionsOf, readDesign } from "./design.js";
import { requestedIntegration } from "./integration.js";
import type { RunContext, SynthesisOptions } from "./options.js";
import { withHintsAsFarAsFeasible } from "./pipeline-hints.js";
import { digestOf, holdsGraph, restoreDesign } from "./saved-design.js";
import { libraryOf } from "./schedule.js";

type Reader = () => Promise<Elaborated>;

/** Release 0.1 read graphs as every release does, and knew none of these lists. */
function differsInFormat1({ language, sources = [], lengths = [], ignorePragmas = [] }: Source): boolean {
  return (language === "c" || language === "vhdl") && sources.length + lengths.length + ignorePragmas.length === 0;
}

/** The ways to the design that the decisions may be for, the likeliest first. */
function readersOf(source: Source, options: SynthesisOptions, library: Library): Reader[] {
  const { decisions, keptDesign } = options;
  if (keptDesign) return [() => Promise.resolve(keptDesign)];
  const today: Reader = async () => (await readDesign(source, options, library)).elaborate();
  if (!decisions) return [today];
  const { design } = decisions;
  if (design && design.digest !== digestOf(source, options)) return [today];
  if (design && holdsGraph(design)) return [() => restoreDesign(design)];
  if (!differsInFormat1(source)) return [today];
  const format1: Reader = async () => {
    const { readFormat1 } = await import("../format-1/read.js");
    return { behavior: await readFormat1(source, optimizeOptionsOf(options, library)), notes: [] };
  };
  return design ? [today, format1] : [format1, today];
}

function requireFit(design: PreparedDesign, options: SynthesisOptions, decisions: Decisions): void {
  const { behavior, dataflow, library, integration } = design;
  const schedule = restoreSchedule({ dataflow, library, constraints: options }, decisions);
  if (decisions.binding)
    restoreBinding(bindingProblemOf(behavior, schedule, library, integration.holdInputs), decisions.binding);
}

export async function prepareDesign(source: Source, options: SynthesisOptions): Promise<PreparedDesign> {
  const integration = requestedIntegration(options);
  const library = await libraryOf(options);
  const readers = readersOf(source, options, library);
  let misfit: CstepError | undefined;
  let unread: CstepError | undefined;
  for (const reader of readers) {
    let read: Elaborated | undefined;
    try {
      read = await reader();
      const behavior = (options.branches ?? []).reduce(branchOnSelect, read.behavior);
      const design = { read, behavior, dataflow: dataflowOf(behavior), library, integration, notes: read.notes };
      if (options.decisions && readers.length > 1) requireFit(design, options, options.decisions);
      return design;
    } catch (error) {
      if (!(error instanceof CstepError)) throw error;
      if (read) misfit ??= error;
      else unread = error;
    }
  }
  throw misfit ?? unread;
}

/** Carries a source as far as a netlist that meets its clock. */
export async function buildDesign(
  source: Source,
  options: SynthesisOptions = {},
  context: RunContext = {},
): Promise<BuiltDesign> {
  context.onProgress?.("reading");
  return withHintsAsFarAsFeasible(
    options,
    (given) => prepareDesign(source, given),
    async (design, given) => {
      if (!given.closeMeasured) return closeTiming(design, given, context);
      const { measuringJudge } = await import("./measured-closure.js");
      return closeTiming(design, given, context, measuringJudge(design.library, given, context));
    },
  );
}
