import { Int, ObjectType } from "type-graphql";
import type { Integration as Choices } from "../../rtl/integration.js";
import { ObjectAndInputType, Optional, Required, enumOf } from "../decorators.js";

const ResetPolarityEnum = enumOf<Choices["resetPolarity"]>("ResetPolarity", "The level that resets.", {
  high: "The port is `rst`.",
  low: "The port is `rst_n`.",
});

const ResetStyleEnum = enumOf<Choices["resetStyle"]>("ResetStyle", "When reset acts.", {
  synchronous: "On a rising edge of the clock.",
  asynchronous: "At once.",
});

const StateEncodingEnum = enumOf<Choices["stateEncoding"]>("StateEncoding", "How the controller holds its state.", {
  auto: "Logic synthesis chooses.",
  binary: "The states count up.",
  "one-hot": "One flip-flop for each state. The controller of a pipeline always has this form.",
  gray: "Successive states differ in one bit.",
});

const InterfaceEnum = enumOf<Choices["interface"]>("Interface", "How calls and results travel.", {
  handshake: "By `start`, `ready` and `done`.",
  "axi-stream": "Through a further entity with an AXI4-Stream on each side.",
});

@ObjectAndInputType("Integration", "How a design meets the circuit around it.")
export class Integration {
  @Optional(() => String, "The design's name in the generated files. The default is its name in the source.")
  entity?: string;

  @Optional(() => ResetPolarityEnum, "The level that resets. The default is HIGH.")
  resetPolarity?: Choices["resetPolarity"];

  @Optional(() => ResetStyleEnum, "When reset acts. The default is SYNCHRONOUS.")
  resetStyle?: Choices["resetStyle"];

  @Optional(() => StateEncodingEnum, "How the controller holds its state. The default is AUTO.")
  stateEncoding?: Choices["stateEncoding"];

  @Optional(() => Boolean, "Decodes selects and loads from the state, with no control register: smaller, but slower.")
  decodedControl?: boolean;

  @Optional(() => Boolean, "Adds a port `ce` that freezes the design while it is low.")
  clockEnable?: boolean;

  @Optional(() => Boolean, "The caller keeps the inputs steady until `done`, which saves their registers.")
  holdInputs?: boolean;

  @Optional(() => InterfaceEnum, "How calls and results travel. The default is HANDSHAKE.")
  interface?: Choices["interface"];
}

@ObjectType({ description: "The place of one input or output in `tdata`." })
class StreamField {
  @Required(() => String, "The port's name in the source.")
  name!: string;

  @Required(() => Int, "Its lowest bit, at the start of a byte.")
  offset!: number;

  @Required(() => Int, "In bits.")
  width!: number;

  @Required(() => Int, "In bits, rounded up to whole bytes.")
  paddedWidth!: number;

  @Required(() => Boolean, "Whether it is two's complement. An output is then padded with its sign.")
  signed!: boolean;
}

@ObjectType({ description: "The layout of one `tdata`." })
class StreamChannel {
  @Required(() => Int, "In bits.")
  width!: number;

  @Required(() => [StreamField], "From bit 0 up.")
  fields!: readonly StreamField[];
}

@ObjectType({ description: "An entity that puts the design behind AXI4-Stream." })
export class StreamWrapper {
  @Required(() => String, "Its name.")
  entity!: string;

  @Required(() => StreamChannel, "`s_axis_tdata`: the inputs of one call.")
  input!: StreamChannel;

  @Required(() => StreamChannel, "`m_axis_tdata`: the outputs of one call.")
  output!: StreamChannel;

  @Required(() => Int, "How many results its queue holds. 0 when calls do not overlap.")
  queueDepth!: number;
}
