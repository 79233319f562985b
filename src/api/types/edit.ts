import { Float, ID, InputType, Int, ObjectType } from "type-graphql";
import type { ChangedMetric } from "../../edit/changes.js";
import type { EditKind } from "../../edit/edit.js";
import { enumOf, ObjectAndInputType, Optional, Required } from "../decorators.js";
import { Diagnostic } from "./diagnostic.js";
import { ReusableInput } from "./inputs.js";
import { Constraints } from "./options.js";
import { ScheduledOperation } from "./schedule.js";

const EditKindEnum = enumOf<EditKind>("EditKind", "What an edit does, and the fields that it takes.", {
  move: "Starts `operation` in `step`. No other operation moves.",
  pin: "Keeps `operation` in its step through `resynthesize`. With `step`, moves it there first.",
  unpin: "Frees `operation`.",
  "rebind-operation": "Puts `operation` on `unit` or, without one, on a new unit.",
  "rebind-value": "Puts `value` in `register` or, without one, in a new register.",
  "swap-module": "Builds `unit` from `module`.",
  "split-state": "Adds a state after `state`, and moves `operations` into it. By default, the later half of its work.",
  "merge-states": "Joins `state` with the next state of its block.",
  "stretch-state": "Gives `state` as many clock cycles as `cycles` says.",
  branch: "Turns the select `operation` into a state branch, so that only the chosen side is computed.",
  "set-clock": "Changes to `clock`. Each state takes the cycles that it then needs.",
});

const ChangedMetricEnum = enumOf<ChangedMetric>("ChangedMetric", "A figure that an edit can change.", {
  clock: "The period, in nanoseconds.",
  steps: "Control steps along the longest way, with each loop counted once.",
  latency: "Steps times the clock, in nanoseconds.",
  "call-latency": "The expected time of a whole call, in nanoseconds.",
  states: "The number of the controller's states.",
  area: "The estimated total, in the library's unit.",
  "unit-area": "The sum of the library's figures for the units, as `schedule.unitArea`, in the library's unit.",
  "built-unit-area": "The units' part of the estimated total, as `estimate.area.units`, in the library's unit.",
  units: "The number of units.",
  registers: "The number of registers.",
  "mux-inputs": "The number of inputs of all multiplexers.",
  "static-clock": "The longest path between registers, in nanoseconds.",
  "sensitizable-clock": "The shortest clock that works, in nanoseconds.",
  power: "The estimated mean, in milliwatts.",
});

@ObjectAndInputType("Edit", "One change to a solution. Its kind says which other fields it takes.")
export class Edit {
  @Required(() => EditKindEnum, "What to do.")
  kind!: EditKind;

  @Optional(() => String, "An operation's id.")
  operation?: string;

  @Optional(() => [String], "The ids of operations.")
  operations?: readonly string[];

  @Optional(() => Int, "A control step, counted like an operation's `start`.")
  step?: number;

  @Optional(() => String, "A unit's name.")
  unit?: string;

  @Optional(() => String, "A module's name.")
  module?: string;

  @Optional(() => String, "One of a register's `values`.")
  value?: string;

  @Optional(() => String, "A register's name.")
  register?: string;

  @Optional(() => String, "The register that holds `value` now. Needed where several hold a value of that name.")
  fromRegister?: string;

  @Optional(() => String, "A state's name.")
  state?: string;

  @Optional(() => Int, "A number of clock cycles.")
  cycles?: number;

  @Optional(() => Float, "A period, in nanoseconds.")
  clock?: number;

  @Optional(() => Boolean, "With any kind: afterwards, takes the shortest clock at which the design works.")
  fitClock?: boolean;
}

@InputType({ description: "What every mutation that starts from a solution takes." })
export class RevisionInput extends ReusableInput {
  @Required(() => ID, "The solution to start from. It must have hardware.")
  solutionId!: string;
}

@InputType({ description: "The input of `editSolution`." })
export class EditSolutionInput extends RevisionInput {
  @Required(() => Edit, "The change.")
  edit!: Edit;
}

@InputType({ description: "The input of `resynthesize`." })
export class ResynthesizeInput extends RevisionInput {
  @Optional(() => Constraints, "Each that is given replaces the solution's own.")
  constraints?: Constraints;

  @Optional(() => Boolean, "True also drops those of the solution's own that `constraints` leaves out.")
  replaceConstraints?: boolean;
}

@ObjectType({ description: "One figure of a solution beside its parent's." })
export class MetricChange {
  @Required(() => ChangedMetricEnum, "Which figure.")
  metric!: ChangedMetric;

  @Required(() => Float, "The parent's figure, in the metric's unit.")
  before!: number;

  @Required(() => Float, "This solution's figure, in the metric's unit.")
  after!: number;

  @Required(() => Float, "`after` less `before`, in the metric's unit.")
  change!: number;

  @Optional(() => String, "Such as `ns`. Null for a count, and for an area whose library names no unit.")
  unit?: string | null;
}

@ObjectType({ description: "One solution beside another." })
export class SolutionComparison {
  @Required(() => [MetricChange], "Every metric that both have in one unit. `before` is the base's figure.")
  changes!: readonly MetricChange[];

  @Required(() => [Diagnostic], "Why figures are left out.")
  notes!: readonly Diagnostic[];
}

@ObjectType({ description: "An operation that an automatic run must leave in its step." })
export class PinnedOperation {
  @Required(() => ScheduledOperation, "The operation.")
  operation!: ScheduledOperation;

  @Required(() => Int, "Its step, counted from the start of its block.")
  step!: number;
}
