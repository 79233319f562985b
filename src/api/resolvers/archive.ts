import type { GraphQLResolveInfo } from "graphql";
import { Arg, Ctx, ID, Info, Mutation, Query, Resolver } from "type-graphql";
import { parseArchive } from "../../store/archive/format.js";
import { LARGEST_INPUT } from "../../support/decode.js";
import { inputError } from "../../support/errors.js";
import type { Context } from "../context.js";
import { ExportDesignPayload, ImportDesignInput, ImportDesignPayload } from "../types/archive.js";
import { showable } from "../views/showable.js";
import { loadDesign } from "./load.js";
import { mustExist, withErrors } from "./payload.js";

async function gather(lines: AsyncIterable<string>): Promise<string> {
  let text = "";
  for await (const line of lines) {
    text += line;
    if (text.length > LARGEST_INPUT)
      throw inputError("archive-too-large", `the archive is over ${LARGEST_INPUT / 2 ** 20} MB; use \`cstep export\``);
  }
  return text;
}

@Resolver()
export class ArchiveResolver {
  @Query(() => ExportDesignPayload, {
    description: "A design as an archive: with its jobs, results and libraries, and its ancestors' sources.",
  })
  exportDesign(
    @Arg("id", () => ID, { description: "The design's id." }) id: string,
    @Ctx() { store }: Context,
  ): Promise<ExportDesignPayload> {
    return withErrors(async () => {
      const { name } = await mustExist("design", id, store.design(id));
      return { archive: await store.export([id], gather), file: `${name.replace(/[^\w-]+/g, "_")}.cstep.jsonl` };
    });
  }

  @Mutation(() => ImportDesignPayload, {
    description: "Stores all that is new in an archive, with the same ids, or nothing at all.",
  })
  importDesign(
    @Arg("input", () => ImportDesignInput, { description: "The archive." }) { archive, file }: ImportDesignInput,
    @Ctx() context: Context,
    @Info() { schema }: GraphQLResolveInfo,
  ): Promise<ImportDesignPayload> {
    return withErrors(async () => {
      const entries = showable(parseArchive([archive], file ?? "archive.jsonl"), schema);
      const { designIds, ...counts } = await context.store.import(entries);
      const designs = await Promise.all(designIds.map((id) => loadDesign(context, id)));
      return { ...counts, designs: designs.filter((design) => design !== undefined).reverse() };
    });
  }
}
