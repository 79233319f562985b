// What comes with a source's text. A client sends these with `createDesign`, and reads them back from the design.
import { Field, Int } from "type-graphql";
import { ObjectAndInputType, Required } from "../decorators.js";

@ObjectAndInputType("Define", "A preprocessor macro.")
export class Define {
  @Required(() => String, "Its name.")
  name!: string;

  @Field(() => String, { description: "What it stands for.", defaultValue: "1" })
  value!: string;
}

@ObjectAndInputType("Include", "A file that the source may include. The server reads no file of its own.")
export class Include {
  @Required(() => String, "As written in `#include`, or its path from the including file or an include folder.")
  name!: string;

  @Required(() => String, "Its text.")
  content!: string;
}

@ObjectAndInputType("SourceFile", "A translation unit of a C program.")
export class SourceFile {
  @Required(() => String, "The name that diagnostics give, and from which its `#include`s are found.")
  name!: string;

  @Required(() => String, "Its text.")
  content!: string;
}

@ObjectAndInputType("Length", "How many elements lie behind a pointer parameter.")
export class Length {
  @Required(() => String, "A parameter of the top function.")
  name!: string;

  @Required(() => Int, "In elements, from 1.")
  length!: number;
}

@ObjectAndInputType("Generic", "A value for a generic of a VHDL entity.")
export class Generic {
  @Required(() => String, "The generic's name, in any letter case.")
  name!: string;

  @Required(() => String, "A VHDL expression, such as `12` or `true`.")
  value!: string;
}
