import { ArgsType, type ClassType, Field, Int, ObjectType } from "type-graphql";
import type { Page, PageRequest } from "../../store/page.js";
import { Optional, Required } from "../decorators.js";
import { badArgument } from "../faults.js";
import { DEFAULT_PAGE, DEFAULT_REQUEST_LIMITS } from "../limits.js";
import { Design } from "./design.js";
import { Exploration } from "./exploration.js";
import { Implementation } from "./implementation.js";
import { Job } from "./job.js";
import { Library } from "./library.js";
import { Solution } from "./solution.js";

@ArgsType()
export class PageArgs {
  @Field(() => Int, {
    description: `The most items to give, up to ${DEFAULT_REQUEST_LIMITS.pageSize} unless the server sets another limit.`,
    defaultValue: DEFAULT_PAGE,
  })
  first!: number;

  @Optional(() => String, "A cursor. The page begins after its item.")
  after?: string | null;
}

@ObjectType({ description: "Where a page lies in its list." })
class PageInfo {
  @Required(() => Boolean, "Whether more items follow.")
  hasNextPage!: boolean;

  @Required(() => Boolean, "Whether the page was asked for with `after`.")
  hasPreviousPage!: boolean;

  @Optional(() => String, "The first item's cursor. Null on an empty page.")
  startCursor?: string;

  @Optional(() => String, "The last item's cursor. Null on an empty page.")
  endCursor?: string;
}

export interface Connection<Node> {
  readonly edges: readonly { cursor: string; node: Node }[];
  readonly nodes: readonly Node[];
  readonly pageInfo: PageInfo;
}

function connectionType<Node extends object>(node: ClassType<Node>): ClassType<Connection<Node>> {
  @ObjectType(`${node.name}Edge`, { description: `A ${node.name} with its place in a list.` })
  class Edge {
    @Required(() => String, "Pass it as `after` to go on from here.")
    cursor!: string;

    @Required(() => node, "The item.")
    node!: Node;
  }

  @ObjectType(`${node.name}Connection`, { description: `A page of ${node.name} objects.` })
  class NodeConnection {
    @Required(() => [Edge], "The items with their cursors.")
    edges!: Edge[];

    @Required(() => [node], "The items alone.")
    nodes!: Node[];

    @Required(() => PageInfo, "How to go on.")
    pageInfo!: PageInfo;
  }
  return NodeConnection;
}

export const DesignConnection = connectionType(Design);
export const LibraryConnection = connectionType(Library);
export const SolutionConnection = connectionType(Solution);
export const ExplorationConnection = connectionType(Exploration);
export const JobConnection = connectionType(Job);
export const ImplementationConnection = connectionType(Implementation);

export async function connect<Item, Node extends { id: string }>(
  { first, after }: PageArgs,
  read: (page: PageRequest) => Promise<Page<Item>>,
  view: (item: Item) => Node | Promise<Node>,
): Promise<Connection<Node>> {
  // A page that is too large has been refused before the operation began.
  if (first < 0) throw badArgument(`'first' must be at least 0, not ${first}`);
  const { items, hasMore } = await read({ first, after });
  const nodes = await Promise.all(items.map(async (item) => view(item)));
  return {
    nodes,
    edges: nodes.map((node) => ({ cursor: node.id, node })),
    pageInfo: {
      hasNextPage: hasMore,
      hasPreviousPage: Boolean(after),
      startCursor: nodes.at(0)?.id,
      endCursor: nodes.at(-1)?.id,
    },
  };
}
