// What each list is filtered and ordered by.
import { ArgsType, type ClassType, Field, GraphQLISODateTime, ID, InputType } from "type-graphql";
import type { Language } from "../../frontend/source.js";
import type { NamedOrderField, Order, SolutionOrderField } from "../../store/lists/queries.js";
import type { JobRequest, JobStatus, Verdict } from "../../store/records.js";
import { enumOf, Optional, Required } from "../decorators.js";
import { badArgument } from "../faults.js";
import { PageArgs } from "./connections.js";
import { JobKindEnum, JobStatusEnum, LanguageEnum, VerdictEnum } from "./enums.js";

const OrderDirectionEnum = enumOf<Order["direction"]>("OrderDirection", "Which way a list is sorted.", {
  asc: "The least, the oldest or the first in the alphabet first.",
  desc: "The other way.",
});

const BY_AGE = { "created-at": "When it was stored." };
const BY_NAME = { name: "Its name, in any letter case." };

function orderType<Key extends string>(node: string, fields: Record<Key, string>): ClassType<Order<Key>> {
  const FieldEnum = enumOf(`${node}OrderField`, `What a list of ${node} objects is sorted by.`, fields);

  @InputType(`${node}Order`, { description: `The order of a list of ${node} objects. Age breaks ties.` })
  class NodeOrder {
    @Required(() => FieldEnum, "What to sort by.")
    field!: Key;

    @Field(() => OrderDirectionEnum, { description: "Which way.", defaultValue: "asc" })
    direction!: Order["direction"];
  }
  return NodeOrder;
}

interface ListArgs<Filter, Key extends string> extends PageArgs {
  filter?: Filter | null;
  orderBy?: Order<Key> | null;
}

function listArgs<Filter extends object, Key extends string>(
  node: string,
  filter: ClassType<Filter>,
  fields: Record<Key, string>,
): ClassType<ListArgs<Filter, Key>> {
  const order = orderType(node, fields);

  @ArgsType()
  class NodeListArgs extends PageArgs {
    @Optional(() => filter, "Only the items that meet all that it gives.")
    filter?: Filter | null;

    @Optional(() => order, "The default is newest first.")
    orderBy?: Order<Key> | null;
  }
  return NodeListArgs;
}

const search = (where: string): string => `Words, each of which must occur in ${where}, in any letter case.`;
const LABELS = "It has all of these labels.";

@InputType()
class Period {
  @Optional(() => GraphQLISODateTime, "It was stored at this time or later.")
  createdSince?: Date | null;

  @Optional(() => GraphQLISODateTime, "It was stored before this time.")
  createdBefore?: Date | null;
}

@InputType({ description: "Which designs to list." })
class DesignFilter extends Period {
  @Optional(() => String, search("its name, `top` or labels"))
  search?: string | null;

  @Optional(() => [String], LABELS)
  labels?: readonly string[] | null;

  @Optional(() => [LanguageEnum], "It is written in one of these.")
  languages?: readonly Language[] | null;

  @Optional(() => ID, "It is an edit of this design.")
  parentId?: string | null;
}

@InputType({ description: "Which solutions to list." })
class SolutionFilter extends Period {
  @Optional(() => String, search("its labels, or its design's name, `top` or labels"))
  search?: string | null;

  @Optional(() => [String], LABELS)
  labels?: readonly string[] | null;

  @Optional(() => ID, "It builds this design.")
  designId?: string | null;

  @Optional(() => ID, "It uses this library.")
  libraryId?: string | null;

  @Optional(() => ID, "It was made from this solution.")
  parentId?: string | null;

  @Optional(() => ID, "This job made it.")
  jobId?: string | null;

  @Optional(() => [VerdictEnum], "Its verdict is one of these.")
  verdicts?: readonly Verdict[] | null;
}

@InputType({ description: "Which explorations to list." })
class ExplorationFilter extends Period {
  @Optional(() => String, search("its design's name, `top` or labels"))
  search?: string | null;

  @Optional(() => ID, "It works on this design.")
  designId?: string | null;

  @Optional(() => ID, "It uses this library.")
  libraryId?: string | null;

  @Optional(() => [JobStatusEnum], "The job's status is one of these.")
  statuses?: readonly JobStatus[] | null;
}

@InputType({ description: "Which jobs to list." })
class JobFilter extends ExplorationFilter {
  @Optional(() => [JobKindEnum], "Its kind is one of these.")
  kinds?: readonly JobRequest["kind"][] | null;
}

@InputType({ description: "Which libraries to list." })
class LibraryFilter {
  @Optional(() => String, search("its name"))
  search?: string | null;

  @Optional(() => Boolean, "Whether it comes with cstep.")
  builtIn?: boolean | null;
}

@InputType({ description: "Which implementations to list." })
class ImplementationFilter extends Period {
  @Optional(() => Boolean, "Whether it has a bitstream.")
  hasBitstream?: boolean | null;
}

@ArgsType()
export class DesignListArgs extends listArgs<DesignFilter, NamedOrderField>("Design", DesignFilter, {
  ...BY_AGE,
  ...BY_NAME,
}) {}

@ArgsType()
export class SolutionListArgs extends listArgs<SolutionFilter, SolutionOrderField>("Solution", SolutionFilter, {
  ...BY_AGE,
  "call-latency": "The expected time of a whole call.",
  area: "The estimated total, in its own library's unit. A solution without hardware counts as the largest.",
}) {}

@ArgsType()
export class JobListArgs extends listArgs("Job", JobFilter, BY_AGE) {}

@ArgsType()
export class ExplorationListArgs extends listArgs("Exploration", ExplorationFilter, BY_AGE) {}

@ArgsType()
export class LibraryListArgs extends listArgs("Library", LibraryFilter, {
  "created-at": "When it was stored. The built-in ones count as the newest.",
  ...BY_NAME,
}) {}

@ArgsType()
export class ImplementationListArgs extends listArgs("Implementation", ImplementationFilter, BY_AGE) {}

/** The filter of one of a design's own lists. */
export function ofDesign<Filter extends { designId?: string | null }>(
  designId: string,
  filter?: Filter | null,
): Filter | { designId: string } {
  if ((filter?.designId ?? designId) !== designId)
    throw badArgument("a design's own list cannot be filtered by another 'designId'");
  return { ...filter, designId };
}
