// A design as it stands in the editor, and its ways to and from the API.
import type { GraphQLInputObjectType } from "graphql";
import type { DesignInput, Language } from "../api/designs.js";
import type { StoredSource } from "../api/origins.js";
import { SCHEMA } from "../api/served-schema.js";
import { type Caption, type Field, fieldsOf, inputOf, isSameValues, type Values, valuesOf } from "../options/fields.js";

export interface TextFile {
  readonly name: string;
  readonly content: string;
}

export interface SourceFile extends TextFile {
  /** It is read only where an `#include` names it, and is not compiled by itself. */
  readonly included: boolean;
}

export interface Source {
  readonly language: Language;
  /** The first is the main file. Only C has others. */
  readonly files: readonly SourceFile[];
  readonly options: Values;
}

const EXTENSIONS: Readonly<Record<Language, readonly string[]>> = {
  C: [".c"],
  VHDL: [".vhd", ".vhdl"],
  DOT: [".dot", ".gv"],
  JSON: [".json"],
};

export const LANGUAGES = Object.keys(EXTENSIONS) as Language[];
export const SOURCE_EXTENSIONS = [...Object.values(EXTENSIONS).flat(), ".h", ".inc"].join();

const CAPTIONS: Record<string, Caption | null> = {
  ...{ language: null, source: null, file: null, sources: null, includes: null, parentId: null, reuse: null },
  top: { label: "Top", placeholder: "auto" },
  name: { label: "Design name", placeholder: "as the top" },
  dataWidth: { label: "Data width, bits" },
  lengths: { label: "Pointer lengths", placeholder: "samples=64" },
  ignorePragmas: { label: "Ignored pragmas", placeholder: "none" },
  includeFolders: {},
  defines: { placeholder: "One on each line:\nTAPS=16" },
  generics: { placeholder: "One on each line:\nwidth=12" },
};

const ORDER = Object.keys(CAPTIONS);
const FIELDS = fieldsOf(SCHEMA.getType("CreateDesignInput") as GraphQLInputObjectType, CAPTIONS).sort(
  (a, b) => ORDER.indexOf(a.path) - ORDER.indexOf(b.path),
);

/** A field that is not listed serves every language. */
const LANGUAGES_OF: Partial<Record<string, readonly Language[]>> = {
  defines: ["C"],
  includeFolders: ["C"],
  lengths: ["C"],
  ignorePragmas: ["C"],
  generics: ["VHDL"],
  dataWidth: ["VHDL", "DOT"],
};

/** Those of its language, and any other that holds a value, so that nothing typed is hidden. */
export function fieldsFor({ language, options }: Source): Field[] {
  return FIELDS.filter(({ path }) => path in options || (LANGUAGES_OF[path]?.includes(language) ?? true));
}

export function designInputOf({ language, files: [main, ...others], options }: Source): DesignInput {
  const listed = (wanted: boolean): TextFile[] | undefined => {
    const files = others.filter(({ included }) => included === wanted).map(({ name, content }) => ({ name, content }));
    return files.length > 0 ? files : undefined;
  };
  return {
    ...inputOf(FIELDS, options),
    language,
    file: main.name,
    source: main.content,
    sources: listed(false),
    includes: listed(true),
  };
}

export function sourceOf(design: StoredSource): Source {
  const { name, top, requestedTop, language, file, source, sources, includes } = design;
  return {
    language,
    files: [
      { name: file, content: source, included: false },
      ...sources.map(({ name, content }) => ({ name, content, included: false })),
      ...includes.map(({ name, content }) => ({ name, content, included: true })),
    ],
    options: valuesOf(FIELDS, { ...design, name: name === top ? null : name, top: requestedTop }),
  };
}

export function isSameSource(one: Source, other: Source): boolean {
  const isSameFile = ({ name, content, included }: SourceFile, at: number): boolean =>
    name === other.files[at].name && content === other.files[at].content && included === other.files[at].included;
  return (
    one.language === other.language &&
    one.files.length === other.files.length &&
    one.files.every(isSameFile) &&
    isSameValues(one.options, other.options)
  );
}

function languageOf(file: string): Language | undefined {
  return LANGUAGES.find((language) => EXTENSIONS[language].some((ending) => file.toLowerCase().endsWith(ending)));
}

/** A header is included, and so is a C file that another file names in an `#include`. */
function withRoles(files: readonly TextFile[], beside: readonly TextFile[] = []): SourceFile[] {
  const named = [...files, ...beside].flatMap(({ content }) =>
    [...content.matchAll(/^\s*#\s*include\s*["<](?:.*\/)?([^">]+)/gm)].map(([, name]) => name),
  );
  return files.map((file) => ({ ...file, included: !languageOf(file.name) || named.includes(file.name) }));
}

export function newSource(files: readonly TextFile[]): Source {
  const [main, ...others] = withRoles(files).sort((a, b) => Number(a.included) - Number(b.included));
  return { language: languageOf(main.name) ?? "C", files: [{ ...main, included: false }, ...others], options: {} };
}

/** A file takes the place of one of its name. */
export function withFiles(source: Source, added: readonly TextFile[]): Source {
  const kept = source.files.map((file) => ({ ...file, ...added.find(({ name }) => name === file.name) }));
  const fresh = added.filter(({ name }) => !kept.some((file) => file.name === name));
  return { ...source, files: [...kept, ...withRoles(fresh, kept)] };
}

export function withFile(source: Source, at: number, change: Partial<SourceFile>): Source {
  return { ...source, files: source.files.with(at, { ...source.files[at], ...change }) };
}

export function withLanguage(source: Source, language: Language): Source {
  const name = source.files[0].name.replace(/(\.\w+)?$/, EXTENSIONS[language][0]);
  return { ...withFile(source, 0, { name }), language };
}
