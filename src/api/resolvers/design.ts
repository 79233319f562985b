import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from "type-graphql";
import type { Source } from "../../frontend/source.js";
import type { DesignRecord } from "../../store/records.js";
import { inputError } from "../../support/errors.js";
import type { Context } from "../context.js";
import { OptimizationArgs } from "../types/analysis.js";
import { connect, type Connection, DesignConnection, JobConnection, SolutionConnection } from "../types/connections.js";
import { Design } from "../types/design.js";
import { CreateDesignInput } from "../types/inputs.js";
import type { Job } from "../types/job.js";
import { DesignListArgs, JobListArgs, ofDesign, SolutionListArgs } from "../types/lists.js";
import { CreateDesignPayload } from "../types/payloads.js";
import type { Solution } from "../types/solution.js";
import { designView } from "../views/design.js";
import { solutionView } from "../views/solution.js";
import { loadDesign } from "./load.js";
import { mustExist, unlessMistaken, withErrors, withoutNulls } from "./payload.js";

/** Any field that is not named here is part of the source. */
function sourceOf({ name = "design", source: text, parentId: _, reuse: __, ...rest }: CreateDesignInput): Source {
  const extension = `.${rest.language}`;
  return { file: name.endsWith(extension) ? name : name + extension, text, ...rest };
}

export async function storeDesign(
  { store, reader }: Context,
  input: CreateDesignInput,
): Promise<{ design: DesignRecord; reused: boolean }> {
  const { name, parentId = null } = input;
  if (name?.trim() === "") throw inputError("invalid-name", "a design's name must not be empty");
  if (parentId !== null) await mustExist("design", parentId, store.design(parentId));
  const source = sourceOf(input);
  const identical = input.reuse && (await store.identicalDesign(source, name));
  if (identical) return { design: identical, reused: true };
  const summary = await reader.run("describeDesign", source);
  return { design: await store.addDesign({ name: name ?? summary.top, parentId, source, summary }), reused: false };
}

@Resolver(() => Design)
export class DesignResolver {
  @Query(() => Design, { nullable: true, description: "One design, or null if there is none with that id." })
  design(
    @Arg("id", () => ID, { description: "The design's id." }) id: string,
    @Ctx() context: Context,
  ): Promise<Design | undefined> {
    return loadDesign(context, id);
  }

  @Query(() => DesignConnection, { description: "All designs, by default newest first." })
  designs(@Args(() => DesignListArgs) args: DesignListArgs, @Ctx() { store }: Context): Connection<Design> {
    return connect(args, store.designs(args.filter ?? {}, args.orderBy), designView);
  }

  @Query(() => Design, {
    nullable: true,
    description:
      "The newest design that was made from the same input, whatever its parent. With no `name`, any name will do.",
  })
  async findDesign(
    @Arg("input", () => CreateDesignInput, { description: "As `createDesign` takes it." }) input: CreateDesignInput,
    @Ctx() { store }: Context,
  ): Promise<Design | undefined> {
    const given = withoutNulls(input);
    const found = await store.identicalDesign(sourceOf(given), given.name);
    return found && designView(found);
  }

  @Mutation(() => CreateDesignPayload, { description: "Reads a source and, if it has no errors, stores it." })
  createDesign(
    @Arg("input", () => CreateDesignInput, { description: "The source." }) input: CreateDesignInput,
    @Ctx() context: Context,
  ): Promise<CreateDesignPayload> {
    return withErrors(async () => {
      const { design, reused } = await storeDesign(context, withoutNulls(input));
      return { design: designView(design), reused };
    });
  }

  @FieldResolver(() => Design, { nullable: true, description: "The design that this one is an edit of." })
  parent(@Root() { parentId }: Design, @Ctx() context: Context): Promise<Design | undefined> {
    return loadDesign(context, parentId);
  }

  @FieldResolver(() => String, {
    nullable: true,
    description: "The text of its JSON graph. Null for a DOT graph that can be scheduled but has no meaning.",
  })
  async graph(
    @Root() { id }: Design,
    @Args(() => OptimizationArgs) args: OptimizationArgs,
    @Ctx() { store, reader }: Context,
  ): Promise<string | undefined> {
    const { source } = await mustExist("design", id, store.design(id));
    return (await unlessMistaken(reader.run("graph", { source, options: withoutNulls(args) })))?.text;
  }

  @FieldResolver(() => SolutionConnection, { description: "Its solutions, by default newest first." })
  solutions(
    @Root() { id }: Design,
    @Args(() => SolutionListArgs) args: SolutionListArgs,
    @Ctx() { store }: Context,
  ): Connection<Solution> {
    return connect(args, store.solutions(ofDesign(id, args.filter), args.orderBy), solutionView);
  }

  @FieldResolver(() => JobConnection, { description: "Its jobs, by default newest first." })
  jobs(@Root() { id }: Design, @Args(() => JobListArgs) args: JobListArgs, @Ctx() { store }: Context): Connection<Job> {
    return connect(args, store.jobs.list(ofDesign(id, args.filter), args.orderBy), (job) => job);
  }
}
