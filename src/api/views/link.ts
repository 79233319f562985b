// Reports refer by name or index, so that they can be stored. Views turn those references into objects.
import { groupBy } from "../../support/collections.js";
import { internalError } from "../../support/errors.js";
import { type BlockHeading, blockHeadings } from "../../synthesize/outline.js";
import type { BlockSummary, OperationSummary } from "../../synthesize/report.js";

/** A look-up for references that a report guarantees. */
export function finder<Item>(items: readonly Item[], key: (item: Item) => string): (name: string) => Item {
  const index = new Map(items.map((item) => [key(item), item]));
  return (name) => {
    const item = index.get(name);
    if (item === undefined) throw internalError(`a report refers to '${name}', which it does not hold`);
    return item;
  };
}

type LinkedBlock<B, O> = Omit<B, "successors" | "location"> &
  BlockHeading & {
    successors: LinkedBlock<B, O>[];
    operations: LinkedOperation<B, O>[];
  };

type LinkedOperation<B, O> = Omit<O, "block" | "predecessors"> & {
  block: LinkedBlock<B, O>;
  predecessors: LinkedOperation<B, O>[];
};

export function linkGraph<B extends BlockSummary, O extends OperationSummary>(
  flatBlocks: readonly B[],
  flatOperations: readonly O[],
): { blocks: LinkedBlock<B, O>[]; operations: LinkedOperation<B, O>[] } {
  const headings = blockHeadings({ blocks: flatBlocks, operations: flatOperations });
  const blocks = flatBlocks.map((block, at): LinkedBlock<B, O> => ({
    ...block,
    ...headings[at],
    successors: [],
    operations: [],
  }));
  const operations = flatOperations.map((operation): LinkedOperation<B, O> => ({
    ...operation,
    block: blocks[operation.block],
    predecessors: [],
  }));
  const operation = finder(operations, ({ id }) => id);
  const inBlock = groupBy(operations, ({ block }) => block);
  flatOperations.forEach(({ predecessors }, at) => (operations[at].predecessors = predecessors.map(operation)));
  blocks.forEach((block, at) => {
    block.successors = flatBlocks[at].successors.map((next) => blocks[next]);
    block.operations = inBlock.get(block) ?? [];
  });
  return { blocks, operations };
}
