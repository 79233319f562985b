import { ArgsType, Int, ObjectType } from "type-graphql";
import { Optional, Required } from "../decorators.js";
import { Component } from "./component.js";
import { ArrayRoleEnum, DirectionEnum, FileLanguageEnum, FileRoleEnum } from "./enums.js";
import { Integration, StreamWrapper } from "./integration.js";

@ObjectType({ description: "A data port of the top entity. Its `name` is the source's.", implements: Component })
export class HardwarePort extends Component {
  @Required(() => String, "Its name in the generated files.")
  hdlName!: string;

  @Required(() => DirectionEnum, "Which way its data flows.")
  direction!: string;

  @Required(() => Boolean, "Whether it is two's complement.")
  signed!: boolean;

  @Optional(() => String, "The name of the array parameter that it gives access to.")
  array?: string;

  @Optional(() => ArrayRoleEnum, "What it does for that array.")
  role?: string;
}

@ObjectType({ description: "A state of the controller." })
export class State {
  @Required(() => String, "As in the generated files.")
  name!: string;

  @Required(() => [String], "What happens in it, for a person.")
  actions!: readonly string[];

  @Required(() => [State], "The states that may follow.")
  successors!: readonly State[];

  @Required(() => Boolean, "Whether a call may end with it.")
  finishes!: boolean;

  @Required(() => [Branch], "The ways on that depend on a condition.")
  branches!: readonly Branch[];
}

@ObjectType({ description: "A transition that is taken only under a condition." })
export class Branch {
  @Required(() => String, 'The name of a status signal, after "not " where it must be low.')
  condition!: string;

  @Optional(() => State, "Null when the call ends.")
  target?: State | null;
}

@ObjectType({ description: "The top entity and its controller." })
export class Hardware {
  @Required(() => String, "The top entity's name.")
  entity!: string;

  @Optional(
    () => Int,
    "Clock edges from the one that accepts a call to `done`. Null when that depends on the data, " +
      "or is too large for an `Int`: `Schedule.callCycles` then has it.",
  )
  cycles?: number | null;

  @Required(() => [HardwarePort], "Inputs, then outputs. The clock, reset and handshake come in addition.")
  ports!: readonly HardwarePort[];

  @Optional(() => Integration, "The reset, the interface and the like, as built.")
  integration?: Integration;

  @Optional(() => StreamWrapper, "Null unless the interface is AXI_STREAM.")
  stream?: StreamWrapper | null;

  @Required(() => [State], "The controller.")
  states!: readonly State[];
}

@ObjectType({ description: "A generated file." })
export class File {
  @Required(() => String, "Without a folder.")
  name!: string;

  @Required(() => FileRoleEnum, "What it is for.")
  role!: string;

  @Required(() => FileLanguageEnum, "What it is written in.")
  language!: string;

  solutionId!: string;
}

@ArgsType()
export class FileArgs {
  @Optional(() => [String], "Only files with one of these names.")
  names?: readonly string[] | null;

  @Optional(() => [FileRoleEnum], "Only files with one of these roles.")
  roles?: readonly string[] | null;

  @Optional(() => [FileLanguageEnum], "Only files in one of these languages.")
  languages?: readonly string[] | null;
}
