import { Float, ObjectType } from "type-graphql";
import { Required } from "../decorators.js";
import { State } from "./hardware.js";

@ObjectType({ description: "Where power goes." })
class PowerParts {
  @Required(() => Float, "In milliwatts, of the units that work.")
  units!: number;

  @Required(() => Float, "In milliwatts, of the registers that load.")
  registers!: number;

  @Required(() => Float, "In milliwatts, of clocking the flip-flops.")
  clock!: number;
}

@ObjectType({ description: "The power in one control step, with the steps that overlap it in a full pipeline." })
class StepPower extends PowerParts {
  @Required(() => State, "The controller's state in this step.")
  state!: State;

  @Required(() => Float, "In milliwatts.")
  total!: number;
}

@ObjectType({
  description: "The power while a call runs, at the schedule's clock. The parts are those of the average.",
})
export class PowerEstimate extends PowerParts {
  @Required(() => Float, "In milliwatts, with each step as often as it is expected to run.")
  average!: number;

  @Required(() => Float, "In milliwatts, of the step that draws most.")
  peak!: number;

  @Required(() => Float, "In picojoules, expected.")
  energyPerCall!: number;

  @Required(() => [StepPower], "One for each state.")
  steps!: readonly StepPower[];
}
