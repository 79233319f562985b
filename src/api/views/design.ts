import type { DesignRecord } from "../../store/records.js";
import type { Design } from "../types/design.js";
import { linkGraph } from "./link.js";

export function designView({ source, summary, ...record }: DesignRecord): Design {
  const { text, top, defines = [], includes = [], includeFolders = [], generics = [], ...rest } = source;
  const given = { ...rest, source: text, requestedTop: top, defines, includes, includeFolders, generics };
  return { ...record, ...summary, ...linkGraph(summary.blocks, summary.operations), ...given };
}
