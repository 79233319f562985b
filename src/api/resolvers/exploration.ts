import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from "type-graphql";
import { CstepError, inputError } from "../../support/errors.js";
import { flowOf } from "../../synthesize/implement.js";
import type { Context } from "../context.js";
import { badArgument } from "../faults.js";
import { connect, type Connection, ExplorationConnection } from "../types/connections.js";
import { Design } from "../types/design.js";
import {
  ChoiceArgs,
  DesignPoint,
  Exploration,
  ExplorationPayload,
  type ExportFormat,
  ExportFormatEnum,
  ImplementFrontInput,
} from "../types/exploration.js";
import { ExploreInput } from "../types/inputs.js";
import { Job } from "../types/job.js";
import { Library } from "../types/library.js";
import { ExplorationListArgs, ofDesign } from "../types/lists.js";
import { explorationView, frontText, pointView } from "../views/exploration.js";
import { libraryView } from "../views/library.js";
import { loadDesign, loadExploration, loadLibrary, measurementOfPoint } from "./load.js";
import { choiceOf, choosePoint } from "./metrics.js";
import { mustExist, withErrors, withoutNulls } from "./payload.js";
import { checkedWait, runOnDesign, submitAndWait } from "./run-job.js";

async function runExploration(context: Context, input: ExploreInput): Promise<ExplorationPayload> {
  const { limits, weights } = choiceOf(input);
  const job = await runOnDesign(context, "explore", { ...input, limits, weights });
  return { job, exploration: await loadExploration(context, job.id), errors: job.errors };
}

async function runFront(context: Context, input: ImplementFrontInput): Promise<ExplorationPayload> {
  const { explorationId, waitSeconds } = withoutNulls(input);
  const seconds = checkedWait(waitSeconds);
  const { job: search, findings } = await mustExist(
    "exploration",
    explorationId,
    loadExploration(context, explorationId),
  );
  if (!findings?.front.length) throw inputError("no-point", "the exploration has found no point to implement");
  flowOf(findings.library.library, {});
  const job = await submitAndWait(context, { ...search.request, kind: "implement-front", explorationId }, seconds);
  return { job, exploration: await loadExploration(context, explorationId), errors: job.errors };
}

function listExplorations({ store }: Context, args: ExplorationListArgs): Connection<Exploration> {
  return connect(args, store.jobs.list({ ...args.filter, kinds: ["explore"] }, args.orderBy), async (job) =>
    explorationView(job, await store.explorations.findings(job.id)),
  );
}

@Resolver(() => Exploration)
export class ExplorationResolver {
  @Query(() => Exploration, { nullable: true, description: "One exploration, or null if there is none with that id." })
  exploration(
    @Arg("id", () => ID, { description: "The exploration's id." }) id: string,
    @Ctx() context: Context,
  ): Promise<Exploration | undefined> {
    return loadExploration(context, id);
  }

  @Query(() => ExplorationConnection, { description: "All explorations, by default newest first." })
  explorations(
    @Args(() => ExplorationListArgs) args: ExplorationListArgs,
    @Ctx() context: Context,
  ): Connection<Exploration> {
    return listExplorations(context, args);
  }

  @Mutation(() => ExplorationPayload, {
    description: "Searches for the designs that no other beats in every objective.",
  })
  explore(
    @Arg("input", () => ExploreInput, { description: "The design and what to look for." }) input: ExploreInput,
    @Ctx() context: Context,
  ): Promise<ExplorationPayload> {
    return withErrors(() => runExploration(context, input));
  }

  @Mutation(() => ExplorationPayload, {
    description: "Builds each point of a front and runs the real tools on it, unless that has been done.",
  })
  implementFront(
    @Arg("input", () => ImplementFrontInput, { description: "The exploration." }) input: ImplementFrontInput,
    @Ctx() context: Context,
  ): Promise<ExplorationPayload> {
    return withErrors(() => runFront(context, input));
  }

  @FieldResolver(() => Design, { description: "What it explores." })
  design(@Root() { job }: Exploration, @Ctx() context: Context): Promise<Design | undefined> {
    return loadDesign(context, job.request.designId);
  }

  @FieldResolver(() => Library, { description: "The technology, as it was when the search started." })
  async library(@Root() { job, findings }: Exploration, @Ctx() context: Context): Promise<Library | undefined> {
    return findings ? libraryView(findings.library) : loadLibrary(context, job.request.libraryId);
  }

  @FieldResolver(() => [DesignPoint], {
    description: "The points so far that keep to the limits and that no other beats, by rising latency.",
  })
  async front(@Root() { findings }: Exploration, @Ctx() { store }: Context): Promise<DesignPoint[]> {
    return (await store.explorations.front(findings)).map(pointView);
  }

  @FieldResolver(() => DesignPoint, {
    nullable: true,
    description: "The point of the front that ranks first. Null when none keeps to the limits.",
  })
  async best(
    @Root() { findings }: Exploration,
    @Args(() => ChoiceArgs) args: ChoiceArgs,
    @Ctx() { store }: Context,
  ): Promise<DesignPoint | undefined> {
    const front = await store.explorations.front(findings);
    try {
      const best = findings && choosePoint(findings, front, choiceOf(args));
      return best && pointView(best);
    } catch (error) {
      throw error instanceof CstepError ? badArgument(error.message) : error;
    }
  }

  @FieldResolver(() => String, {
    nullable: true,
    description: "The front as the text of a file, with what has been measured. Null until the search starts.",
  })
  async export(
    @Root() { job, findings }: Exploration,
    @Arg("format", () => ExportFormatEnum, { description: "The kind of file.", defaultValue: "csv" })
    format: ExportFormat,
    @Ctx() context: Context,
  ): Promise<string | undefined> {
    const design = await context.store.design(job.request.designId);
    if (!design || !findings) return undefined;
    const front = await context.store.explorations.front(findings);
    const measured = await Promise.all(front.map(({ id }) => measurementOfPoint(context, id)));
    return frontText(format, { top: design.summary.top, findings }, front, measured);
  }
}

@Resolver(() => Design)
export class DesignExplorationsResolver {
  @FieldResolver(() => ExplorationConnection, { description: "Its explorations, by default newest first." })
  explorations(
    @Root() { id }: Design,
    @Args(() => ExplorationListArgs) args: ExplorationListArgs,
    @Ctx() context: Context,
  ): Connection<Exploration> {
    return listExplorations(context, { ...args, filter: ofDesign(id, args.filter) });
  }
}

@Resolver(() => Job)
export class JobExplorationResolver {
  @FieldResolver(() => Exploration, { nullable: true, description: "The exploration that it runs or works on." })
  exploration(@Root() { id, request }: Job, @Ctx() context: Context): Promise<Exploration | undefined> {
    return loadExploration(context, request.explorationId ?? id);
  }
}
