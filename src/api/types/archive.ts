import { InputType, Int, ObjectType } from "type-graphql";
import { Optional, Required } from "../decorators.js";
import { Design } from "./design.js";
import { Payload } from "./diagnostic.js";

@ObjectType({ description: "The answer of `exportDesign`." })
export class ExportDesignPayload extends Payload {
  @Optional(() => String, "The text of a file for `importDesign` or `cstep import`. Null when there are errors.")
  archive?: string | null;

  @Optional(() => String, "A name to save it under. Null when there are errors.")
  file?: string | null;
}

@InputType({ description: "An archive to import." })
export class ImportDesignInput {
  @Required(() => String, "Its text, from `exportDesign` or `cstep export`.")
  archive!: string;

  @Optional(() => String, "The name that errors give it. The default is `archive.jsonl`.")
  file?: string | null;
}

@ObjectType({ description: "The answer of `importDesign`. With errors, nothing has changed." })
export class ImportDesignPayload extends Payload {
  @Optional(() => [Design], "All that the archive holds, newest first, so an edit comes before its parent.")
  designs?: Design[] | null;

  @Optional(() => Int, "How many records were stored.")
  added?: number | null;

  @Optional(() => Int, "How many records the store had already.")
  skipped?: number | null;
}
