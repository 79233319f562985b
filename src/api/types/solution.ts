import { GraphQLISODateTime, ID, ObjectType } from "type-graphql";
import { Optional, Required } from "../decorators.js";
import { Binding } from "./binding.js";
import { Diagnostic } from "./diagnostic.js";
import { VerdictEnum } from "./enums.js";
import { Estimate } from "./estimate.js";
import { File, Hardware } from "./hardware.js";
import { Library } from "./library.js";
import { Labelable, Node } from "./node.js";
import { Options } from "./options.js";
import { Schedule } from "./schedule.js";
import { Verification } from "./verification.js";

@ObjectType({
  description: "One way to build a design. Only its labels change. One from `schedule` has no hardware.",
  implements: [Node, Labelable],
})
export class Solution {
  @Required(() => ID, "Its identity.")
  id!: string;

  @Required(() => GraphQLISODateTime, "When it was stored.")
  createdAt!: string;

  @Required(() => Library, "The technology, as it was at that time.")
  library!: Library;

  @Required(() => Options, "What was asked for.")
  options!: Options;

  @Required(() => [Diagnostic], "Choices that cstep made and that the user should know of.")
  notes!: readonly Diagnostic[];

  @Required(() => Schedule, "When each operation runs.")
  schedule!: Schedule;

  @Optional(() => Binding, "The datapath. Null without hardware.")
  binding?: Binding | null;

  @Optional(() => Hardware, "The top entity and controller. Null without hardware.")
  hardware?: Hardware | null;

  @Optional(() => Estimate, "Area and timing. Null without hardware.")
  estimate?: Estimate | null;

  @Required(() => VerdictEnum, "What simulation said of it.")
  verdict!: string;

  @Optional(() => Verification, "Null when nothing was simulated.")
  verification?: Verification | null;

  allFiles!: readonly File[];
  designId!: string;
  jobId!: string;
  parentId!: string | null;
  pointId?: string;
}
