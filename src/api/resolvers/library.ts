import { GraphQLError } from "graphql";
import { Arg, Args, Ctx, FieldResolver, Float, ID, Int, Mutation, Query, Resolver, Root } from "type-graphql";
import { figureAt } from "../../library/figures.js";
import type { ByWidth } from "../../library/library.js";
import type { Context } from "../context.js";
import { connect, type Connection, LibraryConnection } from "../types/connections.js";
import { CreateLibraryInput } from "../types/inputs.js";
import { Library, Module } from "../types/library.js";
import { LibraryListArgs } from "../types/lists.js";
import { CreateLibraryPayload } from "../types/payloads.js";
import { libraryView } from "../views/library.js";
import { loadLibrary } from "./load.js";
import { mustExist, unlessMistaken, withErrors, withoutNulls } from "./payload.js";

const DEFAULT_FILE = "library.json";

@Resolver(() => Library)
export class LibraryResolver {
  @Query(() => Library, { nullable: true, description: "One library, or null if there is none with that id." })
  library(
    @Arg("id", () => ID, { description: "A built-in library's name or a stored library's id." }) id: string,
    @Ctx() context: Context,
  ): Promise<Library | undefined> {
    return loadLibrary(context, id);
  }

  @Query(() => LibraryConnection, {
    description: "By default the built-in libraries, then the stored ones, newest first.",
  })
  libraries(@Args(() => LibraryListArgs) args: LibraryListArgs, @Ctx() { store }: Context): Connection<Library> {
    return connect(args, store.libraries(args.filter ?? {}, args.orderBy), libraryView);
  }

  @Query(() => Library, {
    nullable: true,
    description:
      "The newest stored library with the same content, however its file is laid out. Null for a file with errors.",
  })
  async findLibrary(
    @Arg("input", () => CreateLibraryInput, { description: "As `createLibrary` takes it." }) input: CreateLibraryInput,
    @Ctx() { store, reader }: Context,
  ): Promise<Library | undefined> {
    const library = await unlessMistaken(reader.run("parseLibrary", { text: input.source, file: DEFAULT_FILE }));
    const found = library && (await store.identicalLibrary(library));
    return found && libraryView(found);
  }

  @Mutation(() => CreateLibraryPayload, { description: "Checks a library file and, if it has no errors, stores it." })
  createLibrary(
    @Arg("input", () => CreateLibraryInput, { description: "The file." }) input: CreateLibraryInput,
    @Ctx() { store, reader }: Context,
  ): Promise<CreateLibraryPayload> {
    const { source, file = DEFAULT_FILE, parentId = null, reuse } = withoutNulls(input);
    return withErrors(async () => {
      if (parentId !== null) await mustExist("library", parentId, store.library(parentId));
      const library = await reader.run("parseLibrary", { text: source, file });
      const identical = reuse ? await store.identicalLibrary(library) : undefined;
      const record = identical ?? (await store.addLibrary({ parentId, library }));
      return { library: libraryView(record), reused: identical !== undefined };
    });
  }

  @FieldResolver(() => Library, { nullable: true, description: "The library that this one is an edit of." })
  parent(@Root() { parentId }: Library, @Ctx() context: Context): Promise<Library | undefined> {
    return loadLibrary(context, parentId);
  }
}

const WIDTH = { description: "Of the operands, in bits.", defaultValue: 32 };

function atWidth(figure: ByWidth, width: number): number {
  if (width >= 1) return figureAt(figure, width);
  throw new GraphQLError(`'width' must be at least 1, not ${width}`, { extensions: { code: "BAD_USER_INPUT" } });
}

@Resolver(() => Module)
export class ModuleResolver {
  @FieldResolver(() => Float, { description: "Of one unit, in nanoseconds." })
  delay(@Root() { figures }: Module, @Arg("width", () => Int, WIDTH) width: number): number {
    return atWidth(figures.delay, width);
  }

  @FieldResolver(() => Float, { description: "Of one unit, in the library's area unit." })
  area(@Root() { figures }: Module, @Arg("width", () => Int, WIDTH) width: number): number {
    return atWidth(figures.area, width);
  }

  @FieldResolver(() => Float, { nullable: true, description: "Of one unit while it works, in milliwatts." })
  power(@Root() { figures }: Module, @Arg("width", () => Int, WIDTH) width: number): number | null {
    return figures.power === undefined ? null : atWidth(figures.power, width);
  }
}
