import { Float, Int, ObjectType } from "type-graphql";
import { Optional, Required } from "../decorators.js";
import { Payload } from "./diagnostic.js";
import { Edit } from "./edit.js";
import { State } from "./hardware.js";
import { ScheduledOperation } from "./schedule.js";

@ObjectType({ description: "A row of the state-actions table." })
class StateRow {
  @Required(() => State, "The state, with its actions and successors.")
  state!: State;

  @Required(() => [ScheduledOperation], "The operations that are at work in it.")
  operations!: readonly ScheduledOperation[];

  @Required(() => Float, "The shortest clock that the paths which end in it allow, in nanoseconds.")
  delay!: number;

  @Required(() => Float, "The clock less `delay`, in nanoseconds.")
  slack!: number;
}

@ObjectType({ description: "One way from the first state to the end of a call, with each loop taken once." })
class ExecutionPath {
  @Required(() => [State], "In order.")
  states!: readonly State[];

  @Required(() => [State], "Those of its states that are in a loop.")
  repeated!: readonly State[];

  @Required(() => Int, "Its length, in clock cycles.")
  cycles!: number;

  @Required(() => Float, "Its length, in nanoseconds.")
  time!: number;
}

@ObjectType({ description: "What an edit would give, from building and estimating it without simulation." })
class Prediction {
  @Required(() => Edit, "To pass to `editSolution`.")
  edit!: Edit;

  @Required(() => Float, "The period, in nanoseconds.")
  clock!: number;

  @Required(() => Float, "The expected length of a call, in control steps.")
  callCycles!: number;

  @Required(() => Float, "`callCycles` times `clock`, in nanoseconds.")
  callLatency!: number;

  @Required(() => Float, "The controller's part of the critical path, in nanoseconds.")
  controllerDelay!: number;

  @Required(() => Float, "The `callLatency` saved, in nanoseconds. Below 0 for a loss.")
  gain!: number;

  @Required(() => Float, "The area added, in the library's unit. Below 0 for a saving.")
  areaChange!: number;
}

@ObjectType({ description: "An edit that saves time, or saves area at no cost in time." })
class Suggestion extends Prediction {
  @Required(() => String, "The edit for a person, with any change of the clock.")
  summary!: string;
}

@ObjectType({ description: "Where a solution loses time, and what to do about it." })
export class Hints {
  @Required(() => [StateRow], "The state-actions table.")
  states!: readonly StateRow[];

  @Required(() => Float, "The slack of all states together, in nanoseconds.")
  totalSlack!: number;

  @Required(
    () => Float,
    "In nanoseconds. Down to this clock, SET_CLOCK adds no state. It is the longest `delay` rounded up, unless the target's tools also time false paths.",
  )
  shortestClock!: number;

  @Required(() => [ExecutionPath], "The longest 32 at most, longest first.")
  paths!: readonly ExecutionPath[];

  @Required(() => Int, "The number of all execution paths, counted up to a billion.")
  pathCount!: number;

  @Required(() => [Prediction], "The shape function of clock against execution time, by falling clock.")
  shape!: readonly Prediction[];

  @Required(() => [Suggestion], "By falling gain.")
  suggestions!: readonly Suggestion[];
}

@ObjectType({ description: "The answer of a solution's `hints`." })
export class HintsPayload extends Payload {
  @Optional(() => Hints, "Null when there are errors.")
  analysis?: Hints | null;
}
