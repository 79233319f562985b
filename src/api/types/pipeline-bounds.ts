import { Float, Int, ObjectType } from "type-graphql";
import { Optional, Required } from "../decorators.js";
import { Module } from "./library.js";

@ObjectType({ description: "The cycle of dependences with the most steps for each round of its distance." })
class CriticalCycle {
  @Required(() => [String], "The ids of its operations. Each feeds the next, and the last the first.")
  operations!: readonly string[];

  @Required(() => Int, "The steps that they take one after another, without chaining.")
  steps!: number;

  @Required(() => Int, "The rounds that a value takes to come back.")
  distance!: number;
}

@ObjectType({ description: "The units that overlap needs for the operations that only some modules can perform." })
class ProcessorBound {
  @Required(() => [Module], "The modules that can perform them.")
  modules!: readonly Module[];

  @Required(() => Int, "How many operations they are.")
  operations!: number;

  @Required(() => Int, "The fewest units of these modules together.")
  count!: number;
}

@ObjectType({ description: "What no overlap of calls, or of the rounds of one loop, can beat." })
export class PipelineBounds {
  @Required(() => String, "The name of the block that overlaps.")
  block!: string;

  @Required(() => Float, "In steps: those of the critical cycle over its distance, or 0.")
  iterationBound!: number;

  @Optional(() => CriticalCycle, "Null without a cycle.")
  criticalCycle?: CriticalCycle | null;

  @Required(
    () => Int,
    "The least interval that the cycles allow, in steps. Chaining can take it below `iterationBound`.",
  )
  recurrenceInterval!: number;

  @Required(() => Int, "The least interval that the units allow, in steps.")
  unitInterval!: number;

  @Required(() => Int, "The largest of those two and the interval asked for. `delayBound` and `processors` hold at it.")
  ii!: number;

  @Required(() => Int, "The fewest steps of one round.")
  delayBound!: number;

  @Required(() => [ProcessorBound], "One for each set of modules to which some operations are confined.")
  processors!: readonly ProcessorBound[];
}
