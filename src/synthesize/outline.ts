// How a person tells a report's blocks and loops apart. It is worked out from the report, so stored ones have it too.
import { loopNest } from "../ir/control-flow.js";
import { groupBy, leastBy } from "../support/collections.js";
import type { SourceLocation } from "../support/errors.js";
import type { BlockSummary, OperationSummary } from "./report.js";

export interface BlockHeading {
  /** Unique in the design, as in "for_body, line 12". */
  readonly title: string;
  readonly location: SourceLocation | null;
}

interface Graph {
  readonly blocks: readonly BlockSummary[];
  readonly operations: readonly Pick<OperationSummary, "block" | "location">[];
}

export interface OutlinedLoop {
  readonly header: number;
  /** In order, with those of inner loops. */
  readonly blocks: readonly number[];
}

export function blockHeadings({ blocks, operations }: Graph): BlockHeading[] {
  const members = groupBy(operations, ({ block }) => block);
  const locations = blocks.map(({ location }, at) => {
    const written = (members.get(at) ?? []).flatMap((operation) => operation.location ?? []);
    return location ?? leastBy(written, ({ line }) => line) ?? null;
  });
  const manyFiles = new Set(locations.flatMap((location) => location?.file ?? [])).size > 1;
  const plain = blocks.map(({ name }, at) => {
    const location = locations[at];
    return location ? `${name}, ${manyFiles ? `${location.file}:` : "line "}${location.line}` : name;
  });
  // Inlining and unrolling copy blocks.
  const alike = groupBy(plain.keys(), (at) => plain[at]);
  return plain.map((title, at) => {
    const copies = alike.get(title) ?? [];
    return { title: copies.length > 1 ? `${title} #${copies.indexOf(at) + 1}` : title, location: locations[at] };
  });
}

/** Each comes before those within it. */
export function outlineLoops(blocks: readonly BlockSummary[]): OutlinedLoop[] {
  if (blocks.length === 0) return [];
  const loops = blocks[0].loopBlocks
    ? blocks.flatMap(({ loopBlocks = [] }, header) => (loopBlocks.length > 0 ? [{ header, blocks: loopBlocks }] : []))
    : loopNest(blocks.map(({ successors }) => successors)).loops;
  return loops
    .map(({ header, blocks: members }) => ({ header, blocks: [...members].sort((a, b) => a - b) }))
    .sort((a, b) => a.blocks[0] - b.blocks[0] || b.blocks.length - a.blocks.length);
}
