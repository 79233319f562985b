import { Arg, Ctx, ID, Query, Resolver } from "type-graphql";
import type { Context } from "../context.js";
import { Node } from "../types/node.js";
import { loadDesign, loadExploration, loadImplementation, loadLibrary, loadPoint, loadSolution } from "./load.js";

/** An exploration has the id of its job, and comes first. */
const LOADERS: Record<string, (context: Context, id: string) => Promise<Node | undefined>> = {
  Design: loadDesign,
  Solution: loadSolution,
  Exploration: loadExploration,
  Job: ({ store }, id) => store.jobs.get(id),
  DesignPoint: loadPoint,
  Implementation: loadImplementation,
  Library: loadLibrary,
};

export async function loadNode(context: Context, id: string): Promise<(Node & { __typename: string }) | undefined> {
  for (const [__typename, load] of Object.entries(LOADERS)) {
    const found = await load(context, id);
    if (found) return { ...found, __typename };
  }
  return undefined;
}

@Resolver()
export class NodeResolver {
  @Query(() => Node, {
    nullable: true,
    description:
      "Any object by its id, or null if there is none. The id of an exploration's job gives the exploration.",
  })
  node(
    @Arg("id", () => ID, { description: "The object's id." }) id: string,
    @Ctx() context: Context,
  ): Promise<Node | undefined> {
    return loadNode(context, id);
  }
}
