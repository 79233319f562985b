import type { DesignInput, Language, Source } from "../api/designs.js";

/** A source as it stands in the editor. One that was opened from the store keeps all that came with it. */
export type Draft = Pick<Source, "name" | "language" | "source"> & Partial<Omit<Source, "id">>;

export const LANGUAGES: readonly Language[] = ["C", "VHDL", "DOT", "JSON"];

const BY_EXTENSION: Partial<Record<string, Language>> = {
  vhd: "VHDL",
  vhdl: "VHDL",
  dot: "DOT",
  gv: "DOT",
  json: "JSON",
};

export function draftOf(file: string, source: string): Draft {
  const extension = file.slice(file.lastIndexOf(".") + 1).toLowerCase();
  return { name: file.replace(/\.\w+$/, ""), language: BY_EXTENSION[extension] ?? "C", source };
}

/** What only another language takes is left out, and stays in the draft. */
export function inputOf(draft: Draft): DesignInput {
  const { name, language, source, file, defines, includes, includeFolders, generics, dataWidth } = draft;
  return {
    name,
    language,
    source,
    file,
    top: draft.requestedTop?.trim() || undefined,
    dataWidth,
    ...(language === "C" && { defines, includes, includeFolders }),
    ...(language === "VHDL" && { generics }),
  };
}

/** What comes with the text and has no control, for a person. */
export function companionsOf(draft: Draft): string[] {
  const { defines, generics, includes, dataWidth } = inputOf(draft);
  return [
    ...[...(defines ?? []), ...(generics ?? [])].map(({ name, value }) => `${name}=${value}`),
    ...(includes ?? []).map(({ name }) => name),
    ...(dataWidth ? [`${dataWidth}-bit data`] : []),
  ];
}

export function isSameDraft(one: Draft, other: Draft): boolean {
  return JSON.stringify(inputOf(one)) === JSON.stringify(inputOf(other));
}

const FIXTURES = import.meta.glob<string>("../../../fixtures/*.{c,vhd,dot,json}", {
  query: "?raw",
  import: "default",
  eager: true,
});

export const EXAMPLE_DRAFTS = new Map(
  Object.entries(FIXTURES).map(([path, source]) => {
    const file = path.slice(path.lastIndexOf("/") + 1);
    return [file, draftOf(file, source)];
  }),
);

export const FIRST_DRAFT = EXAMPLE_DRAFTS.get("diffeq.c") ?? draftOf("design.c", "");
