import { Arg, Args, Ctx, FieldResolver, ID, Query, Resolver, Root } from "type-graphql";
import { WAVEFORM } from "../../store/attachments.js";
import type { Context } from "../context.js";
import { connect, type Connection, SolutionConnection } from "../types/connections.js";
import { Design } from "../types/design.js";
import { File, FileArgs } from "../types/hardware.js";
import { Job } from "../types/job.js";
import { SolutionListArgs } from "../types/lists.js";
import { Solution } from "../types/solution.js";
import { Mismatch } from "../types/verification.js";
import { solutionView } from "../views/solution.js";
import { loadDesign, loadSolution } from "./load.js";

@Resolver(() => Solution)
export class SolutionResolver {
  @Query(() => Solution, { nullable: true, description: "One solution, or null if there is none with that id." })
  solution(
    @Arg("id", () => ID, { description: "The solution's id." }) id: string,
    @Ctx() context: Context,
  ): Promise<Solution | undefined> {
    return loadSolution(context, id);
  }

  @Query(() => SolutionConnection, { description: "All solutions, by default newest first." })
  solutions(@Args(() => SolutionListArgs) args: SolutionListArgs, @Ctx() { store }: Context): Connection<Solution> {
    return connect(args, store.solutions(args.filter ?? {}, args.orderBy), solutionView);
  }

  @FieldResolver(() => [File], { description: "In compile order. Empty without hardware." })
  files(@Root() { allFiles }: Solution, @Args(() => FileArgs) { names, roles, languages }: FileArgs): File[] {
    const among = (wanted: FileArgs["names"], value: string): boolean => wanted?.includes(value) ?? true;
    return allFiles.filter(
      ({ name, role, language }) => among(names, name) && among(roles, role) && among(languages, language),
    );
  }

  @FieldResolver(() => Design, { description: "What it builds." })
  design(@Root() { designId }: Solution, @Ctx() context: Context): Promise<Design | undefined> {
    return loadDesign(context, designId);
  }

  @FieldResolver(() => Job, { description: "The job that made it." })
  job(@Root() { jobId }: Solution, @Ctx() { store }: Context): Promise<Job | undefined> {
    return store.jobs.get(jobId);
  }
}

@Resolver(() => File)
export class FileResolver {
  @FieldResolver(() => String, { description: "Its text." })
  content(@Root() { solutionId, name }: File, @Ctx() { store }: Context): Promise<string | undefined> {
    return store.attachment(solutionId, name);
  }
}

@Resolver(() => Mismatch)
export class MismatchResolver {
  @FieldResolver(() => String, { nullable: true, description: "The text of a VCD file that ends at the mismatch." })
  waveform(@Root() { solutionId }: Mismatch, @Ctx() { store }: Context): Promise<string | undefined> {
    return store.attachment(solutionId, WAVEFORM);
  }
}
