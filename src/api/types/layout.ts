import { Float, Int, ObjectType } from "type-graphql";
import type { BlockKind, LayoutStyle } from "../../estimate/layout/layout.js";
import { enumOf, ObjectAndInputType, Optional, Required } from "../decorators.js";
import { Component } from "./component.js";
import { ComponentKindEnum } from "./enums.js";

const LayoutStyleEnum = enumOf<LayoutStyle["layoutStyle"]>("LayoutStyle", "How the datapath is laid out.", {
  "standard-cell": "All logic and memories share rows of standard cells.",
  "bit-sliced": "Stacks of bit slices. Multipliers, dividers, shifters and memories are blocks of their own.",
});

const ControllerStyleEnum = enumOf<LayoutStyle["controllerStyle"]>(
  "ControllerStyle",
  "How the controller is laid out.",
  {
    "random-logic": "In standard cells.",
    pla: "As a programmable logic array, a block of its own.",
  },
);

const FloorplannerEnum = enumOf<LayoutStyle["floorplanner"]>("Floorplanner", "How blocks are arranged on the die.", {
  slicing: "A min-cut slicing tree, with shape functions.",
  "cluster-growth": "One block at a time, from the lower left corner.",
});

const BlockKindEnum = enumOf<BlockKind>("LayoutBlockKind", "What a block of the floorplan is made of.", {
  cells: "Rows of standard cells that components share.",
  datapath: "A stack of bit slices.",
  macro: "One unit or memory in standard cells of its own.",
  ram: "An array of memory cells with its decoders.",
  pla: "A programmable logic array.",
});

@ObjectAndInputType("LayoutOptions", "The style for which the layout is estimated.")
export class LayoutOptions {
  @Optional(() => LayoutStyleEnum, "The default is STANDARD_CELL.")
  layoutStyle?: LayoutStyle["layoutStyle"];

  @Optional(() => ControllerStyleEnum, "The default is RANDOM_LOGIC.")
  controllerStyle?: LayoutStyle["controllerStyle"];

  @Optional(() => FloorplannerEnum, "The default is SLICING.")
  floorplanner?: LayoutStyle["floorplanner"];
}

@ObjectType({ description: "A part of the die." })
class Rectangle {
  @Required(() => Float, "In µm, from the die's left edge to its own.")
  x!: number;

  @Required(() => Float, "In µm, from the die's lower edge to its own.")
  y!: number;

  @Required(() => Float, "In µm.")
  width!: number;

  @Required(() => Float, "In µm.")
  height!: number;
}

@ObjectType({ description: "Where one component lies. Among standard cells, only roughly." })
class LayoutRegion extends Rectangle {
  @Required(() => ComponentKindEnum, "What the component is.")
  kind!: string;

  @Required(() => String, "The component's name.")
  name!: string;

  @Optional(() => Component, "The component itself. Null for the controller.")
  component?: Component | null;
}

@ObjectType({ description: "A block of the floorplan." })
class LayoutBlock extends Rectangle {
  @Required(() => BlockKindEnum, "What it is made of.")
  kind!: BlockKind;

  @Required(() => String, "That of its component, where it has only one.")
  name!: string;

  @Optional(() => Int, "The bit slices of a datapath. Null for other blocks.")
  slices!: number | null;

  @Optional(() => Int, "The tracks beside each slice of a datapath. Null for other blocks.")
  tracks!: number | null;

  @Required(() => [LayoutRegion], "Its components. In a datapath, from the bottom up.")
  regions!: readonly LayoutRegion[];
}

@ObjectType({ description: "The wires of one signal between components." })
class NetLength {
  @Required(() => String, "The signal's name.")
  name!: string;

  @Required(() => Int, "How many of its bits are read.")
  bits!: number;

  @Required(() => Float, "In µm, of the wire of one bit.")
  length!: number;
}

@ObjectType({ description: "A floorplan. Every figure holds for the style that it names." })
export class LayoutEstimate {
  @Required(() => LayoutStyleEnum, "Of the datapath.")
  layoutStyle!: LayoutStyle["layoutStyle"];

  @Required(() => ControllerStyleEnum, "Of the controller.")
  controllerStyle!: LayoutStyle["controllerStyle"];

  @Required(() => FloorplannerEnum, "What arranged the blocks.")
  floorplanner!: LayoutStyle["floorplanner"];

  @Required(() => Float, "Of the die, in µm.")
  width!: number;

  @Required(() => Float, "Of the die, in µm.")
  height!: number;

  @Required(() => Float, "In µm², without pads.")
  dieArea!: number;

  @Required(() => [LayoutBlock], "They do not overlap.")
  blocks!: readonly LayoutBlock[];

  @Required(() => [Rectangle], "The room for wires between blocks.")
  channels!: readonly Rectangle[];

  @Required(() => Float, "In µm: all bits of all nets and the wires inside components, without clock and supply.")
  wireLength!: number;

  @Required(() => [NetLength], "The signals between components.")
  nets!: readonly NetLength[];

  @Required(() => Float, "In nanoseconds: `sensitizableClock` with the delay of these wires.")
  wiredClock!: number;
}
