import { posix } from "node:path";
import type { IncludedFile, IncludeReader } from "../source.js";
import { HEADERS } from "./headers.js";

export interface FoundFile extends IncludedFile {
  /** Where among the `-I` folders an `#include_next` in this file starts. */
  readonly nextFolder: number;
  readonly builtIn?: boolean;
}

export interface HeaderName {
  readonly name: string;
  /** Written `"name"`, not `<name>`. */
  readonly quoted: boolean;
  /** Asked for by `#include_next`. */
  readonly next: boolean;
}

function builtInHeader(name: string): FoundFile | undefined {
  const content = HEADERS.get(name);
  if (content === undefined) return undefined;
  return { name: `<${name}>`, content: `#pragma once\n${content}`, nextFolder: 0, builtIn: true };
}

/** Searches as gcc does: beside the including file for a quoted name, then the `-I` folders, then the built-in headers. */
export function findInclude(
  { name, quoted, next }: HeaderName,
  from: FoundFile,
  folders: readonly string[],
  read: IncludeReader,
): FoundFile | undefined {
  if (from.builtIn) return builtInHeader(name);
  const folderOf = (file: IncludedFile): number =>
    folders.findIndex((folder) => posix.join(folder, name) === posix.normalize(file.name));
  const anywhere = (): FoundFile | undefined => {
    const file = read(name, from.name);
    return file && { ...file, nextFolder: folderOf(file) + 1 };
  };
  if (quoted && !next) return anywhere() ?? builtInHeader(name);
  for (let index = next ? from.nextFolder : 0; index < folders.length; index++) {
    // The reader looks beside the file that asks, and then elsewhere.
    const file = read(name, posix.join(folders[index], "asking.h"));
    if (file && folderOf(file) === index) return { ...file, nextFolder: index + 1 };
  }
  // The API's files need no folder, so <name> may mean one of them too.
  return builtInHeader(name) ?? (next ? undefined : anywhere());
}
