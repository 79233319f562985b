import { Float, GraphQLISODateTime, ID, Int, ObjectType } from "type-graphql";
import type { Module as ModuleData } from "../../library/library.js";
import { Optional, Required } from "../decorators.js";
import { PossibleValue } from "./imprecise.js";
import { Node } from "./node.js";
import { LayoutFigures, PowerFigures } from "./physical.js";

@ObjectType({ description: "One figure of a curve." })
export class CurvePoint {
  @Required(() => Float, "A width in bits or a number of inputs, as the curve says.")
  size!: number;

  @Required(() => Float, "In the curve's unit.")
  value!: number;
}

@ObjectType({ description: "A kind of unit." })
export class Module {
  @Required(() => String, "Unique within its library.")
  name!: string;

  @Required(() => [String], "The kinds it performs. `other` stands for every kind that no module names.")
  operations!: readonly string[];

  @Required(() => Boolean, "Whether it takes a new operation in every step.")
  pipelined!: boolean;

  @Required(() => Boolean, "Whether it divides one bit at a time. Its delay is then that of one round.")
  sequential!: boolean;

  @Required(() => [PossibleValue], "In nanoseconds. Empty when the delay is known.")
  possibleDelays!: readonly PossibleValue[];

  @Required(() => [PossibleValue], "In the library's area unit. Empty when the area is known.")
  possibleAreas!: readonly PossibleValue[];

  @Required(() => [PossibleValue], "In milliwatts. Empty when the power is known.")
  possiblePowers!: readonly PossibleValue[];

  figures!: Pick<ModuleData, "delay" | "area" | "power">;
}

@ObjectType({ description: "What a register costs." })
class RegisterFigures {
  @Required(() => Float, "In the library's area unit, with its load enable.")
  areaPerBit!: number;

  @Required(() => Float, "In nanoseconds.")
  clockToOutput!: number;

  @Required(() => Float, "In nanoseconds.")
  setup!: number;
}

@ObjectType({ description: "What a multiplexer costs." })
class MultiplexerFigures {
  @Required(() => [CurvePoint], "In the library's area unit, by number of inputs.")
  areaPerBit!: readonly CurvePoint[];

  @Required(() => [CurvePoint], "In nanoseconds, by number of inputs.")
  delay!: readonly CurvePoint[];
}

@ObjectType({ description: "What a state machine costs." })
class ControllerFigures {
  @Required(() => Float, "In the library's area unit.")
  areaPerState!: number;

  @Required(() => Float, "In the library's area unit, for each state in which a control bit is high.")
  areaPerAssertion!: number;

  @Required(() => Float, "In nanoseconds, from the state register to a control line.")
  outputDelay!: number;

  @Required(() => Float, "In nanoseconds, from a condition to the state register.")
  nextStateDelay!: number;
}

@ObjectType({ description: "How far a model was from the real tools, on the circuits that it was fitted on." })
class FitError {
  @Required(() => Int, "How many circuits.")
  circuits!: number;

  @Required(() => Float, "The mean of the errors, each a fraction of the measured figure.")
  mean!: number;

  @Required(() => Float, "The largest such fraction.")
  worst!: number;
}

@ObjectType({ description: "A technology. It never changes.", implements: Node })
export class Library {
  @Required(() => ID, "What `library` takes in a mutation. A built-in library's id is its name.")
  id!: string;

  @Required(() => String, "As its author gave it.")
  name!: string;

  @Optional(() => String, "What it models.")
  description?: string | null;

  @Required(() => Boolean, "Whether it comes with cstep.")
  builtIn!: boolean;

  @Optional(() => GraphQLISODateTime, "When it was stored. Null for a built-in library.")
  createdAt?: string | null;

  @Optional(() => String, "The unit of all its areas.")
  areaUnit?: string | null;

  @Optional(() => Float, "In nanoseconds. No automatic clock is shorter.")
  minClock?: number | null;

  @Optional(() => Float, "In nanoseconds. Automatic clocks are rounded up to a multiple of it.")
  clockStep?: number | null;

  @Required(
    () => Boolean,
    "False where the tools cannot be told of multicycle paths, so every path must fit one clock.",
  )
  multicyclePaths!: boolean;

  @Required(() => [Module], "The units it offers.")
  modules!: readonly Module[];

  @Optional(() => RegisterFigures, "Null when registers cost nothing.")
  register?: RegisterFigures | null;

  @Optional(() => MultiplexerFigures, "Null when multiplexers cost nothing.")
  multiplexer?: MultiplexerFigures | null;

  @Optional(() => ControllerFigures, "Null when the controller costs nothing.")
  controller?: ControllerFigures | null;

  @Optional(() => FitError, "Of the area estimate. Null unless `cstep characterize` made the library.")
  areaError?: FitError | null;

  @Optional(() => FitError, "Of the estimate's `staticClock`. Null unless `cstep characterize` made the library.")
  clockError?: FitError | null;

  @Optional(() => LayoutFigures, "Null when it gives no layout estimate.")
  layout?: LayoutFigures | null;

  @Optional(() => PowerFigures, "Null when only its modules can draw power.")
  power?: PowerFigures | null;

  parentId!: string | null;
}
