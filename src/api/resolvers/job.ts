import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from "type-graphql";
import type { JobRequest, JobStatus } from "../../store/records.js";
import type { Context } from "../context.js";
import { connect, type Connection, JobConnection } from "../types/connections.js";
import { Design } from "../types/design.js";
import { JobKindEnum, JobStatusEnum } from "../types/enums.js";
import { ScheduleInput, SynthesizeInput } from "../types/inputs.js";
import { Job } from "../types/job.js";
import { Library } from "../types/library.js";
import { JobListArgs } from "../types/lists.js";
import { Options } from "../types/options.js";
import { CancelJobPayload, SolutionPayload } from "../types/payloads.js";
import { Solution } from "../types/solution.js";
import { optionsView } from "../views/solution.js";
import { loadDesign, loadLibrary, loadSolutionOfJob } from "./load.js";
import { mustExist, withErrors } from "./payload.js";
import { runOnDesign, solutionPayload } from "./run-job.js";

async function withVectorsRead(
  { reader }: Context,
  { vectorFile, ...input }: SynthesizeInput,
): Promise<SynthesizeInput> {
  if (!vectorFile) return input;
  return { ...input, vectors: [...(input.vectors ?? []), ...(await reader.run("parseVectors", { ...vectorFile }))] };
}

@Resolver(() => Job)
export class JobResolver {
  @Query(() => Job, { nullable: true, description: "One job, or null if there is none with that id." })
  job(
    @Arg("id", () => ID, { description: "The job's id." }) id: string,
    @Ctx() { store }: Context,
  ): Promise<Job | undefined> {
    return store.jobs.get(id);
  }

  @Query(() => JobConnection, { description: "All jobs, by default newest first." })
  jobs(
    @Args(() => JobListArgs) args: JobListArgs,
    @Arg("status", () => JobStatusEnum, { nullable: true, description: "Only jobs with this status." })
    status: JobStatus | null,
    @Ctx() { store }: Context,
  ): Connection<Job> {
    const { filter, orderBy } = args;
    const statuses = status ? (filter?.statuses ?? [status]).filter((one) => one === status) : filter?.statuses;
    return connect(args, store.jobs.list({ ...filter, statuses }, orderBy), (job) => job);
  }

  @Mutation(() => SolutionPayload, { description: "Solves the scheduling problem alone, and builds no hardware." })
  schedule(
    @Arg("input", () => ScheduleInput, { description: "The design and its constraints." }) input: ScheduleInput,
    @Ctx() context: Context,
  ): Promise<SolutionPayload> {
    return withErrors(async () => solutionPayload(context, await runOnDesign(context, "schedule", input)));
  }

  @Mutation(() => SolutionPayload, {
    description: "Schedules, binds, estimates, writes VHDL and Verilog, and verifies them.",
  })
  synthesize(
    @Arg("input", () => SynthesizeInput, { description: "The design and its constraints." }) input: SynthesizeInput,
    @Ctx() context: Context,
  ): Promise<SolutionPayload> {
    return withErrors(async () =>
      solutionPayload(context, await runOnDesign(context, "synthesize", await withVectorsRead(context, input))),
    );
  }

  @Mutation(() => CancelJobPayload, {
    description:
      "Stops a job, which keeps the best schedule or the points that it has found. One that has ended stays as it is.",
  })
  cancelJob(
    @Arg("id", () => ID, { description: "The job's id." }) id: string,
    @Ctx() { store, queue }: Context,
  ): Promise<CancelJobPayload> {
    return withErrors(async () => {
      await mustExist("job", id, store.jobs.get(id));
      await queue.cancel(id);
      return { job: await store.jobs.get(id) };
    });
  }

  @FieldResolver(() => JobKindEnum, { description: "The mutation that made it." })
  kind(@Root() { request }: Job): JobRequest["kind"] {
    return request.kind;
  }

  @FieldResolver(() => Boolean, {
    description:
      "Whether the result of an identical request was given in place of new work. " +
      "A request that is repeated for the same design is answered with the earlier job, and only that answer says so.",
  })
  reused(@Root() { status, attempts, resubmitted = false }: Job): boolean {
    return resubmitted || (status === "succeeded" && attempts === 0);
  }

  @FieldResolver(() => Options, { description: "What was asked for." })
  options(@Root() { request }: Job): Options {
    const { options, constraints, replaceConstraints } = request;
    return { ...optionsView(options), constraints: { ...(!replaceConstraints && options), ...constraints } };
  }

  @FieldResolver(() => Design, { description: "What it works on." })
  design(@Root() { request }: Job, @Ctx() context: Context): Promise<Design | undefined> {
    return loadDesign(context, request.designId);
  }

  @FieldResolver(() => Library, { description: "The technology." })
  library(@Root() { request }: Job, @Ctx() context: Context): Promise<Library | undefined> {
    return loadLibrary(context, request.libraryId);
  }

  @FieldResolver(() => Solution, { nullable: true, description: "What it made last. Null until it has made one." })
  solution(@Root() { id }: Job, @Ctx() context: Context): Promise<Solution | undefined> {
    return loadSolutionOfJob(context, id);
  }
}
