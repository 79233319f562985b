import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from "type-graphql";
import type { Source } from "../../frontend/source.js";
import type { DesignRecord } from "../../store/records.js";
import { CstepError, inputError } from "../../support/errors.js";
import type { Context } from "../context.js";
import { OptimizationArgs } from "../types/analysis.js";
import {
  connect,
  type Connection,
  DesignConnection,
  JobConnection,
  PageArgs,
  SolutionConnection,
} from "../types/connections.js";
import { Design } from "../types/design.js";
import { CreateDesignInput } from "../types/inputs.js";
import type { Job } from "../types/job.js";
import { CreateDesignPayload } from "../types/payloads.js";
import type { Solution } from "../types/solution.js";
import { designView } from "../views/design.js";
import { solutionView } from "../views/solution.js";
import { loadDesign } from "./load.js";
import { mustExist, withErrors, withoutNulls } from "./payload.js";

function sourceOf(input: CreateDesignInput): Source {
  const { name, language, source: text, top, defines, includes, includeFolders, generics, dataWidth } = input;
  const file = input.file ?? (name.endsWith(`.${language}`) ? name : `${name}.${language}`);
  const { sources, lengths, ignorePragmas } = input;
  return {
    file,
    text,
    language,
    sources,
    top,
    defines,
    includes,
    includeFolders,
    lengths,
    ignorePragmas,
    generics,
    dataWidth,
  };
}

export async function storeDesign({ store, reader }: Context, input: CreateDesignInput): Promise<DesignRecord> {
  const { name, parentId = null } = input;
  if (name.trim() === "") throw inputError("invalid-name", "a design's name must not be empty");
  if (parentId !== null) await mustExist("design", parentId, store.design(parentId));
  const source = sourceOf(input);
  return store.addDesign({ name, parentId, source, summary: await reader.run("describeDesign", source) });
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

  @Query(() => DesignConnection, { description: "All designs, newest first." })
  designs(@Args(() => PageArgs) args: PageArgs, @Ctx() { store }: Context): Promise<Connection<Design>> {
    return connect(args, (page) => store.designs(page), designView);
  }

  @Mutation(() => CreateDesignPayload, { description: "Reads a source and, if it has no errors, stores it." })
  createDesign(
    @Arg("input", () => CreateDesignInput, { description: "The source." }) input: CreateDesignInput,
    @Ctx() context: Context,
  ): Promise<CreateDesignPayload> {
    return withErrors(async () => ({ design: designView(await storeDesign(context, withoutNulls(input))) }));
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
    try {
      return (await reader.run("graph", { source, options: withoutNulls(args) })).text;
    } catch (error) {
      if (error instanceof CstepError && error.kind === "input") return undefined;
      throw error;
    }
  }

  @FieldResolver(() => SolutionConnection, { description: "Its solutions, newest first." })
  solutions(
    @Root() { id }: Design,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() { store }: Context,
  ): Promise<Connection<Solution>> {
    return connect(args, (page) => store.solutions(page, { designId: id }), solutionView);
  }

  @FieldResolver(() => JobConnection, { description: "Its jobs, newest first." })
  jobs(
    @Root() { id }: Design,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() { store }: Context,
  ): Promise<Connection<Job>> {
    return connect(
      args,
      (page) => store.jobs.list(page, { designId: id }),
      (job) => job,
    );
  }
}
