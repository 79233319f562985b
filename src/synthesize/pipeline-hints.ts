// A `pipeline` pragma is a hint. Where it cannot be followed, the design is built without it, and a note says why.
import type { Elaborated } from "../frontend/design.js";
import { type Behavior, type Block, successorsOf } from "../ir/behavior.js";
import type { Dataflow } from "../ir/dataflow.js";
import { whyCallsCannotOverlap } from "../ir/extract-dataflow.js";
import { LONGEST_INTERVAL } from "../schedule/constraints.js";
import { CstepError, type Diagnostic, diagnostic, type SourceLocation } from "../support/errors.js";
import type { SynthesisOptions } from "./options.js";

/** Optimises a behaviour, for calls that overlap or for calls that do not. */
type Improver = (behavior: Behavior, callsOverlap: boolean) => Behavior;

function ignored(why: string, location?: SourceLocation): Diagnostic {
  return diagnostic("pipeline-ignored", `the pragma 'pipeline' is ignored: ${why}`, location);
}

function isPipelined({ loop }: Block): boolean {
  return loop?.pipeline !== undefined;
}

function withoutLoopHints(behavior: Behavior): Behavior {
  const blocks = behavior.blocks.map((block) =>
    isPipelined(block) ? { ...block, loop: { trips: block.loop?.trips } } : block,
  );
  return { ...behavior, blocks };
}

/** The marked loops that optimisation left nothing of. Rotation may have made the first block of a body its header. */
function vanishedLoops(before: Behavior, after: Behavior): Block[] {
  const [marked, left] = [before, after].map(({ blocks }) => blocks.filter(isPipelined));
  if (left.length >= marked.length) return [];
  const placeOf = ({ location }: Block): string => JSON.stringify(location);
  const places = new Set(left.map(placeOf));
  return marked.filter((header) => {
    const [body] = successorsOf(header.exit);
    return !places.has(placeOf(header)) && !places.has(placeOf(before.blocks[body] ?? header));
  });
}

function whyOptionsForbid(ii: number | "min", options: SynthesisOptions): string | undefined {
  const { holdInputs, branches = [], pinnedOperations = [], decisions, droppedHints } = options;
  if (ii !== "min" && ii > LONGEST_INTERVAL) return `an ii can be at most ${LONGEST_INTERVAL}`;
  if (holdInputs) return "calls cannot overlap when the caller holds the inputs";
  if (branches.length + pinnedOperations.length > 0) return "calls cannot overlap with pins or state branches";
  if (decisions && decisions.blocks.at(0)?.ii === undefined) return "the decisions given do not overlap calls";
  return droppedHints?.calls;
}

/** The result keeps `pipeline` only if that is to decide the interval. */
function followCallHint(behavior: Behavior, options: SynthesisOptions, improve: Improver): Elaborated {
  const { pipeline, ...unhinted } = behavior;
  const { ii } = options;
  if (!pipeline) return { behavior: improve(behavior, ii !== undefined), notes: [] };
  if (ii !== undefined) {
    const message = `the pragma 'pipeline' asks for an ii of ${pipeline.ii}, and gives way to an ii of ${ii}`;
    const notes = ii === pipeline.ii ? [] : [diagnostic("pipeline-overridden", message, pipeline.location)];
    return { behavior: improve(unhinted, true), notes };
  }
  let why = whyOptionsForbid(pipeline.ii, options);
  if (why === undefined) {
    // Flattening may take long, and does nothing about an array parameter.
    const flat = behavior.memories.some(({ external }) => external) ? behavior : improve(behavior, true);
    why = whyCallsCannotOverlap(flat);
    if (why === undefined) return { behavior: flat, notes: [] };
  }
  return { behavior: improve(unhinted, false), notes: [ignored(why, pipeline.location)] };
}

export function followPipelineHints(behavior: Behavior, options: SynthesisOptions, improve: Improver): Elaborated {
  const dropped = options.droppedHints?.loops;
  const kept = dropped === undefined ? behavior : withoutLoopHints(behavior);
  const result = followCallHint(kept, options, improve);
  const lost = dropped === undefined ? vanishedLoops(behavior, result.behavior) : behavior.blocks.filter(isPipelined);
  // A function that is inlined twice has two copies of its loop.
  const places = new Map(lost.map(({ location }) => [JSON.stringify(location), location]));
  const notes = [...places.values()].map((location) =>
    ignored(dropped ?? "its loop was unrolled or removed", location),
  );
  return { ...result, notes: [...result.notes, ...notes] };
}

/** The options for another try, if a hint may be why the constraints were not met. That of the calls goes first. */
function droppingHint<Options extends SynthesisOptions>(
  options: Options,
  { pipeline, regions }: Dataflow,
  error: unknown,
): Options | undefined {
  const { decisions, branches = [], pinnedOperations = [], droppedHints = {} } = options;
  if (!(error instanceof CstepError) || error.kind !== "infeasible") return undefined;
  // These name operations, which would be others without the hint.
  if (decisions || branches.length + pinnedOperations.length > 0) return undefined;
  const why = `with it, ${error.diagnostics[0].message}`;
  if (pipeline) return { ...options, droppedHints: { ...droppedHints, calls: why } };
  if (droppedHints.loops !== undefined || !regions.some(({ overlap }) => overlap)) return undefined;
  return { ...options, droppedHints: { ...droppedHints, loops: why } };
}

/** Reads and solves a design, and does so again without each kind of hint that may stand in the way. */
export async function withHintsAsFarAsFeasible<
  Options extends SynthesisOptions,
  Design extends { readonly dataflow: Dataflow },
  Result,
>(
  options: Options,
  read: (options: Options) => Promise<Design>,
  solve: (design: Design, options: Options) => Promise<Result>,
): Promise<Result> {
  const design = await read(options);
  try {
    return await solve(design, options);
  } catch (error) {
    const fewer = droppingHint(options, design.dataflow, error);
    if (!fewer) throw error;
    return withHintsAsFarAsFeasible(fewer, read, solve);
  }
}
