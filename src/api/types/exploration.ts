import { ArgsType, Float, GraphQLISODateTime, ID, InputType, Int, ObjectType } from "type-graphql";
import type { Metric } from "../../explore/metrics.js";
import type { ExplorationReport, Point } from "../../explore/report.js";
import type { FindingsRecord } from "../../store/records.js";
import { enumOf, Optional, Required } from "../decorators.js";
import { Diagnostic, Payload } from "./diagnostic.js";
import { Goal } from "./imprecise.js";
import { WaitInput } from "./inputs.js";
import { CyclicAnalysis, UtilitySelection } from "./imprecise-search.js";
import { Job } from "./job.js";
import { StrategyEnum } from "./methods.js";
import { Figures, MetricEnum, MetricLimit, MetricWeight } from "./metrics.js";
import { Node } from "./node.js";
import { ExplorationOptions } from "./options.js";

export type ExportFormat = "csv" | "json";

export const ExportFormatEnum = enumOf<ExportFormat>("ExportFormat", "How to write a front as text.", {
  csv: "One row for each point, as `cstep explore --csv` writes it.",
  json: "One object, with each point's schedule and what was measured.",
});

const LevelEnum = enumOf<ExplorationReport["level"]>("ExplorationLevel", "How far an exploration builds its points.", {
  hardware: "They are bound and estimated.",
  schedule: "They are only scheduled.",
});

@ObjectType({ description: "One value in a table. Both fields are null in an empty cell." })
class TableCell {
  @Optional(() => String, "The value as text.")
  text?: string | null;

  @Optional(() => Float, "The value if it is a number, in its column's unit.")
  number?: number | null;
}

@ObjectType({ description: "One row of a table." })
class TableRow {
  @Required(() => [TableCell], "One for each column.")
  cells!: readonly TableCell[];
}

@ObjectType({ description: "What a strategy has to say of its own work, such as how each candidate was settled." })
export class StrategyTable {
  @Required(() => String, "What it shows.")
  title!: string;

  @Required(() => [String], "The headings.")
  columns!: readonly string[];

  @Required(() => [TableRow], "The rows.")
  rows!: readonly TableRow[];
}

@ObjectType({ description: "What a point that was only scheduled comes to once it is bound." })
class AsBuilt {
  @Required(() => Float, "The period, in nanoseconds.")
  clock!: number;

  @Required(() => Figures, "Its estimates.")
  figures!: Figures;
}

@ObjectType({
  description: "One design that an exploration found. Its id stays good when a better one replaces it.",
  implements: Node,
})
export class DesignPoint {
  @Required(() => ID, "Its identity.")
  id!: string;

  @Required(() => Figures, "Its estimates.")
  figures!: Figures;

  @Optional(
    () => AsBuilt,
    "For a point that is only scheduled, the hardware that `buildPoint` makes. Null until the search has ended, and where binding adds no delay.",
  )
  asBuilt?: AsBuilt;

  @Required(() => [Diagnostic], "What the user should know, such as that a whole call is longer than the deadline.")
  notes!: readonly Diagnostic[];

  explorationId!: string;
  report!: Point;
}

@ObjectType({
  description: "A search for the designs that no other beats. It can be read while its job runs.",
  implements: Node,
})
export class Exploration {
  @Required(() => ID, "Its identity, which is also its job's.")
  id!: string;

  @Required(() => GraphQLISODateTime, "When it was asked for.")
  createdAt!: string;

  @Required(() => Job, "The job that searches. The front is final once it has ended.")
  job!: Job;

  @Required(() => ExplorationOptions, "What was asked for.")
  options!: ExplorationOptions;

  @Optional(() => StrategyEnum, "The search that runs. Null until it starts.")
  strategy?: string;

  @Optional(() => [MetricEnum], "What the points are compared by. Null until the search starts.")
  objectives?: readonly Metric[];

  @Optional(() => Int, "The number of calls that `totalTime` is for. Null until the search starts.")
  dataSets?: number;

  @Optional(() => LevelEnum, "How far the points are built. Null until the search starts.")
  level?: string;

  @Required(() => Boolean, "True only when the whole front is proved.")
  exact!: boolean;

  @Required(() => Int, "How many candidates have been built.")
  evaluated!: number;

  @Required(() => [StrategyTable], "The strategy's account of its work. Empty until it has ended.")
  tables!: readonly StrategyTable[];

  @Optional(() => UtilitySelection, "From MODULE_UTILITY and UTILITY_RULES, once they have ended.")
  utilities?: UtilitySelection;

  @Optional(() => CyclicAnalysis, "From FUZZY_CYCLIC, once it has ended.")
  cyclic?: CyclicAnalysis;

  @Required(() => [Diagnostic], "What the user should know, such as why the front is not exact.")
  notes!: readonly Diagnostic[];

  findings?: FindingsRecord;
}

@ArgsType()
export class ChoiceArgs {
  @Optional(() => [MetricLimit], "Limits, besides those of the exploration.")
  limits?: readonly MetricLimit[];

  @Optional(() => [MetricWeight], "In place of the exploration's. With none, objectives without a limit count alike.")
  weights?: readonly MetricWeight[];

  @Optional(() => Goal, "Chooses the most acceptable point, in place of any weights.")
  goal?: Goal;
}

@InputType({ description: "The point to build." })
export class BuildPointInput extends WaitInput {
  @Required(() => ID, "A point of any exploration, running or ended.")
  pointId!: string;
}

@InputType({ description: "The front to run the real tools on." })
export class ImplementFrontInput extends WaitInput {
  @Required(() => ID, "An exploration whose library has a flow.")
  explorationId!: string;
}

@ObjectType({ description: "The answer of a mutation whose job works on an exploration." })
export class ExplorationPayload extends Payload {
  @Optional(() => Job, "Null when the request was refused.")
  job?: Job | null;

  @Optional(() => Exploration, "As far as it has come. Null when the request was refused.")
  exploration?: Exploration | null;
}
