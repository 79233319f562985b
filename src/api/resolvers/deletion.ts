import { Arg, Ctx, ID, Mutation, Resolver } from "type-graphql";
import type { Deletable } from "../../store/deletions.js";
import type { Context } from "../context.js";
import { DeletePayload } from "../types/deletion.js";
import { withErrors } from "./payload.js";

function remove({ store }: Context, kind: Deletable, id: string): Promise<DeletePayload> {
  return withErrors(async () => {
    await store.delete(kind, id);
    return { deletedId: id };
  });
}

@Resolver()
export class DeletionResolver {
  @Mutation(() => DeletePayload, {
    description: "Deletes a design with its jobs and results, unless a job is unfinished. Its edits stay.",
  })
  deleteDesign(
    @Arg("id", () => ID, { description: "The design's id." }) id: string,
    @Ctx() context: Context,
  ): Promise<DeletePayload> {
    return remove(context, "design", id);
  }

  @Mutation(() => DeletePayload, {
    description: "Deletes a solution with its implementations, unless an unfinished job needs it. Its edits stay.",
  })
  deleteSolution(
    @Arg("id", () => ID, { description: "The solution's id." }) id: string,
    @Ctx() context: Context,
  ): Promise<DeletePayload> {
    return remove(context, "solution", id);
  }

  @Mutation(() => DeletePayload, {
    description:
      "Deletes an exploration with its points, unless an unfinished job needs it. Solutions built from it stay.",
  })
  deleteExploration(
    @Arg("id", () => ID, { description: "The exploration's id." }) id: string,
    @Ctx() context: Context,
  ): Promise<DeletePayload> {
    return remove(context, "exploration", id);
  }

  @Mutation(() => DeletePayload, {
    description: "Deletes a job that has ended, with what it measured or explored, unless a solution of it is stored.",
  })
  deleteJob(
    @Arg("id", () => ID, { description: "The job's id." }) id: string,
    @Ctx() context: Context,
  ): Promise<DeletePayload> {
    return remove(context, "job", id);
  }

  @Mutation(() => DeletePayload, { description: "Deletes a stored library, unless a job has used it. Its edits stay." })
  deleteLibrary(
    @Arg("id", () => ID, { description: "The library's id." }) id: string,
    @Ctx() context: Context,
  ): Promise<DeletePayload> {
    return remove(context, "library", id);
  }
}
