import { Float, Int } from "type-graphql";
import type { Chaining } from "../../schedule/problem.js";
import type { SimulatorName } from "../../verify/verification.js";
import { ObjectAndInputType, Optional, Required } from "../decorators.js";
import { ChainingEnum, SimulatorEnum } from "./enums.js";
import { Goal } from "./imprecise.js";
import { Integration } from "./integration.js";
import { IntervalScalar } from "./interval.js";
import { LayoutOptions } from "./layout.js";
import { BinderEnum, PassEnum, SchedulerEnum, StrategyEnum } from "./methods.js";
import { MetricEnum, MetricLimit, MetricWeight } from "./metrics.js";
import { NamedValue } from "./verification.js";

@ObjectAndInputType("UnitLimit", "An upper limit on units.")
class UnitLimit {
  @Required(
    () => String,
    "A module's name or, failing that, an operation kind, which limits all units able to perform it.",
  )
  name!: string;

  @Required(() => Int, "The most units.")
  limit!: number;
}

@ObjectAndInputType(
  "Constraints",
  "What a schedule must meet. With a deadline, unit area is minimised; without one, latency.",
)
export class Constraints {
  @Optional(() => Float, "The period, in nanoseconds. Without it, cstep picks one.")
  clock?: number;

  @Optional(() => [UnitLimit], "Upper limits on units.")
  units?: readonly UnitLimit[];

  @Optional(() => Int, "A deadline, in control steps.")
  steps?: number;

  @Optional(() => Float, "A deadline, in nanoseconds.")
  latency?: number;

  @Optional(() => IntervalScalar, "Overlaps calls: one may start every so many steps.")
  ii?: number | "min";

  @Optional(() => ChainingEnum, "When dependent operations may share a step.")
  chaining?: Chaining;

  @Optional(() => Int, "The most operations in one chain.")
  maxChain?: number;
}

@ObjectAndInputType("Vector", "One call to check.")
class Vector {
  @Required(() => [NamedValue], "A value for each input.")
  inputs!: readonly NamedValue[];

  @Optional(() => [NamedValue], "Outputs that the behaviour itself must give. Any may be left out.")
  outputs?: readonly NamedValue[];
}

// Each option is declared once. The inputs of mutations and the types that read them back both inherit it.

@ObjectAndInputType("ScheduleChoices", "The options of scheduling.")
export class ScheduleChoices {
  @Optional(() => Constraints, "What the schedule must meet.")
  constraints?: Constraints;

  @Optional(() => Goal, "What is acceptable. It judges every result, ranks points and steers inclusion scheduling.")
  goal?: Goal;

  @Optional(() => Float, "From 0 to 1. Each imprecise figure is taken as the worst that is at least this possible.")
  possibility?: number;

  @Optional(() => [PassEnum], "Optimisations to skip. A graph input is never optimised.")
  disabledPasses?: readonly string[];

  @Optional(() => SchedulerEnum, "The scheduling strategy. The default gives the best result.")
  scheduler?: string;

  @Optional(() => Int, "For everything random. The default is 1.")
  seed?: number;

  @Optional(() => Float, "The seconds for which to search. Left out, it does a fixed amount of work.")
  timeLimit?: number;
}

@ObjectAndInputType("HardwareChoices", "The options that shape hardware.")
class HardwareChoices extends ScheduleChoices {
  @Optional(() => BinderEnum, "The binding strategy. The default gives the best result.")
  binder?: string;

  @Optional(
    () => Float,
    "From 0 to 1: how much the binder weighs the datapath's area. The rest is the controller's. The default is 0.5.",
  )
  datapathWeight?: number;

  @Optional(() => Integration, "The reset, the interface and the like.")
  integration?: Integration;

  @Optional(() => LayoutOptions, "The style of the layout estimate.")
  layout?: LayoutOptions;
}

@ObjectAndInputType("SynthesisOptions", "What a job was asked for. A field is null where the default applied.")
export class Options extends HardwareChoices {
  @Optional(() => Boolean, "True closes timing on what the library's real tools measure, and not on the estimate.")
  closeMeasured?: boolean;

  @Optional(() => String, "The text of a PCF file for those tools, since pins move the placement.")
  pins?: string;

  @Optional(() => Boolean, "False skips simulation. The default is true.")
  verify?: boolean;

  @Optional(() => [Vector], "Calls to check before the generated ones.")
  vectors?: readonly Vector[];

  @Optional(() => [SimulatorEnum], "Exactly these must run. By default GHDL does, and Icarus where it is installed.")
  simulators?: readonly SimulatorName[];

  @Optional(() => Int, "How many calls to generate. The default is up to 200, and fewer for a large design.")
  calls?: number;
}

@ObjectAndInputType(
  "ExplorationOptions",
  "What an exploration was asked for. A field is null where the default applied.",
)
export class ExplorationOptions extends HardwareChoices {
  @Optional(() => [MetricEnum], "What to compare points by. The default is latency and area.")
  objectives?: readonly string[];

  @Optional(() => [MetricLimit], "What every point must keep to.")
  limits?: readonly MetricLimit[];

  @Optional(() => [MetricWeight], "For choosing the best point. By default the objectives without a limit count alike.")
  weights?: readonly MetricWeight[];

  @Optional(() => StrategyEnum, "The search. The default is EXACT for latency against unit area, else LOCAL_SEARCH.")
  strategy?: string;

  @Optional(() => Int, "How many candidates to build. The default falls with the size of the design.")
  budget?: number;

  @Optional(() => Int, "The number of calls that TOTAL_TIME is for. The default is 1000.")
  dataSets?: number;
}
