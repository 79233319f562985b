// What a worker thread can do. Other threads import only the types of this file.
import type { Edit } from "../edit/edit.js";
import { findHints } from "../edit/hints.js";
import type { Recipe } from "../edit/recipe.js";
import { editSolution, type ResynthesisOptions, resynthesize } from "../edit/revise.js";
import type { IncludedFile, Source } from "../frontend/source.js";
import type { Library } from "../library/library.js";
import { parseLibrary } from "../library/parse.js";
import { analyzeBounds } from "../synthesize/bounds.js";
import { analyzeClocks } from "../synthesize/clock.js";
import { exportGraph } from "../synthesize/graph.js";
import { implement, type ImplementOptions } from "../synthesize/implement.js";
import type { RunContext, SynthesisOptions } from "../synthesize/options.js";
import { describeDesign, schedule, synthesize } from "../synthesize/synthesize.js";
import { parseVectors } from "../verify/parse-vectors.js";
import { evaluateTask, exploreTask } from "./explore-task.js";

interface Run {
  readonly source: Source;
  readonly options: SynthesisOptions;
}

interface Measuring {
  readonly hardware: Parameters<typeof implement>[0];
  readonly library: Library;
  readonly options: ImplementOptions;
}

export const TASKS = {
  analyzeBounds: ({ source, options }: Run) => analyzeBounds(source, options),
  analyzeClocks: ({ source, options }: Run) => analyzeClocks(source, options),
  describeDesign,
  editSolution: ({ recipe, edit }: { recipe: Recipe; edit: Edit }, context: RunContext) =>
    editSolution(recipe, edit, context),
  evaluate: evaluateTask,
  explore: exploreTask,
  findHints,
  graph: ({ source, options }: Run) => exportGraph(source, options),
  implement: ({ hardware, library, options }: Measuring, context: RunContext) =>
    implement(hardware, library, options, context),
  parseLibrary: ({ text, file }: { text: string; file: string }) => parseLibrary(text, file),
  parseVectors: ({ content, name }: IncludedFile) => parseVectors(content, name),
  resynthesize: ({ recipe, options }: { recipe: Recipe; options: ResynthesisOptions }, context: RunContext) =>
    resynthesize(recipe, options, context),
  schedule: ({ source, options }: Run, context: RunContext) => schedule(source, options, context),
  synthesize: ({ source, options }: Run, context: RunContext) => synthesize(source, options, context),
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
