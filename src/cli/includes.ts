// The engine reads no file, so the command line gathers what a C source includes beforehand.
import { statSync } from "node:fs";
import { visitIncludes } from "../frontend/c/preprocessor.js";
import { includeCandidates, quotingSource } from "../frontend/load.js";
import { type IncludedFile, type IncludeReader, type Source, unitsOf } from "../frontend/source.js";
import { readText } from "./files.js";

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Runs the preprocessor, because macros and conditionals decide which files are meant. */
export async function withIncludes(bare: Source): Promise<Source> {
  const includes: IncludedFile[] = [];
  const source = { ...bare, includes };
  const read: IncludeReader = (name, from) => {
    const path = includeCandidates(source, name, from).find(isFile);
    if (path !== undefined && !includes.some((file) => file.name === path))
      includes.push({ name: path, content: readText(path) });
    return includes.find((file) => file.name === path);
  };
  for (const { name: file, content: text } of unitsOf(source))
    await quotingSource(source, () => {
      visitIncludes({ ...source, file, text }, read);
    });
  return source;
}
