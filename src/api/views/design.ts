import type { DesignRecord } from "../../store/records.js";
import type { Design } from "../types/design.js";
import { linkGraph } from "./link.js";

export function designView({ source, summary, ...record }: DesignRecord): Design {
  const { text, top, defines = [], includes = [], includeFolders = [], generics = [], ...rest } = source;
  const { sources = [], lengths = [], ignorePragmas = [] } = source;
  const lists = { sources, defines, includes, includeFolders, lengths, ignorePragmas, generics };
  const { blocks, operations, notes = [] } = summary;
  return {
    ...record,
    ...summary,
    ...linkGraph(blocks, operations),
    notes,
    ...rest,
    ...lists,
    source: text,
    requestedTop: top,
  };
}
