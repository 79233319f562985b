// The compiler of release 0.1, frozen. What that release saved names the operations and values that this code makes,
// and holds no graph. Change nothing in this folder that could change its output.
import { posix } from "node:path";
import type { Source, IncludeReader } from "../frontend/source.js";
import type { Behavior } from "../ir/behavior.js";
import { validateBehavior } from "../ir/validate.js";
import { normalizeText } from "../support/decode.js";
import { optimize, type OptimizeOptions } from "./optimize/optimize.js";

function includeReader({ includes = [], includeFolders = [] }: Source): IncludeReader {
  const files = new Map(
    includes.map(({ name, content }) => [posix.normalize(name), { name, content: normalizeText(content, name) }]),
  );
  return (name, from) => {
    const folders = posix.isAbsolute(name) ? [] : [posix.dirname(from), ...includeFolders];
    const paths = [...folders.map((folder) => posix.join(folder, name)), posix.normalize(name)];
    return paths.map((path) => files.get(path)).find(Boolean);
  };
}

async function compile(source: Source): Promise<Behavior> {
  if (source.language === "c") return (await import("./c/compile.js")).compileC(source, includeReader(source));
  // That release took `translate_off` for an ordinary comment, and so must this call.
  return (await import("../frontend/vhdl/compile.js")).elaborateVhdl(source, { translateOff: false }).behavior;
}

/** The optimised IR that release 0.1 made of a source in C or VHDL. It took graphs as given, as every release does. */
export async function readFormat1(source: Source, options: OptimizeOptions): Promise<Behavior> {
  const behavior = await compile({ ...source, text: normalizeText(source.text, source.file) });
  validateBehavior(behavior);
  return optimize(behavior, options);
}
