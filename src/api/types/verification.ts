import { Int, ObjectType } from "type-graphql";
import { ObjectAndInputType, Optional, Required } from "../decorators.js";

@ObjectAndInputType("NamedValue", "The value of a port.")
export class NamedValue {
  @Required(() => String, "The port's name in the source.")
  name!: string;

  @Required(() => String, "An integer in decimal, as text because it may not fit a JSON number.")
  value!: string;
}

@ObjectType({ description: "The first call on which hardware and behaviour differ." })
export class Mismatch {
  @Required(() => Int, "Counts from 0 since reset.")
  call!: number;

  @Required(() => [NamedValue], "What the call was given.")
  inputs!: readonly NamedValue[];

  @Required(() => String, "An output's name, or `cycles`, `done` or `ready`.")
  signal!: string;

  @Required(() => String, "What the behaviour gives.")
  expected!: string;

  @Required(() => String, "What the hardware gave: the bits themselves where some are unknown.")
  actual!: string;

  solutionId!: string;
}

@ObjectType({ description: "The result of simulating the hardware against its behaviour." })
export class Verification {
  @Required(() => Boolean, "Whether every call gave the right outputs in the right number of cycles.")
  passed!: boolean;

  @Required(() => String, "One sentence for a person.")
  summary!: string;

  @Required(() => [String], "The name and version of each simulator that ran.")
  simulators!: readonly string[];

  @Required(() => Int, "The number of calls simulated.")
  calls!: number;

  @Required(() => Int, "The number of generated calls left out because they ran too long.")
  skipped!: number;

  @Optional(() => Mismatch, "What went wrong, if an output did.")
  mismatch?: Mismatch | null;
}
