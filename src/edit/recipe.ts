import type { Source } from "../frontend/source.js";
import type { Library } from "../library/library.js";
import { builtInLibrary, DEFAULT_LIBRARY } from "../library/load.js";
import type { Decisions } from "../synthesize/decisions.js";
import type { SynthesisOptions } from "../synthesize/options.js";

export type RecipeOptions = Omit<SynthesisOptions, "library">;

/** All that it takes to build a solution again. */
export interface Recipe {
  readonly source: Source;
  readonly library: Library;
  readonly options: RecipeOptions;
  readonly decisions: Decisions;
}

/** From what `synthesize` was given and what it gave. */
export function makeRecipe(
  source: Source,
  { library = DEFAULT_LIBRARY, ...options }: SynthesisOptions,
  { decisions }: { readonly decisions: Decisions },
): Recipe {
  return { source, library: typeof library === "string" ? builtInLibrary(library) : library, options, decisions };
}

export function rebuildOptions({ library, options, decisions }: Recipe): SynthesisOptions {
  return { ...options, library, decisions };
}
