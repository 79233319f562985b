import { Int, ObjectType } from "type-graphql";
import { Required } from "../decorators.js";
import { Component } from "./component.js";
import { Lifetime, Link } from "./datapath.js";
import { MemoryStyleEnum } from "./enums.js";
import { Module } from "./library.js";
import { ScheduledOperation } from "./schedule.js";

@ObjectType({ description: "An instance of a module.", implements: Component })
export class Unit extends Component {
  @Required(() => Module, "What kind of unit it is.")
  module!: Module;

  @Required(() => [String], "The kinds of operation that it is built to perform.")
  kinds!: readonly string[];

  @Required(() => [ScheduledOperation], "The operations that share it.")
  operations!: readonly ScheduledOperation[];
}

@ObjectType({ description: "Holds values between steps.", implements: Component })
export class Register extends Component {
  @Required(() => [String], "The variables and results that it holds at one time or another.")
  values!: readonly string[];

  @Required(() => [Lifetime], "When it holds each of them.")
  lifetimes!: readonly Lifetime[];
}

@ObjectType({ description: "An array that is indexed at run time, with one port.", implements: Component })
export class Memory extends Component {
  @Required(() => MemoryStyleEnum, "How it is built.")
  style!: string;

  @Required(() => Int, "In words.")
  size!: number;

  @Required(() => [ScheduledOperation], "Its loads and stores.")
  operations!: readonly ScheduledOperation[];
}

@ObjectType({ description: "One choice of a multiplexer." })
class MultiplexerInput {
  @Required(() => [Component], "The components that its bits come from. None for a constant.")
  sources!: readonly Component[];
}

@ObjectType({ description: "Selects the input of a unit, register or memory.", implements: Component })
export class Multiplexer extends Component {
  @Required(() => Component, "That unit, register or memory.")
  feeds!: Component;

  @Required(() => [MultiplexerInput], "What it selects from.")
  inputs!: readonly MultiplexerInput[];
}

@ObjectType({ description: "The datapath: which hardware performs each operation and holds each value." })
export class Binding {
  @Required(() => [Unit], "All units.")
  units!: readonly Unit[];

  @Required(() => [Register], "All registers.")
  registers!: readonly Register[];

  @Required(() => [Multiplexer], "All multiplexers, at units and at registers.")
  multiplexers!: readonly Multiplexer[];

  @Required(() => [Memory], "All memories, the caller's too.")
  memories!: readonly Memory[];

  @Required(() => [Link], "What feeds each unit, register, multiplexer, memory and output port directly.")
  links!: readonly Link[];

  @Required(() => Int, "The number of inputs of all multiplexers together.")
  muxInputs!: number;

  @Required(() => Int, "No binding of this schedule has fewer registers: the most values that are alive at once.")
  registerLowerBound!: number;
}
