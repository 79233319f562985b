import { ID, InputType, InterfaceType, ObjectType } from "type-graphql";
import { LONGEST_LABEL, MOST_LABELS } from "../../store/labels.js";
import { Optional, Required } from "../decorators.js";
import { Payload } from "./diagnostic.js";

const resolveType = ({ __typename }: { __typename: string }): string => __typename;

@InterfaceType({ description: "An object that `node` finds by its id.", resolveType })
export class Node {
  @Required(() => ID, "Its identity.")
  id!: string;
}

@InterfaceType({ description: "An object that can have labels.", resolveType })
export class Labelable {
  @Required(() => ID, "Its identity.")
  id!: string;

  @Required(() => [String], "What its users have marked it with, sorted.")
  labels?: readonly string[];
}

@InputType({ description: "What the mutations of labels take." })
export class LabelsInput {
  @Required(() => ID, "A design's or a solution's id.")
  id!: string;

  @Required(() => [String], `Each has 1 to ${LONGEST_LABEL} characters. An object may have ${MOST_LABELS}.`)
  labels!: readonly string[];
}

@ObjectType({ description: "The answer of a mutation of labels." })
export class LabelsPayload extends Payload {
  @Optional(() => Labelable, "Null when there are errors.")
  labelable?: Labelable | null;
}
