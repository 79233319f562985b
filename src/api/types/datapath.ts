import { Int, ObjectType } from "type-graphql";
import { Required } from "../decorators.js";
import { Component } from "./component.js";
import { ScheduledBlock, ScheduledOperation } from "./schedule.js";

@ObjectType({ description: "Steps in a row. Where rounds or calls overlap, they are folded into the first `ii`." })
class StepSpan {
  @Required(() => ScheduledBlock, "The block that they are in.")
  block!: ScheduledBlock;

  @Required(() => Int, "The first step, counted like an operation's `start`.")
  start!: number;

  @Required(() => Int, "How many.")
  steps!: number;
}

@ObjectType({ description: "When a register holds one value." })
export class Lifetime {
  @Required(() => String, "Unique among the design's values, and the same under any schedule.")
  key!: string;

  @Required(() => String, "The name of the variable or result.")
  value!: string;

  @Required(() => Boolean, "Whether it is kept from the end of a call to the next.")
  betweenCalls!: boolean;

  @Required(() => [ScheduledOperation], "The operations whose results are written to it.")
  producers!: readonly ScheduledOperation[];

  @Required(() => [StepSpan], "The steps in which it is alive.")
  spans!: readonly StepSpan[];
}

@ObjectType({ description: "Wires that lead straight from one component to another." })
export class Link {
  @Required(() => Component, "What drives them.")
  from!: Component;

  @Required(() => Component, "What reads them.")
  to!: Component;

  @Required(() => Int, "How many bits are read.")
  bits!: number;
}
