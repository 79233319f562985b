import { Float, Int, ObjectType } from "type-graphql";
import { Optional, Required } from "../decorators.js";
import { Unit } from "./binding.js";
import { BlockFacts, OperationFacts, SourceLocation } from "./design.js";
import { ObjectiveEnum, ProofClocksEnum, ProofExtentEnum } from "./enums.js";
import { ImpreciseFigures } from "./imprecise.js";
import { Module } from "./library.js";

@ObjectType({ description: "A block with its steps." })
export class ScheduledBlock extends BlockFacts {
  @Required(() => Int, "Its place among the schedule's blocks, from 0. Names may repeat.")
  index!: number;

  @Optional(() => Loop, "The innermost loop that it is in.")
  loop?: Loop;

  @Required(() => Int, "Its first step, counted from 0.")
  start!: number;

  @Required(() => Int, "How many steps one pass takes.")
  steps!: number;

  @Optional(() => Int, "The steps between overlapping calls, or rounds of a loop. Null when they do not overlap.")
  ii?: number | null;

  @Required(() => [ScheduledBlock], "The blocks that may follow.")
  successors!: readonly ScheduledBlock[];

  @Required(() => [ScheduledOperation], "What it computes.")
  operations!: readonly ScheduledOperation[];
}

@ObjectType({ description: "Blocks that repeat." })
export class Loop {
  @Required(() => String, "That of its header.")
  title!: string;

  @Optional(() => SourceLocation, "Where it is written.")
  location?: SourceLocation | null;

  @Required(() => ScheduledBlock, "The block with which each iteration begins.")
  header!: ScheduledBlock;

  @Required(() => [ScheduledBlock], "All of them, with those of inner loops.")
  blocks!: readonly ScheduledBlock[];

  @Optional(() => Loop, "The loop that it is in.")
  parent?: Loop;

  @Required(() => Int, "How many loops it is in.")
  depth!: number;
}

@ObjectType({ description: "An operation with its step and its unit." })
export class ScheduledOperation extends OperationFacts {
  @Required(() => ScheduledBlock, "The block that it is in.")
  block!: ScheduledBlock;

  @Required(() => [ScheduledOperation], "The operations whose results it needs in the same call.")
  predecessors!: readonly ScheduledOperation[];

  @Required(() => Int, "Its first step, counted from 0.")
  start!: number;

  @Required(() => Int, "The steps until its unit is released or, for a pipelined unit, until its result is ready.")
  cycles!: number;

  @Required(() => Module, "The kind of unit that performs it.")
  module!: Module;

  @Optional(() => Unit, "The unit that performs it. Null in a solution without a binding.")
  unit?: Unit | null;
}

@ObjectType({ description: "How many units of one module a schedule uses." })
class Allocation {
  @Required(() => Module, "The kind of unit.")
  module!: Module;

  @Required(() => Int, "The number of units.")
  count!: number;
}

@ObjectType({ description: "How long a whole call takes, in the unit that the field names." })
class CallRange {
  @Required(() => Float, "No call is shorter, in steps or nanoseconds.")
  shortest!: number;

  @Optional(() => Float, "No call is longer, in steps or nanoseconds. Null when no bound is known.")
  longest?: number | null;

  @Required(() => Float, "The mean by branch probabilities and trip counts, in steps or nanoseconds.")
  expected!: number;
}

@ObjectType({ description: "What a proof covers." })
class ProofScope {
  @Required(() => ProofExtentEnum, "How much of a call.")
  extent!: string;

  @Required(() => ProofClocksEnum, "Which clocks.")
  clocks!: string;
}

@ObjectType({ description: "When each operation runs." })
export class Schedule extends ImpreciseFigures {
  @Required(() => Float, "The period, in nanoseconds.")
  clock!: number;

  @Required(() => Int, "Along the longest way through the blocks, with each loop counted once.")
  steps!: number;

  @Required(() => Float, "In nanoseconds: `steps` times `clock`.")
  latency!: number;

  @Required(() => CallRange, "In steps, with branches and all trips of loops.")
  callCycles!: CallRange;

  @Required(() => CallRange, "In nanoseconds: `callCycles` times `clock`.")
  callLatency!: CallRange;

  @Optional(() => Int, "The steps between overlapping calls. Null when calls do not overlap.")
  ii?: number | null;

  @Required(() => ObjectiveEnum, "What was minimised.")
  objective!: string;

  @Required(() => Boolean, "True only when it is proved that no schedule does better on the objective.")
  optimal!: boolean;

  @Required(() => ProofScope, "What `optimal` and `lowerBound` cover.")
  optimalFor!: ProofScope;

  @Required(() => Float, "No schedule does better than this, in the objective's unit.")
  lowerBound!: number;

  @Required(() => [Allocation], "The units it needs.")
  units!: readonly Allocation[];

  @Required(
    () => Float,
    "The sum of the library's figures for those units, in the library's area unit. Scheduling minimises it. For hardware, `estimate.area.units` is what they come to as built.",
  )
  unitArea!: number;

  @Required(() => [ScheduledBlock], "Its control flow.")
  blocks!: readonly ScheduledBlock[];

  @Required(() => [Loop], "Each comes before those within it.")
  loops!: readonly Loop[];

  @Required(() => [ScheduledOperation], "Those of all blocks.")
  operations!: readonly ScheduledOperation[];
}
