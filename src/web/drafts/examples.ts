import { newSource, type Source } from "./source.js";

const FIXTURES = import.meta.glob<string>("../../../fixtures/*.{c,vhd,dot,json}", {
  query: "?raw",
  import: "default",
  eager: true,
});

export const EXAMPLE_SOURCES: ReadonlyMap<string, Source> = new Map(
  Object.entries(FIXTURES).map(([path, content]) => {
    const name = path.slice(path.lastIndexOf("/") + 1);
    return [name, newSource([{ name, content }])];
  }),
);

export const EMPTY_SOURCE = newSource([{ name: "design.c", content: "" }]);
export const FIRST_SOURCE = EXAMPLE_SOURCES.get("diffeq.c") ?? EMPTY_SOURCE;
