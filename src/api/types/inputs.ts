import { type ClassType, Float, ID, InputType, Int } from "type-graphql";
import type { Language } from "../../frontend/source.js";
import { Optional, Required } from "../decorators.js";
import { LanguageEnum } from "./enums.js";
import { ExplorationOptions, Options, ScheduleChoices } from "./options.js";
import { Define, Generic, Include, Length, SourceFile } from "./source.js";

@InputType({ description: "A behaviour to read and store." })
export class CreateDesignInput {
  @Optional(() => String, "For people. It need not be unique. The default is the name of the top function or entity.")
  name?: string;

  @Required(() => LanguageEnum, "What it is written in.")
  language!: Language;

  @Required(() => String, "Its text.")
  source!: string;

  @Optional(
    () => String,
    "The name that diagnostics give. The default is `name`, or else `design`, with the language's extension.",
  )
  file?: string;

  @Optional(
    () => String,
    "The function or entity that becomes hardware. The default is the one that nothing else uses.",
  )
  top?: string;

  @Optional(() => [SourceFile], "Further C files, linked with the source.")
  sources?: readonly SourceFile[];

  @Optional(() => [Define], "Macros that are defined before the source is read.")
  defines?: readonly Define[];

  @Optional(() => [Include], "The files that the source includes.")
  includes?: readonly Include[];

  @Optional(() => [String], "Where among the names of `includes` to look next, as a compiler's `-I` gives them.")
  includeFolders?: readonly string[];

  @Optional(() => [Length], "The elements behind pointer parameters of the top function.")
  lengths?: readonly Length[];

  @Optional(() => [String], "Kinds of pragma to pass over, such as `interface`.")
  ignorePragmas?: readonly string[];

  @Optional(() => [Generic], "Values that replace the defaults of a VHDL entity's generics.")
  generics?: readonly Generic[];

  @Optional(() => Int, "The width in bits of data that states none, in VHDL and DOT.")
  dataWidth?: number;

  @Optional(() => ID, "The design that this one is an edit of.")
  parentId?: string;

  @Optional(() => Boolean, "Gives the design that `findDesign` finds, if any, in place of storing another.")
  reuse?: boolean;
}

@InputType({ description: "A library to check and store." })
export class CreateLibraryInput {
  @Required(() => String, "The text of a library file.")
  source!: string;

  @Optional(() => String, "The name that diagnostics give. The default is `library.json`.")
  file?: string;

  @Optional(() => ID, "The library that this one is an edit of.")
  parentId?: string;

  @Optional(() => Boolean, "Gives the library that `findLibrary` finds, if any, in place of storing another.")
  reuse?: boolean;
}

const WAIT = "How many seconds to wait for the job before answering, up to 3600. The default is 30.";

@InputType({ description: "What every mutation that starts a job takes." })
export class WaitInput {
  @Optional(() => Float, WAIT)
  waitSeconds?: number;
}

const FRESH = "Runs even when an identical request has a stored result.";

@InputType({ description: "What every mutation takes whose result can be reused." })
export class ReusableInput extends WaitInput {
  @Optional(() => Boolean, FRESH)
  fresh?: boolean;
}

/** What a job on a design takes besides its options. */
export interface DesignJobInput extends ReusableInput {
  designId?: string;
  design?: CreateDesignInput;
  library?: string;
}

function onDesign<Choices extends object>(choices: ClassType<Choices>): ClassType<Choices & DesignJobInput> {
  @InputType(`${choices.name}OnDesign`)
  class OnDesign extends (choices as ClassType) implements DesignJobInput {
    @Optional(() => ID, "A stored design.")
    designId?: string;

    @Optional(() => CreateDesignInput, "A design to store first.")
    design?: CreateDesignInput;

    @Optional(() => String, "A built-in library's name or a stored library's id. The default is `osu018`.")
    library?: string;

    @Optional(() => Float, WAIT)
    waitSeconds?: number;

    @Optional(() => Boolean, FRESH)
    fresh?: boolean;
  }
  return OnDesign as ClassType<Choices & DesignJobInput>;
}

@InputType({ description: "What to schedule. Give either `designId` or `design`." })
export class ScheduleInput extends onDesign(ScheduleChoices) {}

@InputType({ description: "Calls to check, as a file." })
export class VectorFileInput {
  @Required(() => String, "The name that diagnostics give.")
  name!: string;

  @Required(() => String, "Its text, in JSON or CSV as `--vectors` takes it.")
  content!: string;
}

@InputType({ description: "What to build. Give either `designId` or `design`." })
export class SynthesizeInput extends onDesign(Options) {
  @Optional(() => VectorFileInput, "Further calls, after those of `vectors`.")
  vectorFile?: VectorFileInput;
}

@InputType({ description: "What to explore. Give either `designId` or `design`. Every point meets the constraints." })
export class ExploreInput extends onDesign(ExplorationOptions) {}
