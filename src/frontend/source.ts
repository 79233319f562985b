import { inputError } from "../support/errors.js";

export const LANGUAGES = ["c", "vhdl", "dot", "json"] as const;
export type Language = (typeof LANGUAGES)[number];

/** In bits. */
export const WIDEST_GRAPH_VALUE = 1024;

/** A file that a source includes, or is linked with. */
export interface IncludedFile {
  readonly name: string;
  readonly content: string;
}

/** A design as text. It is plain data: reading it touches no file. */
export interface Source {
  /** The name that diagnostics give. */
  readonly file: string;
  readonly text: string;
  readonly language: Language;
  /** Further translation units of a C program, linked with this one. */
  readonly sources?: readonly IncludedFile[];
  /** The function or entity to synthesize. Left out, the one that nothing else uses. */
  readonly top?: string;
  /** Macros, as a compiler's `-D name=value` gives them. */
  readonly defines?: readonly { readonly name: string; readonly value: string }[];
  /** Found by the name in the `#include`, or by that name seen from the including file. */
  readonly includes?: readonly IncludedFile[];
  /** Where among `includes` to look next, as a compiler's `-I` gives them. */
  readonly includeFolders?: readonly string[];
  /** How many elements lie behind pointer parameters of the top function. */
  readonly lengths?: readonly { readonly name: string; readonly length: number }[];
  /** Kinds of pragma to pass over, such as "interface". */
  readonly ignorePragmas?: readonly string[];
  /** Values for the generics of a VHDL entity, each a VHDL expression. */
  readonly generics?: readonly { readonly name: string; readonly value: string }[];
  /** The width in bits of data that states none. */
  readonly dataWidth?: number;
}

/** The translation units, with the main file first. */
export function unitsOf({ file, text, sources = [] }: Source): IncludedFile[] {
  return [{ name: file, content: text }, ...sources];
}

/** Finds the file that `#include "name"` means in the file `from`. The answer's name is the one diagnostics give. */
export type IncludeReader = (name: string, from: string) => IncludedFile | undefined;

const EXTENSIONS: Readonly<Record<Language, readonly string[]>> = {
  c: [".c", ".h"],
  vhdl: [".vhd", ".vhdl"],
  dot: [".dot", ".gv"],
  json: [".json", ".jsonc"],
};

export function languageOfFile(path: string): Language {
  const lowered = path.toLowerCase();
  const language = LANGUAGES.find((known) => EXTENSIONS[known].some((extension) => lowered.endsWith(extension)));
  if (language !== undefined) return language;
  const known = Object.values(EXTENSIONS).flat().join(", ");
  throw inputError(
    "unknown-language",
    `cannot tell the language of '${path}': give --language, or a name that ends in one of ${known}`,
  );
}
