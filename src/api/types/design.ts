import { GraphQLISODateTime, ID, Int, ObjectType } from "type-graphql";
import { Optional, Required } from "../decorators.js";
import { Diagnostic } from "./diagnostic.js";
import { DirectionEnum, LanguageEnum } from "./enums.js";
import { Labelable, Node } from "./node.js";
import { Define, Generic, Include, Length, SourceFile } from "./source.js";

@ObjectType({ description: "A place in a source file." })
export class SourceLocation {
  @Required(() => String, "The file's name.")
  file!: string;

  @Required(() => Int, "Counts from 1.")
  line!: number;

  @Required(() => Int, "Counts from 1.")
  column!: number;
}

@ObjectType({ description: "An input or output of a design." })
class Port {
  @Required(() => String, "As in the source. The return value is `return`.")
  name!: string;

  @Required(() => DirectionEnum, "Which way its data flows.")
  direction!: string;

  @Required(() => Int, "In bits.")
  width!: number;

  @Required(() => Boolean, "Whether it is two's complement.")
  signed!: boolean;
}

@ObjectType({ description: "What a block is, however it is scheduled." })
export class BlockFacts {
  @Required(() => String, "What it is in the source, such as `for_body`. It need not be unique.")
  name!: string;

  @Required(() => String, "Its name and place, such as `for_body, line 12`. It is unique among these blocks.")
  title!: string;

  @Optional(() => SourceLocation, "Of the loop or branch that made it, or else of its first operation.")
  location?: SourceLocation | null;
}

@ObjectType({ description: "A run of operations without a branch." })
class Block extends BlockFacts {
  @Required(() => [Block], "The blocks that may follow.")
  successors!: readonly Block[];

  @Required(() => [Operation], "What it computes.")
  operations!: readonly Operation[];
}

@ObjectType({ description: "What an operation is, however it is scheduled." })
export class OperationFacts {
  @Required(() => String, "Unique within its design. Edits, conflicts and hints call it by this.")
  id!: string;

  @Required(() => String, "Such as `add` or `mul`. Libraries may name kinds of their own.")
  kind!: string;

  @Required(() => Int, "In bits.")
  width!: number;

  @Optional(() => String, "The source's name for its result.")
  name?: string | null;

  @Optional(() => SourceLocation, "Where it is written.")
  location?: SourceLocation | null;
}

@ObjectType({ description: "One computation of a design." })
class Operation extends OperationFacts {
  @Required(() => Block, "The block that it is in.")
  block!: Block;

  @Required(() => [Operation], "The operations whose results it needs in the same call.")
  predecessors!: readonly Operation[];
}

@ObjectType({
  description: "A behaviour that was read without error. Only its labels change.",
  implements: [Node, Labelable],
})
export class Design {
  @Required(() => ID, "Its identity.")
  id!: string;

  @Required(() => String, "As its author gave it, or else that of `top`.")
  name!: string;

  @Required(() => GraphQLISODateTime, "When it was stored.")
  createdAt!: string;

  @Required(() => LanguageEnum, "What it is written in.")
  language!: string;

  @Required(() => String, "The name that diagnostics give its source.")
  file!: string;

  @Required(() => String, "Its text.")
  source!: string;

  @Required(() => String, "The function or entity that becomes hardware.")
  top!: string;

  @Optional(() => String, "The `top` that `createDesign` was given. Null when cstep chose it.")
  requestedTop?: string;

  @Required(() => [SourceFile], "Further C files, linked with the source.")
  sources!: readonly SourceFile[];

  @Required(() => [Define], "Macros that are defined before the source is read.")
  defines!: readonly Define[];

  @Required(() => [Include], "The files that came with the source.")
  includes!: readonly Include[];

  @Required(() => [String], "Where among the names of `includes` an `#include` also looks.")
  includeFolders!: readonly string[];

  @Required(() => [Length], "The elements behind pointer parameters of the top function.")
  lengths!: readonly Length[];

  @Required(() => [String], "Kinds of pragma to pass over, such as `interface`.")
  ignorePragmas!: readonly string[];

  @Required(() => [Generic], "Values that replace the defaults of a VHDL entity's generics.")
  generics!: readonly Generic[];

  @Optional(() => Int, "The width in bits of data that states none. Null where the default applied.")
  dataWidth?: number;

  @Required(() => [Port], "Inputs, then outputs.")
  ports!: readonly Port[];

  @Required(() => [Block], "Its control flow.")
  blocks!: readonly Block[];

  @Required(() => [Operation], "Those of all blocks.")
  operations!: readonly Operation[];

  @Required(
    () => [Diagnostic],
    "What reading the source dropped, added or found doubtful. Empty if release 0.1 stored it.",
  )
  notes!: readonly Diagnostic[];

  parentId!: string | null;
}
