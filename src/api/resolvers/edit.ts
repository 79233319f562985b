import { Arg, Ctx, FieldResolver, ID, Mutation, Resolver, Root } from "type-graphql";
import { areaMismatch, metricChanges } from "../../edit/changes.js";
import { printSolutionFile } from "../../edit/solution-file.js";
import { recipeOf } from "../../jobs/solutions.js";
import type { JobRequest } from "../../store/records.js";
import type { Store } from "../../store/store.js";
import { diagnostic } from "../../support/errors.js";
import type { Context } from "../context.js";
import {
  Edit,
  EditSolutionInput,
  MetricChange,
  PinnedOperation,
  ResynthesizeInput,
  type RevisionInput,
  SolutionComparison,
} from "../types/edit.js";
import { HintsPayload } from "../types/hints.js";
import { SolutionPayload } from "../types/payloads.js";
import { Solution } from "../types/solution.js";
import { hintsView } from "../views/hints.js";
import { finder } from "../views/link.js";
import { loadSolution } from "./load.js";
import { mustExist, withErrors, withoutNulls } from "./payload.js";
import { checkedWait, solutionPayload, submitAndWait } from "./run-job.js";

function revise(
  context: Context,
  { solutionId, waitSeconds, fresh }: RevisionInput,
  change: Pick<JobRequest, "kind" | "edit" | "constraints" | "replaceConstraints">,
): Promise<SolutionPayload> {
  return withErrors(async () => {
    const seconds = checkedWait(waitSeconds ?? undefined);
    const parent = await mustExist("solution", solutionId, context.store.solution(solutionId));
    const { designId, library, options } = parent;
    const request = { ...withoutNulls({ ...change, fresh }), solutionId, designId, libraryId: library.id, options };
    return solutionPayload(context, await submitAndWait(context, request, seconds));
  });
}

async function compare(store: Store, ...ids: [base: string, own: string]): Promise<SolutionComparison | undefined> {
  const [before, after] = await Promise.all(ids.map(async (id) => (await store.solution(id))?.report));
  if (!before || !after) return undefined;
  if (!("files" in before && "files" in after))
    return { changes: [], notes: [diagnostic("no-hardware", "a solution that is only a schedule has no estimates")] };
  const mismatch = areaMismatch(before, after);
  return { changes: metricChanges(before, after), notes: mismatch ? [mismatch] : [] };
}

@Resolver(() => Solution)
export class EditResolver {
  @Mutation(() => SolutionPayload, {
    description: "Makes a new, verified solution that differs by one edit. An illegal edit names its conflict.",
  })
  editSolution(
    @Arg("input", () => EditSolutionInput, { description: "The solution and the edit." }) input: EditSolutionInput,
    @Ctx() context: Context,
  ): Promise<SolutionPayload> {
    return revise(context, input, { kind: "edit", edit: input.edit });
  }

  @Mutation(() => SolutionPayload, {
    description:
      "Schedules and binds a solution again automatically, and keeps its pinned operations and state branches.",
  })
  resynthesize(
    @Arg("input", () => ResynthesizeInput, { description: "The solution." }) input: ResynthesizeInput,
    @Ctx() context: Context,
  ): Promise<SolutionPayload> {
    const { constraints, replaceConstraints } = input;
    return revise(context, input, { kind: "resynthesize", constraints, replaceConstraints });
  }

  @FieldResolver(() => Solution, { nullable: true, description: "The solution that it was made from, if any." })
  parent(@Root() { parentId }: Solution, @Ctx() context: Context): Promise<Solution | undefined> {
    return loadSolution(context, parentId);
  }

  @FieldResolver(() => Edit, { nullable: true, description: "The edit that made it from its parent, if one did." })
  async edit(@Root() { jobId }: Solution, @Ctx() { store }: Context): Promise<Edit | undefined> {
    return (await store.jobs.get(jobId))?.request.edit;
  }

  @FieldResolver(() => [MetricChange], { description: "Every metric beside its parent's. Empty without a parent." })
  async changes(@Root() { id, parentId }: Solution, @Ctx() { store }: Context): Promise<readonly MetricChange[]> {
    return parentId === null ? [] : ((await compare(store, parentId, id))?.changes ?? []);
  }

  @FieldResolver(() => SolutionComparison, {
    nullable: true,
    description: "Its figures beside any other solution's. Null if there is none with that id.",
  })
  compare(
    @Root() { id }: Solution,
    @Arg("baseId", () => ID, { description: "The other solution's id." }) baseId: string,
    @Ctx() { store }: Context,
  ): Promise<SolutionComparison | undefined> {
    return compare(store, baseId, id);
  }

  @FieldResolver(() => [PinnedOperation], { description: "The operations that are pinned." })
  async pinnedOperations(@Root() { id, schedule }: Solution, @Ctx() { store }: Context): Promise<PinnedOperation[]> {
    const operation = finder(schedule.operations, (scheduled) => scheduled.id);
    const pins = (await store.solution(id))?.options.pinnedOperations ?? [];
    return pins.map((pin) => ({ ...pin, operation: operation(pin.operation) }));
  }

  @FieldResolver(() => String, {
    nullable: true,
    description: "The text of a JSON file that `cstep synth` rebuilds to the same bytes. Null without hardware.",
  })
  async export(@Root() { id, hardware }: Solution, @Ctx() { store }: Context): Promise<string | null> {
    return hardware ? printSolutionFile(await recipeOf(id, store)) : null;
  }

  @FieldResolver(() => HintsPayload, {
    description: "State delays, paths, the clock's shape function and edits to try.",
  })
  hints(@Root() solution: Solution, @Ctx() { store, reader }: Context): Promise<HintsPayload> {
    return withErrors(async () => ({
      analysis: hintsView(await reader.run("findHints", await recipeOf(solution.id, store)), solution),
    }));
  }
}
