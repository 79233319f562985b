import { ArgsType, type ClassType, Field, Int, ObjectType } from "type-graphql";
import { MOST_LABELS } from "../../store/labels.js";
import type { List, Page } from "../../store/lists/list.js";
import { LONGEST_TEXT, searchWords } from "../../store/lists/terms.js";
import { CstepError } from "../../support/errors.js";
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

  @Optional(() => Int, "Gives so many items from the end, in the list's order, in place of `first` from the start.")
  last?: number | null;

  @Optional(() => String, "A cursor. The page ends before its item.")
  before?: string | null;
}

@ObjectType({ description: "Where a page lies in its list." })
class PageInfo {
  @Required(() => Boolean, "Whether more items follow. With `last`, whether the page was asked for with `before`.")
  hasNextPage!: boolean;

  @Required(() => Boolean, "Whether the page was asked for with `after`. With `last`, whether more items precede it.")
  hasPreviousPage!: boolean;

  @Optional(() => String, "The first item's cursor. Null on an empty page.")
  startCursor?: string;

  @Optional(() => String, "The last item's cursor. Null on an empty page.")
  endCursor?: string;
}

export interface Connection<Node> {
  readonly edges: Promise<readonly { cursor: string; node: Node }[]>;
  readonly nodes: Promise<readonly Node[]>;
  readonly pageInfo: Promise<PageInfo>;
  readonly totalCount: Promise<number>;
}

function connectionType<Node extends object>(node: ClassType<Node>): ClassType<Connection<Node>> {
  @ObjectType(`${node.name}Edge`, { description: `A ${node.name} with its place in a list.` })
  class Edge {
    @Required(() => String, "Pass it as `after` or `before` to go on from here, in a list of the same order.")
    cursor!: string;

    @Required(() => node, "The item.")
    node!: Node;
  }

  @ObjectType(`${node.name}Connection`, { description: `A page of ${node.name} objects.` })
  class NodeConnection {
    @Required(() => [Edge], "The items with their cursors.")
    edges!: Promise<Edge[]>;

    @Required(() => [node], "The items alone.")
    nodes!: Promise<Node[]>;

    @Required(() => PageInfo, "How to go on.")
    pageInfo!: Promise<PageInfo>;

    @Required(() => Int, "How many items pass the filter, on all pages.")
    totalCount!: Promise<number>;
  }
  return NodeConnection;
}

export const DesignConnection = connectionType(Design);
export const LibraryConnection = connectionType(Library);
export const SolutionConnection = connectionType(Solution);
export const ExplorationConnection = connectionType(Exploration);
export const JobConnection = connectionType(Job);
export const ImplementationConnection = connectionType(Implementation);

function once<Value>(make: () => Promise<Value>): () => Promise<Value> {
  let made: Promise<Value> | undefined;
  return () => (made ??= make());
}

function refuseCursor(error: unknown): never {
  const isCursor = error instanceof CstepError && error.diagnostics[0].code === "invalid-cursor";
  throw isCursor ? badArgument(error.message) : error;
}

/** Each word and label adds to a statement that a hundred lists may share. */
const MOST_WORDS = 20;

type Filtered = PageArgs & {
  readonly filter?: (object & { search?: string | null; labels?: readonly string[] | null }) | null;
};

function checkArguments({ first, last, filter }: Filtered): void {
  // A page that is too large has been refused before the operation began.
  for (const [name, size] of Object.entries({ first, last }))
    if (size && size < 0) throw badArgument(`'${name}' must be at least 0, not ${size}`);
  const search = filter?.search ?? "";
  if (search.length > LONGEST_TEXT || searchWords(search).length > MOST_WORDS)
    throw badArgument(`'search' may have ${MOST_WORDS} words and ${LONGEST_TEXT} characters`);
  if ((filter?.labels?.length ?? 0) > MOST_LABELS) throw badArgument(`a filter may have ${MOST_LABELS} labels`);
}

/** Reads only what a query selects: a count needs no page, and a page no count. */
export function connect<Item, Node>(
  args: Filtered,
  list: List<Item>,
  view: (item: Item) => Node | Promise<Node>,
): Connection<Node> {
  checkArguments(args);
  const { first, last, after, before } = args;
  const request = last == null ? { first, after, before } : { last, after, before };
  const page = once(() => list.page(request).catch(refuseCursor));
  const nodes = once(async () => Promise.all((await page()).items.map(async (item) => view(item))));
  const count = once(() => list.count());
  const infoOf = ({ cursors, hasMore }: Page<Item>): PageInfo => ({
    hasNextPage: last == null ? hasMore : Boolean(before),
    hasPreviousPage: last == null ? Boolean(after) : hasMore,
    startCursor: cursors.at(0),
    endCursor: cursors.at(-1),
  });
  return {
    get nodes() {
      return nodes();
    },
    get edges() {
      return Promise.all([page(), nodes()]).then(([{ cursors }, all]) =>
        all.map((node, at) => ({ cursor: cursors[at], node })),
      );
    },
    get pageInfo() {
      return page().then(infoOf);
    },
    get totalCount() {
      return count();
    },
  };
}
