import { Arg, Args, Ctx, FieldResolver, Mutation, Resolver, Root } from "type-graphql";
import { inputError } from "../../support/errors.js";
import type { Context } from "../context.js";
import { connect, type Connection, ImplementationConnection } from "../types/connections.js";
import { Implementation, ImplementationPayload, ImplementInput } from "../types/implementation.js";
import { Job } from "../types/job.js";
import { ImplementationListArgs } from "../types/lists.js";
import { Solution } from "../types/solution.js";
import { implementationView } from "../views/implementation.js";
import { loadImplementationOfJob, loadSolution } from "./load.js";
import { mustExist, withErrors, withoutNulls } from "./payload.js";
import { checkedWait, submitAndWait } from "./run-job.js";

async function runImplementation(context: Context, input: ImplementInput): Promise<ImplementationPayload> {
  const { solutionId, pins, waitSeconds, fresh } = withoutNulls(input);
  const seconds = checkedWait(waitSeconds);
  const { designId, library, options, report } = await mustExist(
    "solution",
    solutionId,
    context.store.solution(solutionId),
  );
  if (!("files" in report)) throw inputError("no-hardware", "the solution is only a schedule: use `synthesize`");
  const request = { kind: "implement", designId, libraryId: library.id, options, solutionId, pins, fresh } as const;
  const job = await submitAndWait(context, request, seconds);
  return { job, implementation: await loadImplementationOfJob(context, job.id), errors: job.errors };
}

@Resolver(() => Implementation)
export class ImplementationResolver {
  @Mutation(() => ImplementationPayload, {
    description: "Runs the library's real tools, and stores what they measure.",
  })
  implement(
    @Arg("input", () => ImplementInput, { description: "The solution and its pins." }) input: ImplementInput,
    @Ctx() context: Context,
  ): Promise<ImplementationPayload> {
    return withErrors(() => runImplementation(context, input));
  }

  @FieldResolver(() => Solution, { description: "What was implemented." })
  solution(@Root() { solutionId }: Implementation, @Ctx() context: Context): Promise<Solution | undefined> {
    return loadSolution(context, solutionId);
  }
}

@Resolver(() => Solution)
export class SolutionImplementationsResolver {
  @FieldResolver(() => ImplementationConnection, {
    description: "What `implement` has measured, by default newest first.",
  })
  implementations(
    @Root() { id }: Solution,
    @Args(() => ImplementationListArgs) args: ImplementationListArgs,
    @Ctx() { store }: Context,
  ): Connection<Implementation> {
    return connect(args, store.implementations({ ...args.filter, solutionId: id }, args.orderBy), implementationView);
  }
}

@Resolver(() => Job)
export class JobImplementationResolver {
  @FieldResolver(() => Implementation, { nullable: true, description: "What it measured last. Null until it has." })
  implementation(@Root() { id }: Job, @Ctx() context: Context): Promise<Implementation | undefined> {
    return loadImplementationOfJob(context, id);
  }
}
