import { ArgsType, Float, Int, ObjectType } from "type-graphql";
import type { Chaining } from "../../schedule/problem.js";
import { Optional, Required } from "../decorators.js";
import { Diagnostic, Payload } from "./diagnostic.js";
import { ChainingEnum } from "./enums.js";
import { Module } from "./library.js";
import { PassEnum } from "./methods.js";
import { Constraints } from "./options.js";
import { PipelineBounds } from "./pipeline-bounds.js";

@ArgsType()
export class OptimizationArgs {
  @Optional(() => [PassEnum], "Optimisations to skip. A graph input is never optimised.")
  disabledPasses?: readonly string[];
}

@ArgsType()
class AnalysisArgs extends OptimizationArgs {
  @Optional(() => String, "A built-in library's name or a stored library's id. The default is `osu018`.")
  library?: string;

  @Optional(() => Float, "From 0 to 1. Each imprecise figure is taken as the worst that is at least this possible.")
  possibility?: number;
}

@ArgsType()
export class ClockArgs extends AnalysisArgs {
  @Optional(() => ChainingEnum, "The chains to find clocks for. The default is none.")
  chaining?: Chaining;

  @Optional(() => Int, "The most operations in one chain.")
  maxChain?: number;
}

@ArgsType()
export class BoundsArgs extends AnalysisArgs {
  @Optional(() => Constraints, "What a schedule would have to meet.")
  constraints?: Constraints;
}

@ObjectType({ description: "How well a clock fits the operations, each weighed by how often it is expected to run." })
class ClockRating {
  @Required(() => Float, "The period, in nanoseconds.")
  clock!: number;

  @Required(() => Float, "The mean time that an operation leaves unused in its last step, in nanoseconds.")
  averageSlack!: number;

  @Required(() => Float, "The share of a step that the average slack leaves, from 0 to 1.")
  utilization!: number;
}

@ObjectType({ description: "A clock that is worth trying." })
class ClockCandidate extends ClockRating {
  @Required(() => Float, "The utilisation of the operations on critical paths, from 0 to 1.")
  activityFactor!: number;

  @Required(() => Boolean, "Whether it survives pruning: no other dominates it or, with chaining, a chain can form.")
  kept!: boolean;
}

@ObjectType({ description: "The clocks of a design, found without scheduling." })
class ClockAnalysis {
  @Required(() => [ClockCandidate], "By falling period.")
  candidates!: readonly ClockCandidate[];

  @Required(() => Boolean, "False when the candidates are too many, and these are a sample.")
  complete!: boolean;

  @Required(() => ClockRating, "The clock at which every operation takes one step.")
  maxDelay!: ClockRating;

  @Required(() => ClockRating, "The clock of highest utilisation.")
  bestUtilization!: ClockRating;

  @Required(() => ClockRating, "The clock of least average slack.")
  leastSlack!: ClockRating;

  @Required(() => ClockRating, "The clock of highest activity factor, rated on the operations of critical paths.")
  criticalPath!: ClockRating;

  @Optional(
    () => Float,
    "The longest period without slack, allowed or not, in nanoseconds. Null if nothing takes time.",
  )
  zeroSlackClock?: number | null;

  @Required(() => [Diagnostic], "What reading the source dropped, added or found doubtful.")
  notes!: readonly Diagnostic[];
}

@ObjectType({ description: "The units that some operations need. Groups that share a module may share units." })
class UnitBound {
  @Required(() => [Module], "The modules that can perform them.")
  modules!: readonly Module[];

  @Required(() => [String], "Their kinds.")
  kinds!: readonly string[];

  @Required(() => Int, "How many operations they are.")
  operations!: number;

  @Required(() => Int, "The fewest units of these modules together.")
  count!: number;

  @Required(() => Int, "The least sum of the units' widths, in bits.")
  summedWidth!: number;

  @Required(() => [Int], "The least width of each unit, in bits, falling.")
  widths!: readonly number[];
}

@ObjectType({ description: "What no schedule at one clock can beat." })
class Bounds {
  @Required(() => Float, "The period, in nanoseconds: the one given, or else the best for list scheduling.")
  clock!: number;

  @Required(() => Int, "The fewest steps with any number of units.")
  criticalPath!: number;

  @Required(() => Int, "The fewest steps within the unit limits.")
  steps!: number;

  @Required(() => Float, "In nanoseconds: `steps` times `clock`.")
  latency!: number;

  @Required(() => Int, "The steps for which `units` and `unitArea` hold: those asked for, or else `steps`.")
  deadline!: number;

  @Required(() => [UnitBound], "One for each set of modules among which some operation chooses.")
  units!: readonly UnitBound[];

  @Required(() => Float, "The least area of the units, in the library's area unit.")
  unitArea!: number;

  @Required(() => [PipelineBounds], "For a design of one block, and for each pipelined loop.")
  pipelines!: readonly PipelineBounds[];

  @Required(() => [Diagnostic], "What reading the source dropped, added or found doubtful.")
  notes!: readonly Diagnostic[];
}

@ObjectType({ description: "The answer of `clocks`." })
export class ClocksPayload extends Payload {
  @Optional(() => ClockAnalysis, "Null when there are errors.")
  analysis?: ClockAnalysis | null;
}

@ObjectType({ description: "The answer of `bounds`." })
export class BoundsPayload extends Payload {
  @Optional(() => Bounds, "Null when there are errors.")
  analysis?: Bounds | null;
}
