import { Float, Int, ObjectType } from "type-graphql";
import { Optional, Required } from "../decorators.js";
import { Component } from "./component.js";
import { ComponentKindEnum } from "./enums.js";
import { State } from "./hardware.js";
import { LayoutEstimate } from "./layout.js";
import { PowerEstimate } from "./power.js";

@ObjectType({ description: "A part of the hardware that has a figure." })
export class EstimatedPart {
  @Required(() => ComponentKindEnum, "What it is.")
  kind!: string;

  @Required(() => String, "Its name.")
  name!: string;

  @Optional(() => Component, "The part itself. Null for the controller.")
  component?: Component | null;
}

@ObjectType({ description: "The area of one part." })
class ComponentArea extends EstimatedPart {
  @Required(() => Float, "In the library's area unit.")
  area!: number;
}

@ObjectType({ description: "One part along a timing path." })
class PathElement extends EstimatedPart {
  @Required(() => Float, "Through it, in nanoseconds.")
  delay!: number;

  @Required(() => Float, "After it, in nanoseconds since the start of the path.")
  arrival!: number;
}

@ObjectType({ description: "How large the hardware is." })
class AreaEstimate {
  @Required(() => Float, "In the library's area unit.")
  total!: number;

  @Required(() => Float, "Of all units, in the library's area unit.")
  units!: number;

  @Required(() => Float, "Of all registers, in the library's area unit.")
  registers!: number;

  @Required(() => Float, "Of all multiplexers, in the library's area unit.")
  multiplexers!: number;

  @Required(() => Float, "Of all memories inside the design, in the library's area unit.")
  memories!: number;

  @Required(() => Float, "Of the controller, in the library's area unit.")
  controller!: number;

  @Required(() => [ComponentArea], "Each unit, register, multiplexer and memory, and the controller.")
  components!: readonly ComponentArea[];
}

@ObjectType({ description: "Where a path spends its time." })
class DelayShares {
  @Required(() => Float, "In registers, multiplexers, units and memories, in nanoseconds.")
  datapath!: number;

  @Required(() => Float, "In the state register and the controller's logic, in nanoseconds.")
  controller!: number;

  @Required(() => Float, "On wires, in nanoseconds. Only a clock that is worked out from a layout has any.")
  wire!: number;
}

@ObjectType({ description: "The path that needs the longest clock, of those that end in one state." })
class StateDelay {
  @Required(() => State, "The state.")
  state!: State;

  @Required(() => Float, "The shortest period that this state allows, in nanoseconds.")
  clock!: number;

  @Required(() => Float, "Of the path, in nanoseconds.")
  delay!: number;

  @Required(() => Int, "The clock cycles that the path is given.")
  cycles!: number;
}

@ObjectType({ description: "A path that is wired, but that no state uses." })
class FalsePath {
  @Required(() => Float, "In nanoseconds.")
  delay!: number;

  @Required(() => [PathElement], "Its parts, from the start.")
  elements!: readonly PathElement[];

  @Required(() => String, "Why no state uses it.")
  reason!: string;
}

@ObjectType({ description: "How fast the hardware can be clocked." })
class TimingEstimate {
  @Required(() => Float, "In nanoseconds: the longest path between registers, whether or not a state uses it.")
  staticClock!: number;

  @Required(() => [PathElement], "The path that sets `staticClock`.")
  staticPath!: readonly PathElement[];

  @Required(
    () => Float,
    "In nanoseconds: the shortest period that works, over the paths that states use, with heavy loads buffered.",
  )
  sensitizableClock!: number;

  @Required(() => [PathElement], "The path that sets `sensitizableClock`.")
  criticalPath!: readonly PathElement[];

  @Required(() => Int, "The clock cycles that the critical path is given.")
  criticalPathCycles!: number;

  @Required(() => DelayShares, "Of the critical path.")
  criticalPathShares!: DelayShares;

  @Required(() => Float, "In nanoseconds: `sensitizableClock` after a flow that adds no buffers.")
  unbufferedClock!: number;

  @Required(() => [StateDelay], "For each state, in order.")
  states!: readonly StateDelay[];

  @Required(() => [FalsePath], "Up to ten of those that are longer than `sensitizableClock`, the longest first.")
  falsePaths!: readonly FalsePath[];

  @Required(
    () => [PathElement],
    "The slowest chain of register transfers from an input to an output. A loop counts once.",
  )
  inputToOutputPath!: readonly PathElement[];
}

@ObjectType({ description: "Figures worked out from the library, without logic synthesis." })
export class Estimate {
  @Optional(() => String, "The library's area unit.")
  areaUnit?: string | null;

  @Required(() => AreaEstimate, "Its size.")
  area!: AreaEstimate;

  @Required(() => TimingEstimate, "Its speed.")
  timing!: TimingEstimate;

  @Optional(() => LayoutEstimate, "Its floorplan and wires. Null when the library has no figures for layout.")
  layout?: LayoutEstimate | null;

  @Optional(() => PowerEstimate, "Its power. Null when the library has no figures for power.")
  power?: PowerEstimate | null;
}
