import { Float, GraphQLISODateTime, ID, InputType, Int, ObjectType } from "type-graphql";
import { Optional, Required } from "../decorators.js";
import { Payload } from "./diagnostic.js";
import { ReusableInput } from "./inputs.js";
import { Job } from "./job.js";
import { Node } from "./node.js";

@ObjectType({ description: "An estimate beside what the tools measured." })
class Comparison {
  @Required(() => Float, "What cstep expected, in the figure's unit.")
  estimated!: number;

  @Required(() => Float, "What the tools gave, in the figure's unit.")
  measured!: number;

  @Optional(() => Float, "The estimate's excess as a fraction of the measured figure. Null when that is 0.")
  error?: number | null;
}

@ObjectType({ description: "How often a type of cell occurs after synthesis." })
class CellCount {
  @Required(() => String, "Its name in the technology.")
  type!: string;

  @Required(() => Int, "How many there are.")
  count!: number;
}

@ObjectType({ description: "Power at the requested clock and the tool's default activity." })
class MeasuredPower {
  @Required(() => Float, "In milliwatts.")
  total!: number;

  @Required(() => Float, "In milliwatts.")
  leakage!: number;
}

@ObjectType({ description: "What a library's real tools made of a solution. It never changes.", implements: Node })
export class Implementation {
  @Required(() => ID, "Its identity.")
  id!: string;

  @Required(() => GraphQLISODateTime, "When it was stored.")
  createdAt!: string;

  @Required(() => Comparison, "In the library's unit of area.")
  area!: Comparison;

  @Required(() => Comparison, "The longest path with none excepted, in nanoseconds.")
  staticClock!: Comparison;

  @Required(() => Float, "The solution's clock period, in nanoseconds.")
  clock!: number;

  @Required(() => Float, "At that clock, in nanoseconds. Negative when it is missed.")
  slack!: number;

  @Required(() => Boolean, "Whether the clock is met, with the SDC where the tools read one.")
  met!: boolean;

  @Optional(() => Float, "The area with the hierarchy kept, in the library's unit. Null unless the SDC was needed.")
  constrainedArea?: number | null;

  @Required(() => String, "The path with the least slack, in the tool's words.")
  criticalPath!: string;

  @Required(() => [CellCount], "The cells, by type.")
  cells!: readonly CellCount[];

  @Optional(() => MeasuredPower, "Null where the tools give none.")
  power?: MeasuredPower | null;

  @Optional(() => String, "The path on this server from which to GET the bitstream. Null without pins.")
  bitstreamUrl?: string | null;

  solutionId!: string;
}

@InputType({ description: "What to run the real tools on." })
export class ImplementInput extends ReusableInput {
  @Required(() => ID, "A solution from `synthesize` whose library has a flow.")
  solutionId!: string;

  @Optional(() => String, "The text of a PCF file. With it, an iCE40 flow writes a bitstream.")
  pins?: string;
}

@ObjectType({ description: "The answer of `implement`." })
export class ImplementationPayload extends Payload {
  @Optional(() => Job, "Null when the request was refused.")
  job?: Job | null;

  @Optional(() => Implementation, "Null until the job has made one. A missed clock is no error: see `met`.")
  implementation?: Implementation | null;
}
