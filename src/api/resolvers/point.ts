import { Arg, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from "type-graphql";
import { optionsFor } from "../../explore/choose.js";
import { isVerified } from "../../jobs/solutions.js";
import type { Context } from "../context.js";
import { BuildPointInput, DesignPoint, Exploration } from "../types/exploration.js";
import { Implementation } from "../types/implementation.js";
import { SolutionPayload } from "../types/payloads.js";
import { Schedule } from "../types/schedule.js";
import { Solution } from "../types/solution.js";
import { implementationView } from "../views/implementation.js";
import { scheduleView, solutionView } from "../views/solution.js";
import { loadExploration, loadPoint, measurementOfPoint } from "./load.js";
import { mustExist, withErrors, withoutNulls } from "./payload.js";
import { checkedWait, solutionPayload, submitAndWait } from "./run-job.js";

async function build(context: Context, input: BuildPointInput): Promise<SolutionPayload> {
  const { store } = context;
  const { pointId, waitSeconds } = withoutNulls(input);
  const seconds = checkedWait(waitSeconds);
  const { point, explorationId } = await mustExist("point", pointId, store.explorations.point(pointId));
  const built = await store.solutionOfPoint(pointId);
  if (built && !built.imported && isVerified(built))
    return { job: await store.jobs.get(built.jobId), solution: solutionView(built), errors: [] };

  const { request: explored } = await mustExist("job", explorationId, store.jobs.get(explorationId));
  const options = optionsFor(point, explored.options);
  const request = { ...explored, kind: "synthesize", explorationId, pointId, options } as const;
  return solutionPayload(context, await submitAndWait(context, request, seconds));
}

@Resolver(() => DesignPoint)
export class PointResolver {
  @Query(() => DesignPoint, { nullable: true, description: "One point, or null if there is none with that id." })
  point(
    @Arg("id", () => ID, { description: "The point's id." }) id: string,
    @Ctx() context: Context,
  ): Promise<DesignPoint | undefined> {
    return loadPoint(context, id);
  }

  @Mutation(() => SolutionPayload, {
    description:
      "Makes a point into verified hardware, without a new search. A point that has such a solution gives it.",
  })
  buildPoint(
    @Arg("input", () => BuildPointInput, { description: "The point." }) input: BuildPointInput,
    @Ctx() context: Context,
  ): Promise<SolutionPayload> {
    return withErrors(() => build(context, input));
  }

  @FieldResolver(() => Exploration, { description: "The exploration that found it." })
  exploration(@Root() { explorationId }: DesignPoint, @Ctx() context: Context): Promise<Exploration | undefined> {
    return loadExploration(context, explorationId);
  }

  @FieldResolver(() => Schedule, { description: "When each operation runs." })
  async schedule(@Root() { explorationId, report }: DesignPoint, @Ctx() { store }: Context): Promise<Schedule> {
    const { library } = await mustExist("exploration", explorationId, store.explorations.findings(explorationId));
    return scheduleView(report, library);
  }

  @FieldResolver(() => Solution, { nullable: true, description: "Its hardware. Null until it has been built." })
  async solution(@Root() { id }: DesignPoint, @Ctx() { store }: Context): Promise<Solution | undefined> {
    const record = await store.solutionOfPoint(id);
    return record && solutionView(record);
  }

  @FieldResolver(() => Implementation, {
    nullable: true,
    description: "What the real tools last measured of its solution, beside the estimates. Null until they have.",
  })
  async implementation(@Root() { id }: DesignPoint, @Ctx() context: Context): Promise<Implementation | undefined> {
    const record = await measurementOfPoint(context, id);
    return record && implementationView(record);
  }
}

@Resolver(() => Solution)
export class SolutionPointResolver {
  @FieldResolver(() => DesignPoint, { nullable: true, description: "The point of an exploration that it builds." })
  point(@Root() { pointId }: Solution, @Ctx() context: Context): Promise<DesignPoint | undefined> {
    return loadPoint(context, pointId);
  }
}
